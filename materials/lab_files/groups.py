"""Tests that cannot lie on one curve: those at different load ratios, mean stresses or K_t."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from statistics import median

from materials.readers.table import Row
from notation.dimensions import STRESS
from notation.messages import Message, Term, _, say

MOST_GROUPS = 50
_GROUPS_NAMED = 12

Rows = dict[int, Row]


@dataclass(frozen=True)
class Group:
    """Rows that belong together. `labels` say what sets them apart, and `causes` in what."""

    numbers: list[int]
    labels: tuple[Message | str, ...] = ()
    causes: tuple[Message | str, ...] = ()

    @property
    def label(self) -> Message | str:
        return joined(self.labels, "{first}, {second}")

    def part(self, numbers: list[int], label: Message | str, cause: Message | str) -> "Group":
        return Group(numbers, (*self.labels, label), (*self.causes, cause))


def joined(texts: Iterable[Message | str], pattern: str = "{first}; {second}") -> Message | str:
    listed = list(texts) or [""]
    return reduce(lambda first, second: say(pattern, first=first, second=second), listed)


def described(groups: list[Group]) -> Message | str:
    """Numbered, and with the size of each."""
    named: list[Message | str] = [
        say(_("({n}) {label}, in {size} rows"), n=str(n), label=g.label, size=str(len(g.numbers)))
        if len(g.numbers) > 1
        else say(_("({n}) {label}, in one row"), n=str(n), label=g.label)
        for n, g in enumerate(groups[:_GROUPS_NAMED], 1)
    ]
    return joined(named + ["…"] * (len(groups) > _GROUPS_NAMED))


def causes_of(groups: list[Group]) -> Message | str:
    causes: list[Message | str] = []
    for cause in (cause for group in groups for cause in group.causes):
        causes += [] if cause in causes else [cause]
    return joined(causes, "{first}, {second}")


def is_same_ratio(one: float, other: float) -> bool:
    """As nearly as a machine holds it: to 4 % of the range at one maximum, or a last decimal."""
    return abs(one - other) <= max(0.04 * abs(1 - (one + other) / 2), 0.01) + 1e-9


def is_same_kt(one: float, other: float) -> bool:
    return abs(one - other) <= 0.03 * min(one, other)


def common_ratio(rows: Iterable[Row]) -> float | None:
    ratios = [row.get("ratio") for row in rows]
    known = [ratio for ratio in ratios if ratio is not None]
    if not known or not is_same_ratio(min(known), max(known)):
        return None
    return float(known[0] if min(known) == max(known) else round(median(known), 3))


def by_conditions(rows: Rows) -> list[Group]:
    by_kt, is_mixed = _by_kt(rows, Group(list(rows))), _is_mixed(rows)
    return [part for group in by_kt for part in _by_cycle(rows, group, is_named=is_mixed)]


def clusters(values: dict[int, float], is_same: Callable[[float, float], bool]) -> list[list[int]]:
    """The keys of values that are all alike, in rising order of the values."""
    found: list[list[int]] = []
    for number in sorted(values, key=values.__getitem__):
        if not (found and is_same(values[found[-1][0]], values[number])):
            found.append([])
        found[-1].append(number)
    return [sorted(numbers) for numbers in found]


def _is_mixed(rows: Rows) -> bool:
    return any("ratio" in row for row in rows.values()) and common_ratio(rows.values()) is None


def _by_kt(rows: Rows, group: Group) -> list[Group]:
    values = {number: rows[number].get("kt", 1.0) for number in group.numbers}
    parts = clusters(values, is_same_kt)
    if len(parts) < 2:
        return [group]
    return [
        group.part(numbers, say("K_t = {kt}", kt=_figure(values, numbers)), say("K_t"))
        for numbers in parts
    ]


def _by_cycle(rows: Rows, group: Group, *, is_named: bool) -> list[Group]:
    """By whichever the lab held still, which is the one that gives the fewest groups.

    With `is_named`, even a single group gets a label.
    """
    ratios = {n: rows[n]["ratio"] for n in group.numbers if "ratio" in rows[n]}
    cause = say(_("load ratio"))
    parts = [
        group.part(numbers, say("R = {ratio}", ratio=_figure(ratios, numbers)), cause)
        for numbers in clusters(ratios, is_same_ratio)
    ]
    if len(parts) > 1 and all("stress" in rows[n] and ratios[n] != 1 for n in ratios):
        parts = min(parts, *_by_stresses(rows, group, ratios), key=len)
    if unstated := [number for number in group.numbers if number not in ratios]:
        parts.append(group.part(unstated, say(_("R not stated")), cause))
    return parts if len(parts) > 1 or (is_named and ratios) else [group]


def _by_stresses(rows: Rows, group: Group, ratios: dict[int, float]) -> list[list[Group]]:
    amplitudes = {number: rows[number]["stress"] for number in ratios}
    means = {n: amplitudes[n] * (1 + ratio) / (1 - ratio) for n, ratio in ratios.items()}
    tolerance = 0.03 * median(amplitudes.values())
    ways = []
    for symbol, cause, side in (
        ("σ_m = {stress}", _("mean stress"), 0),
        ("σ_min = {stress}", _("minimum stress"), -1),
        ("σ_max = {stress}", _("maximum stress"), 1),
    ):
        values = {number: means[number] + side * amplitudes[number] for number in ratios}
        parts = clusters(values, lambda one, other: other - one <= tolerance)
        labels = (say(symbol, stress=Term(_figure(values, part), STRESS)) for part in parts)
        ways.append([group.part(*both, say(cause)) for both in zip(parts, labels, strict=True)])
    return ways


def _figure(values: dict[int, float], numbers: list[int]) -> float:
    return round(median(values[number] for number in numbers), 3) + 0.0
