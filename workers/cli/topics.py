"""`topics`: create the topics that are missing, and update the others if asked."""

import argparse
import sys

from streams.connections import kafka_admin
from streams.durability import REPLICAS, durable_config
from streams.inspection import topic_settings
from streams.settings import KafkaSettings
from streams.topics import (
    create_topics,
    partition_counts,
    planned_partitions,
    topic_configs,
    topic_risks,
    update_topics,
)
from workers.cli.servers import add_servers, talk
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--plan", action="store_true", help="print what the topics should be, and touch no server")
    mode.add_argument("--update", action="store_true", help="give existing topics the settings' limits and safety")
    parser.add_argument("--partitions", dest="kafka.partitions", metavar="N", help="of each new topic (default: 12)")
    parser.add_argument("--replication", dest="kafka.replication", metavar="N", help="default: 3, or every broker")
    add_servers(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    if args.plan:
        replicas = settings.kafka.replication or REPLICAS
        durable = {"replicas": str(replicas)} | durable_config(settings.kafka, replicas)
        for name, config in topic_configs(settings.kafka).items():
            pairs = (f"{key}={value}" for key, value in (config | durable).items())
            print(name, f"partitions={planned_partitions(settings.kafka, name)}", *pairs)
    else:
        talk(_create(settings.kafka, args.update), settings)
    return 0


async def _create(kafka: KafkaSettings, update: bool) -> None:
    created, configs = await create_topics(kafka), topic_configs(kafka)
    changed = await update_topics(kafka) if update else {}
    async with kafka_admin(kafka) as admin:
        partitions, actual = await partition_counts(admin, configs), await topic_settings(admin, configs)
        risks = {risk.subject: risk for risk in await topic_risks(admin, kafka)}
    for name, config in configs.items():
        state = "created" if name in created else "updated" if name in changed else "exists"
        changes = (f"{key}={value}" for key, value in changed.get(name, {}).items())
        print(f"{name}: {state}", f"partitions: {partitions[name]}", *changes, sep=", ")
        for key, wanted in config.items():
            found = actual.get(name, {}).get(key, wanted)
            if name not in changed and found != wanted and f"{name}:{key}" not in risks:
                difference = f"{name} keeps its {key}={found}; the settings say {wanted}"
                print(f"mianownik: {difference}, which --update applies", file=sys.stderr)
    for risk in risks.values():
        if risk.subject.endswith(":replicas") or risk.subject.split(":")[0] not in changed:  # brokers may lag
            print(f"mianownik: {risk}", file=sys.stderr)
