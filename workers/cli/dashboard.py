"""`mianownik dashboard`"""

import argparse

from workers.cli.options import add_engine, add_fields, add_model, add_with
from workers.cli.servers import add_servers, talk
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--http-host", dest="http.host", metavar="HOST", help="where to listen (default: 127.0.0.1)")
    parser.add_argument("--http-port", dest="http.port", metavar="PORT", help="on which port (default: 8080)")
    parser.add_argument(
        "--open", dest="http.open", action="store_const", const=True, help="beyond loopback, serve anyone with no token"
    )
    add_servers(parser)
    add_engine(parser)
    add_fields(parser)
    add_with(parser)
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    from workers.dashboard.server import serve
    from workers.logs import configure_logs

    configure_logs(settings.log)
    talk(serve(settings), settings)
    return 0
