"""What ASTM E399 asks of a specimen's sizes and loads, before its K_Q counts as K_Ic."""

from dataclasses import dataclass

from calculations.engine.fields import listing
from calculations.solvers.toughness import GREATEST_LOAD_RATIO, VALID_DEPTHS
from notation.messages import Message, Term, _, say

NAMES = {
    "depth_ratio": "a/W",
    "thickness": _("Thickness"),
    "crack": _("Crack length"),
    "ligament": _("Ligament"),
    "load_ratio": "P_max/P_Q",
}


@dataclass(frozen=True)
class Criterion:
    key: str  # one of NAMES
    step: str  # that it rests on
    margin: float
    holds: bool
    finding: Message


@dataclass(frozen=True)
class Validity:
    """The criteria that could be checked: the sizes need S_y, and the loads the greatest one."""

    criteria: list[Criterion]

    def outcome(self, key: str) -> bool | None:
        return next((one.holds for one in self.criteria if one.key == key), None)

    @property
    def has_sizes(self) -> bool:
        return self.outcome("thickness") is not None

    @property
    def has_load_ratio(self) -> bool:
        return self.outcome("load_ratio") is not None

    @property
    def is_complete(self) -> bool:
        return self.has_sizes and self.has_load_ratio

    @property
    def holds(self) -> bool | None:
        """None if the sizes cannot be checked. The ratio of loads counts only where it is known."""
        return all(one.holds for one in self.criteria) and (self.has_sizes or None)

    @property
    def failures(self) -> Message:
        return listing([say(NAMES[one.key]) for one in self.criteria if not one.holds])


def depth_criterion(x: Term) -> Criterion:
    holds = x in VALID_DEPTHS
    within, outside = _("a/W is {x}, within 0.45 to 0.55."), _("a/W is {x}, outside 0.45 to 0.55.")
    return Criterion(
        key="depth_ratio",
        step="depth_ratio",
        margin=min(x / VALID_DEPTHS.low, VALID_DEPTHS.high / x),
        holds=holds,
        finding=say(within if holds else outside, x=x),
    )


def size_criterion(key: str, size: Term, least: Term) -> Criterion:
    holds = size >= least
    enough = _("{name}: {size}, which reaches the {least} that plane strain needs.")
    short = _("{name}: {size}, under the {least} that plane strain needs.")
    return Criterion(
        key=key,
        step="least_size",
        margin=size / least,
        holds=holds,
        finding=say(enough if holds else short, name=say(NAMES[key]), size=size, least=least),
    )


def load_criterion(load: float, max_load: float) -> Criterion:
    ratio = Term(max_load / load)
    holds = ratio <= GREATEST_LOAD_RATIO + 1e-9
    within = _("P_max/P_Q is {ratio}, within the limit of 1.1.")
    over = _("P_max/P_Q is {ratio}, over the limit of 1.1.")
    return Criterion(
        key="load_ratio",
        step="kq",
        margin=GREATEST_LOAD_RATIO / ratio,
        holds=holds,
        finding=say(within if holds else over, ratio=ratio),
    )
