"""The chart rendered, and a container's environment and files laid out on this machine as a kubelet would."""

import re
from functools import cache
from pathlib import Path

import helm_python
import yaml

from mianownik.layering import assign, from_environment, from_file
from workers.settings import Settings

ROOT = Path(__file__).parents[2]
CHART = ROOT / "deploy" / "helm"
VALUES = {"default": {}} | {
    path.stem: yaml.safe_load(path.read_bytes()) for path in sorted(Path(__file__).with_name("values").iterdir())
}


class Release:
    def __init__(self, values, name="news"):
        with helm_python.Chart.load(CHART) as chart:
            chart.validate_schema(values)
            self.files = chart.render(values, name=name, namespace="search")
        self.notes = self.files.pop("mianownik/templates/NOTES.txt")
        self.manifests = [each for text in self.files.values() for each in yaml.safe_load_all(text) if each]

    def all(self, kind):
        """The resources of one kind, by component."""
        return {component(each): each for each in self.manifests if each["kind"] == kind}

    @property
    def pods(self):
        owners = self.all("Deployment") | self.all("Job")
        return {name: owner["spec"]["template"] for name, owner in owners.items()} | self.all("Pod")


@cache
def release(name):
    return Release(VALUES[name])


def component(manifest):
    return manifest["metadata"]["labels"]["app.kubernetes.io/component"]


class Container:
    """A pod's one container, with its mounts moved under `folder`. `stores` are the user's Secrets and ConfigMaps."""

    def __init__(self, release, name, folder, stores):
        pod = release.pods[name]["spec"]
        [self.spec] = pod["containers"]
        self.command = self.spec["command"] + self.spec.get("args", [])
        self.folder = folder / name
        self._mounts = {mount["name"]: mount["mountPath"] for mount in self.spec["volumeMounts"]}
        # A hook that runs before the install cannot count on anything that the chart makes.
        own = {} if name == "topics" else release.all("ConfigMap")
        self._stores = stores | {each["metadata"]["name"]: each["data"] for each in own.values()}
        assert self._mounts.keys() == {volume["name"] for volume in pod["volumes"]}
        for volume in pod["volumes"]:
            self._mount(volume)
        self.environment = {variable["name"]: self._value(variable) for variable in self.spec["env"]}

    @property
    def settings(self):
        path = self.environment.get("MIANOWNIK_CONFIG")
        return assign(
            Settings(), [*(from_file(Path(path), Settings()) if path else ()), *from_environment(self.environment)]
        )

    def _mount(self, volume):
        place = self.folder / self._mounts[volume["name"]].lstrip("/")
        place.mkdir(parents=True)
        for source in volume.get("projected", {}).get("sources", [volume]):
            if reference := source.get("configMap") or source.get("secret"):
                data = self._stores[reference["name"]]
                for item in reference.get("items") or [{"key": key, "path": key} for key in data]:
                    (place / item["path"]).write_text(self._moved(data[item["key"]]), encoding="utf-8")

    def _value(self, variable):
        if "value" in variable:
            return self._moved(variable["value"])
        reference = variable["valueFrom"]["secretKeyRef"]
        return self._stores[reference["name"]][reference["key"]]

    def _moved(self, text):
        mounted = "|".join(map(re.escape, self._mounts.values()))
        return re.sub(f'(?<![^"])(?=(?:{mounted})/)', str(self.folder), text)
