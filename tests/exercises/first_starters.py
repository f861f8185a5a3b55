"""The first release's starter set, which stays as it was while today's changes."""

import json
import tomllib
from functools import cache
from pathlib import Path

from exercises.exchange import exercise_files

STORED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def first_starter(name):
    content = {"format": exercise_files.FORMAT, "version": 1} | STORED[name]
    return exercise_files.read_file(json.dumps(content).encode())[0]
