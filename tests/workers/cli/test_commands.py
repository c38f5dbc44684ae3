"""The help: commands by task, each with examples that parse."""

import shlex

import pytest

from workers.cli import build_parser
from workers.cli.commands import COMMANDS, actions_of


def test_the_overview_starts_with_everyday_work_and_has_every_command(cli):
    shown = cli("--help").out
    assert shown.index("mianownik extract ") < shown.index("mianownik publish ") < shown.index("mianownik tagset ")
    assert [name for name in COMMANDS if f"  mianownik {name} " not in shown] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_and_each_of_its_actions_show_an_example_that_parses(cli, name):
    parser = build_parser([name])
    for example in COMMANDS[name].examples:
        assert parser.parse_args([name, *shlex.split(example)]).command == name
    for action in [[], *([action] for action in actions_of(actions_of(parser)[name]))]:
        assert f"examples:\n  mianownik {' '.join([name, *action])}" in cli(name, *action, "--help").out
