"""The management commands and their flags, and the tasks that a broker may still hold."""

import argparse
from collections.abc import Iterator

from django.core.management import BaseCommand, get_commands, load_command_class

from fatigueweb.celery import app
from tools.releases.folder import ROOT
from tools.releases.interface.signatures import signature_of


def describe() -> dict[str, str]:
    """The project's own, without the flags that Django gives to every command."""
    usual = {action.dest for action in BaseCommand().create_parser("", "")._actions}
    found = {}
    for name, package in get_commands().items():
        if (ROOT / package.partition(".")[0]).is_dir():
            actions = load_command_class(package, name).create_parser("", name)._actions
            found[name] = "command"
            found.update(_arguments(name, [each for each in actions if each.dest not in usual]))
    return found


def _arguments(command: str, actions: list[argparse.Action]) -> Iterator[tuple[str, str]]:
    placed = [action for action in actions if not action.option_strings]
    for action in actions:
        for flag in action.option_strings or [f"argument-{placed.index(action) + 1}"]:
            name = f"{command} {flag}"
            if action.option_strings and action.nargs != 0:
                name += "=VALUE"
            yield name, "required" if action.required else "optional"
            yield from ((f"{command} {flag}={each}", "choice") for each in action.choices or ())


def describe_tasks() -> dict[str, str]:
    app.autodiscover_tasks(force=True)
    own = {name: task for name, task in app.tasks.items() if not name.startswith("celery.")}
    return {name: signature_of(task.run) for name, task in own.items()}
