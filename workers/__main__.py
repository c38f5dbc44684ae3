"""`python -m workers` is the `mianownik` command."""

from workers.cli import main

raise SystemExit(main())
