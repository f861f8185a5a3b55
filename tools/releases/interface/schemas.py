"""The paths and choices in a JSON Schema."""

from collections.abc import Iterator
from typing import Any


def entries(path: str, schema: Any, components: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """What lies under `path`. A list's rows are N, and one of several kinds is [its kind]."""
    if "$ref" in schema:
        schema = components[schema["$ref"].rpartition("/")[2]]
    for option in (*schema.get("enum", ()), *schema.get("examples", ())):
        yield f"{path} = {option}", "choice"
    if schema.get("default") is not None:
        yield f"{path} by default", _spelled(schema["default"])
    if schema.get("x-unit"):
        yield f"{path} in", schema["x-unit"]
    for alternative in schema.get("anyOf", ()):
        kind = alternative.get("properties", {}).get("kind", {}).get("const")
        if kind:
            yield f"{path}[{kind}]", "choice"
        yield from entries(f"{path}[{kind}]" if kind else path, alternative, components)
    for name, inner in schema.get("properties", {}).items():
        if "const" not in inner:
            yield f"{path}.{name}", "required" if name in schema.get("required", ()) else "optional"
            yield from entries(f"{path}.{name}", inner, components)
    rows = {"N": schema["items"]} if "items" in schema else {}
    for place, inner in (*rows.items(), *enumerate(schema.get("prefixItems", ()))):
        yield f"{path}.{place}", "row"
        yield from entries(f"{path}.{place}", inner, components)


def _spelled(value: Any) -> str:
    """20 and 20.0 are one default."""
    return f"{value:.15g}" if type(value) in (int, float) else str(value)
