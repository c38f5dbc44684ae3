"""A real Kubernetes API server on loopback, with Helm and kubectl. It stores what it is given, and runs no pod."""

import json
import os
import subprocess
import uuid
from contextlib import ExitStack, contextmanager

from tests.programs import installed
from workers.local.process import LOOPBACK, Process, free_port

PACKAGES = ("kubernetes-helm=4.2", "kubernetes-server=1.34", "kubernetes-client=1.34", "etcd=3.4")


class Cluster:
    def __init__(self, folder, programs):
        self.folder, self._programs = folder, programs
        self._environment = os.environ | {"KUBECONFIG": str(folder / "kubeconfig"), "HOME": str(folder)}

    def attempt(self, program, *args, stdin=None):
        command = [self._programs / program, *map(str, args)]
        return subprocess.run(command, input=stdin, env=self._environment, capture_output=True, text=True, timeout=300)

    def run(self, program, *args, stdin=None):
        done = self.attempt(program, *args, stdin=stdin)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def answers(self):
        return self.attempt("kubectl", "get", "--raw", "/readyz").returncode == 0

    def define(self, group, version, kind):
        """Accept another project's resources, whatever they hold."""
        plural = f"{kind.lower()}s"
        anything = {"openAPIV3Schema": {"type": "object", "x-kubernetes-preserve-unknown-fields": True}}
        versions = [{"name": version, "served": True, "storage": True, "schema": anything}]
        definition = {
            "apiVersion": "apiextensions.k8s.io/v1",
            "kind": "CustomResourceDefinition",
            "metadata": {"name": f"{plural}.{group}"},
            "spec": {
                "group": group,
                "scope": "Namespaced",
                "names": {"plural": plural, "kind": kind},
                "versions": versions,
            },
        }
        self.run("kubectl", "create", "-f", "-", stdin=json.dumps(definition))


@contextmanager
def api_server(folder):
    programs = installed(*PACKAGES) / "bin"
    store, peers = (f"http://{LOOPBACK}:{free_port()}" for _ in range(2))
    port, token, key = free_port(), uuid.uuid4().hex, folder / "accounts.key"
    subprocess.run(["openssl", "genrsa", "-out", key, "2048"], check=True, capture_output=True)
    (folder / "tokens.csv").write_text(f"{token},admin,1,system:masters\n")
    _write_kubeconfig(folder, port, token)
    flags = {
        "etcd": {
            "data-dir": folder / "etcd",
            "listen-client-urls": store,
            "advertise-client-urls": store,
            "listen-peer-urls": peers,
        },
        "kube-apiserver": {
            "etcd-servers": store,
            "bind-address": LOOPBACK,
            "advertise-address": LOOPBACK,
            "endpoint-reconciler-type": "none",
            "secure-port": port,
            "cert-dir": folder,
            "token-auth-file": folder / "tokens.csv",
            "service-account-issuer": "https://localhost",
            "service-account-key-file": key,
            "service-account-signing-key-file": key,
            "service-cluster-ip-range": "10.0.0.0/16",
        },
    }
    cluster = Cluster(folder, programs)
    with ExitStack() as running:
        for name, own in flags.items():
            command = [str(programs / name), *(f"--{flag}={value}" for flag, value in own.items())]
            process = Process(name, command, folder / f"{name}.log")
            running.callback(process.kill)
            process.start()
        process.wait_until(cluster.answers, 300)
        yield cluster


def _write_kubeconfig(folder, port, token):
    server = {"server": f"https://{LOOPBACK}:{port}", "certificate-authority": str(folder / "apiserver.crt")}
    config = {
        "apiVersion": "v1",
        "kind": "Config",
        "clusters": [{"name": "local", "cluster": server}],
        "users": [{"name": "admin", "user": {"token": token}}],
        "contexts": [{"name": "local", "context": {"cluster": "local", "user": "admin"}}],
        "current-context": "local",
    }
    (folder / "kubeconfig").write_text(json.dumps(config))
