"""TLS and SASL in front of the local broker, which has neither."""

import asyncio
import hashlib
import hmac
import struct
import subprocess
from base64 import b64decode, b64encode
from contextlib import suppress

API_VERSIONS, SASL_HANDSHAKE, SASL_AUTHENTICATE = 18, 17, 36
ILLEGAL = struct.pack(">h", 58)  # SASL_AUTHENTICATION_FAILED
USER, PASSWORD = "ala", "tajne-hasło"


def self_signed(folder, name):
    """A certificate for 127.0.0.1 that is its own authority, and its key."""
    certificate, key = folder / f"{name}.pem", folder / f"{name}.key"
    command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2"]
    command += ["-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key]
    subprocess.run(command, check=True, capture_output=True)
    return str(certificate), str(key)


class Gateway:
    """Checks the log-in by itself, and passes everything else on with the broker's address changed to its own."""

    def __init__(self, broker_port, mechanism=None):
        self._broker_port = broker_port
        self._mechanism = mechanism
        self._connections = set()
        self.logins = 0

    async def start(self, context):
        self._server = await asyncio.start_server(self._serve, "127.0.0.1", 0, ssl=context)
        self.port = self._server.sockets[0].getsockname()[1]

    def close(self):
        self._server.close()
        for task in self._connections:
            task.cancel()

    async def _serve(self, reader, writer):
        self._connections.add(asyncio.current_task())
        from_broker, to_broker = await asyncio.open_connection("127.0.0.1", self._broker_port)
        login = self._login() if self._mechanism else None
        theirs, ours = (b"127.0.0.1" + struct.pack(">i", port) for port in (self._broker_port, self.port))
        with suppress(OSError, EOFError, asyncio.CancelledError):
            while True:
                request = await _frame(reader)
                api, version, number, name_length = struct.unpack_from(">hh4sh", request)
                if login and api == SASL_HANDSHAKE:
                    next(login)
                    answer = number + struct.pack(">hi", 0, 1) + _sized(self._mechanism.encode(), ">h")
                elif login and api == SASL_AUTHENTICATE:
                    try:
                        reply = login.send(request[14 + name_length :])
                    except StopIteration as end:
                        reply, login = end.value, login if end.value is None else None
                        self.logins += login is None
                    error = ILLEGAL + _sized(b"wrong password", ">h") if reply is None else struct.pack(">hh", 0, -1)
                    answer = number + error + _sized(reply or b"") + bytes(8 * version)
                elif login and api != API_VERSIONS:
                    break
                else:
                    to_broker.write(_sized(request))
                    answer = (await _frame(from_broker)).replace(theirs, ours)
                    answer = _offering_sasl(answer) if api == API_VERSIONS else answer
                writer.write(_sized(answer))
        writer.close()
        to_broker.close()

    def _login(self):
        """The server's side of RFC 4616 or RFC 5802. It ends with the last reply, or None for a wrong password."""
        first = yield
        if self._mechanism == "PLAIN":
            return b"" if first.decode().split("\0")[1:] == [USER, PASSWORD] else None
        digest, bare = self._mechanism.removeprefix("SCRAM-").replace("-", "").lower(), first.removeprefix(b"n,,")
        challenge = b"r=%sserver,s=%s,i=4096" % (bare.partition(b",r=")[2], b64encode(b"salt"))
        final, _, proof = (yield challenge).partition(b",p=")
        salted = hashlib.pbkdf2_hmac(digest, PASSWORD.encode(), b"salt", 4096)
        said, key = b",".join([bare, challenge, final]), hmac.digest(salted, b"Client Key", digest)
        signature = hmac.digest(hashlib.new(digest, key).digest(), said, digest)
        if bytes(a ^ b for a, b in zip(key, signature, strict=True)) != b64decode(proof):
            return None
        return b"v=" + b64encode(hmac.digest(hmac.digest(salted, b"Server Key", digest), said, digest))


async def _frame(reader):
    return await reader.readexactly(int.from_bytes(await reader.readexactly(4)))


def _sized(data, length=">i"):
    return struct.pack(length, len(data)) + data


def _offering_sasl(answer):
    [count] = struct.unpack_from(">i", answer, 6)
    apis = {api: versions for api, *versions in struct.iter_unpack(">hhh", answer[10 : 10 + 6 * count])}
    apis |= {SASL_HANDSHAKE: (0, 1), SASL_AUTHENTICATE: (0, 1)}
    listed = b"".join(struct.pack(">hhh", api, *versions) for api, versions in apis.items())
    return answer[:6] + struct.pack(">i", len(apis)) + listed + answer[10 + 6 * count :]
