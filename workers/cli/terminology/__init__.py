"""What `mianownik terms` needs of files and of a terminal."""
