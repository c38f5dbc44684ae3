"""A real Redis Cluster, and a master under real sentinels, on loopback. They are the system's `redis-server`."""

import time
from contextlib import ExitStack, suppress

from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from streams.settings import RedisSettings
from tests.programs import on_path
from tests.streams.gateway import self_signed
from workers.local.process import Process, free_port

PASSWORD = "tajne-redis"
SLOTS = 16_384


def until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while True:
        with suppress(RedisError):
            if value := condition():
                return value
        assert time.monotonic() < deadline, f"still false after {seconds} s: {condition}"
        time.sleep(0.1)


class Node(Process):
    """One server, with TLS if it has a certificate. `call` sends it a command."""

    def __init__(self, folder, certificate, password, lines, *flags):
        self.port = free_port()
        (home := folder / str(self.port)).mkdir()
        lines = ["bind 127.0.0.1", f"dir {home}", f"port {0 if certificate else self.port}", *lines]
        lines += [f"requirepass {password}"] if password else []
        tls = {}
        if certificate:
            cert, key = certificate
            lines += [f"tls-port {self.port}", f"tls-cert-file {cert}", f"tls-key-file {key}"]
            lines += [f"tls-ca-cert-file {cert}", "tls-replication yes", "tls-cluster yes"]
            tls = {"ssl": True, "ssl_ca_certs": cert, "ssl_certfile": cert, "ssl_keyfile": key}
        (home / "redis.conf").write_text("\n".join(lines) + "\n")
        super().__init__("redis-server", [on_path("redis-server"), str(home / "redis.conf"), *flags], home / "log")
        self.client = Redis("127.0.0.1", self.port, password=password, protocol=2, retry=Retry(NoBackoff(), 1), **tls)

    def start(self):
        super().start()
        until(self.client.ping)

    def call(self, *words):
        return self.client.execute_command(*words)

    @property
    def is_master(self):
        return self.running and self.client.info("replication")["role"] == "master"

    @property
    def follows(self):
        """The port of the master that it is in step with."""
        info = self.client.info("replication") if self.running else {}
        return info["master_port"] if info.get("master_link_status") == "up" else None


class Servers(ExitStack):
    """`guarded` asks for TLS with a client's certificate, and a password."""

    def __init__(self, folder, guarded):
        super().__init__()
        self.folder = folder
        self.certificate = self_signed(folder, "redis") if guarded else None
        self.password = PASSWORD if guarded else None
        self.nodes = []

    def run(self, lines, *flags, password=None):
        node = Node(self.folder, self.certificate, password or self.password, lines, *flags)
        self.callback(node.kill)
        self.callback(node.client.close)
        node.start()
        return node

    def add_node(self, *lines):
        usual = ['save ""', "repl-diskless-sync-delay 0", f'masterauth "{self.password or ""}"']
        self.nodes.append(self.run([*usual, *lines]))
        return self.nodes[-1]

    def settings(self, scheme, rest, **more):
        if not self.certificate:
            return RedisSettings(f"redis{scheme}://{rest}", **more)
        cert, key = self.certificate
        files = {"ca_file": cert, "cert_file": cert, "key_file": key}
        return RedisSettings(f"rediss{scheme}://{rest}", password=self.password, **files, **more)

    def cut_off_replica(self, master):
        """From now on it falls behind."""
        replica = until(lambda: next((node for node in self.nodes if node.follows == master.port), None))
        replica.client.config_set("masterauth", "wrong")
        master.call("CLIENT", "KILL", "TYPE", "replica")
        return replica


class Cluster(Servers):
    """Masters with equal ranges of slots, each with a replica if asked."""

    def start(self, masters, replicas=False, timeout_ms=4000):
        usual = ["cluster-enabled yes", f"cluster-node-timeout {timeout_ms}", "cluster-replica-validity-factor 0"]
        buses = [free_port() for _ in range(masters * (1 + replicas))]
        nodes = [self.add_node(*usual, f"cluster-port {bus}") for bus in buses]
        for at, node in enumerate(nodes[:masters]):
            node.call("CLUSTER", "SET-CONFIG-EPOCH", at + 1)
            node.call("CLUSTER", "ADDSLOTSRANGE", at * SLOTS // masters, (at + 1) * SLOTS // masters - 1)
        for at, node in enumerate(nodes):
            for other, bus in zip(nodes[:at], buses, strict=False):
                node.call("CLUSTER", "MEET", "127.0.0.1", other.port, bus)
        for master, replica in zip(nodes, nodes[masters:], strict=False):
            until(lambda pair=(master, replica): pair[1].call("CLUSTER", "REPLICATE", _id(pair[0])))
            until(lambda replica=replica: replica.follows and _id(replica) in nodes[0].call("CLUSTER", "NODES"))
        self.await_health()
        return self.settings("", f"127.0.0.1:{nodes[0].port}/0")

    def await_health(self):
        until(lambda: all(b"cluster_state:ok" in node.call("CLUSTER", "INFO") for node in self.nodes if node.running))

    @property
    def masters(self):
        return [node for node in self.nodes if node.is_master]

    def owner(self, key):
        """A key's slot, and its master."""
        asked = self.masters[0]
        slot = asked.call("CLUSTER", "KEYSLOT", key)
        port = next(each[2][1] for each in asked.call("CLUSTER", "SLOTS") if each[0] <= slot <= each[1])
        return slot, next(node for node in self.nodes if node.port == port)

    def moving(self, key):
        """Move a key's slot to another master, as `redis-cli --cluster reshard` does. Yields after each key."""
        slot, source = self.owner(key)
        target = next(node for node in self.masters if node is not source)
        target.call("CLUSTER", "SETSLOT", slot, "IMPORTING", _id(source))
        source.call("CLUSTER", "SETSLOT", slot, "MIGRATING", _id(target))
        login = ("AUTH", self.password) if self.password else ()
        while keys := source.call("CLUSTER", "GETKEYSINSLOT", slot, 1):
            source.call("MIGRATE", "127.0.0.1", target.port, "", 0, 60_000, *login, "KEYS", *keys)
            yield
        for node in (target, source):
            node.call("CLUSTER", "SETSLOT", slot, "NODE", _id(target))


class Sentinels(Servers):
    """A master, its replica and three sentinels, which have a password of their own if the others have one."""

    def start(self):
        master = self.add_node()
        replica = self.add_node(f"replicaof 127.0.0.1 {master.port}")
        until(lambda: replica.follows)
        lines = [f"sentinel monitor main 127.0.0.1 {master.port} 2", "sentinel down-after-milliseconds main 4000"]
        lines += ["sentinel failover-timeout main 5000", "sentinel announce-ip 127.0.0.1"]
        lines += [f"sentinel auth-pass main {self.password}"] if self.password else []
        own = self.password and self.password + "-sentinel"
        self.sentinels = [self.run(lines, "--sentinel", password=own) for _ in range(3)]
        for sentinel in self.sentinels:
            until(lambda client=sentinel.client: len(client.sentinel_sentinels("main")) == 2)
        hosts = ",".join(f"127.0.0.1:{sentinel.port}" for sentinel in self.sentinels)
        return self.settings("+sentinel", f"{hosts}/main", sentinel_password=own or "")


def _id(node):
    return node.call("CLUSTER", "MYID")
