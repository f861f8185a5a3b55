"""Dotted paths, such as "forces.0.at", into nested dictionaries and lists."""

from typing import Any


def join_path(*parts: object) -> str:
    return ".".join(text for text in map(str, parts) if text)


def get_path(data: Any, path: str) -> Any:
    """The value at a path, or None if there is none."""
    for key in filter(None, path.split(".")):
        if isinstance(data, dict):
            data = data.get(key)
        elif isinstance(data, list) and key.isdecimal() and int(key) < len(data):
            data = data[int(key)]
        else:
            return None
    return data


def set_path(data: Any, path: str, value: Any) -> None:
    """Set a value, making the containers on the way. Lists must be filled in order."""
    key, _dot, rest = path.partition(".")
    slot: Any = int(key) if isinstance(data, list) else key
    if isinstance(data, list) and slot == len(data):
        data.append(None)
    if not rest:
        data[slot] = value
        return
    if (data[slot] if isinstance(data, list) else data.get(slot)) is None:
        data[slot] = [] if rest.partition(".")[0].isdecimal() else {}
    set_path(data[slot], rest, value)
