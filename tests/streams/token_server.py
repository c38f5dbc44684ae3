"""An OAuth server on loopback that grants signed tokens for client credentials."""

import subprocess
import threading
import time
from base64 import b64decode, urlsafe_b64encode
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, unquote_plus

import orjson

from tests.programs import on_path

AUDIENCE, CLIENT, SECRET = "kafka", "ola", "tajny: klucz+żółw"


class TokenServer(ThreadingHTTPServer):
    """Use it in a `with`. Set `answer` to a status and a body to have it fail."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Grant)
        self.url = f"http://127.0.0.1:{self.server_port}/token"
        self.seconds, self.answer, self.granted = 6, None, []
        self._key, self.keys = folder / "key.pem", folder / "keys.json"
        _openssl("genrsa", "-out", self._key, "2048")
        modulus = bytes.fromhex(_openssl("rsa", "-in", self._key, "-noout", "-modulus").decode().split("=")[1])
        key = {"kty": "RSA", "kid": "1", "alg": "RS256", "use": "sig", "n": _encoded(modulus), "e": "AQAB"}
        self.keys.write_bytes(orjson.dumps({"keys": [key]}))
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def token(self):
        now = int(time.time())
        claims = {"sub": CLIENT, "aud": AUDIENCE, "iss": AUDIENCE, "iat": now, "exp": now + 1 + self.seconds}
        signed = ".".join(_encoded(orjson.dumps(part)) for part in ({"alg": "RS256", "kid": "1"}, claims))
        return f"{signed}.{_encoded(_openssl('dgst', '-sha256', '-sign', self._key, given=signed.encode()))}"


class _Grant(BaseHTTPRequestHandler):
    def do_POST(self):
        form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
        client = [unquote_plus(part) for part in b64decode(self.headers["Authorization"][6:]).decode().split(":")]
        if self.server.answer:
            status, body = self.server.answer
        elif client != [CLIENT, SECRET] or form["grant_type"] != ["client_credentials"]:
            status, body = 401, b'{"error": "invalid_client"}'
        else:
            self.server.granted.append(form)
            status, body = 200, orjson.dumps({"access_token": self.server.token(), "expires_in": self.server.seconds})
        self.send_response(status)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def _openssl(*arguments, given=None):
    return subprocess.run([on_path("openssl"), *arguments], input=given, capture_output=True, check=True).stdout


def _encoded(data):
    return urlsafe_b64encode(data).decode().rstrip("=")
