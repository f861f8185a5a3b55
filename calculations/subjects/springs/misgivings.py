"""Data used beyond their range. Whether that matters is known only once the factors are."""

from dataclasses import dataclass, field
from typing import Any

from calculations.engine.working import Working


@dataclass(frozen=True, kw_only=True)
class Misgiving:
    """The arguments of a warning. `overstates` is by how many times a factor may be too high."""

    about: str
    text: str
    gist: str
    values: dict[str, Any] = field(default_factory=dict)
    overstates: float = 2.0  # wire data that are stretched or borrowed are hardly out by half


def weigh(work: Working, misgiving: Misgiving, factor: float) -> None:
    """A doubt, unless the factor on the whole load has enough to spare."""
    if factor >= misgiving.overstates * work.findings.required_safety:
        work.warn(misgiving.about, misgiving.text, **misgiving.values)
    else:
        work.doubt(misgiving.about, misgiving.text, gist=misgiving.gist, **misgiving.values)
