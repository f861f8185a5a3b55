"""The compiled loop that steps through cycles. Importing this module loads Numba.

It knows no geometry: its caller gives K as a straight line over a small stretch of growth.
"""

import hashlib
import math
from pathlib import Path
from typing import Any

from numba import njit, types
from numba.extending import overload, overload_method, register_jitable

from calculations.solvers.cracks import laws, retardation
from calculations.solvers.cracks.laws import FASTEST, opening_cycle
from calculations.solvers.cracks.problem import Array
from calculations.solvers.cracks.retardation import Retardation, wheeler_factor, willenborg_ratio

PAUSED, FRACTURE, YIELD = range(3)
# The places in the state. Each of the last three is followed by its twin for the surface point.
ROW, DONE, PASSES, GROWN, AHEAD, OVERLOAD, STATE_SIZE = 0, 1, 2, 3, 5, 7, 9
# Equal cycles are taken together while they add no more than this share of the crack's size.
_MERGED, _MERGED_IN_ZONE = 1e-5, 1e-4

_INLINED = {"error_model": "numpy", "forceinline": True}

for _helper in (*laws.HELPERS, wheeler_factor, willenborg_ratio):
    register_jitable(**_INLINED)(_helper)


@overload_method(types.BaseNamedTuple, "rate", strict=False, jit_options=_INLINED)  # type: ignore[call-arg]
def _rate(law: Any, k_range: Any, ratio: Any, crack: Any, stress: Any) -> Any:
    return law.instance_class.rate


def threshold_of(law: Any, ratio: float, crack: float) -> float:
    """A law's ΔKth in MPa·√m, at a stress ratio and for a crack in mm, in compiled code only.

    It is `laws.nasgro_threshold` for NASGRO, and the constant `threshold` of any other law. Called
    from Python, it raises NotImplementedError.
    """
    raise NotImplementedError("this exists only in compiled code")


@overload(threshold_of, strict=False)
def _threshold_of(law: Any, ratio: Any, crack: Any) -> Any:
    if law.instance_class is laws.Nasgro:
        return laws.nasgro_threshold
    return lambda law, ratio, crack: law.threshold


def _ignores_ratio(law: Any) -> bool:
    raise NotImplementedError("this exists only in compiled code")


@overload(_ignores_ratio, strict=False)
def _compiled_ignores_ratio(law: Any) -> Any:
    ignores = law.instance_class in (laws.ParisLaw, laws.RateTable, laws.McEvily)
    return lambda law: ignores


@register_jitable(**_INLINED)
def _one_point(
    law: Any,
    model: Retardation,
    compression: bool,
    unit_k: float,
    low: float,
    high: float,
    crack: float,
    ahead: float,
    seen: float,
    overload: float,
) -> tuple[float, float, float]:
    """The growth in mm, Kmax and the plastic zone of one cycle. `seen` is a recent `ahead`."""
    if unit_k < 0:
        unit_k, low, high = -unit_k, -high, -low
    stress, ratio = opening_cycle(low, high, compression)
    k_max, k_range = unit_k * max(high, 0.0), unit_k * stress
    zone = model.zone_at_unit_k * k_max * k_max
    if k_range <= 0 or ratio >= 1:
        return 0.0, k_max, zone
    factor = 1.0
    if zone < ahead and model.shutoff:
        share = threshold_of(law, max(ratio, laws.NASGRO_LEAST_RATIO), crack) / k_range
        ratio = willenborg_ratio(
            ratio, zone, seen, 0.0 if model.is_original else share, model.shutoff
        )
        if ratio == -math.inf or overload > model.shutoff * k_max:
            return 0.0, k_max, zone
        if ratio < 0 and _ignores_ratio(law):
            k_range, ratio = k_range / (1 - ratio), 0.0
    elif zone < ahead:
        factor = wheeler_factor(zone, seen, model.exponent)
    return 1000 * factor * min(law.rate(k_range, ratio, crack, stress), FASTEST), k_max, zone


@register_jitable(**_INLINED)
def _most_together(growth: float, size: float, zone: float, ahead: float) -> float:
    reach = min(_MERGED * size, _MERGED_IN_ZONE * ahead) if zone < ahead else _MERGED * size
    return reach / growth if growth > 0 else math.inf


def _compile(sources: str) -> Any:
    """Numba's cache sees a change in this file and in a closure, but not in what is imported."""

    @njit(cache=True, nogil=True, error_model="numpy")
    def advance(
        law: Any,
        model: Retardation,
        compression: bool,
        lows: Array,
        highs: Array,
        counts: Array,
        state: Array,
        sizes: tuple[float, float],
        lines: tuple[float, float, float, float, float, float],
        limits: tuple[float, float, float, float],
        last_pass: float,
        budget: int,
        frozen: bool,
        merging: bool,
    ) -> int:
        """Step until the part fails, or until a limit on growth, passes or work is met.

        It updates `state`, and returns FRACTURE, YIELD or PAUSED. Stresses are in MPa, and `sizes`
        are a and c in mm. `lines` are K for each MPa, and its slopes by a and c, for each point of
        the front. `limits` are the toughness in MPa·√m, the stress that yields the section, and the
        most that a and c may grow. A `frozen` crack keeps its K and size, and only adds up what it
        would grow.
        """
        _in_the_cache_key = sources
        toughness, yield_stress, most_deeper, most_longer = limits
        row, done, passes = int(state[ROW]), state[DONE], state[PASSES]
        deeper, longer = state[GROWN], state[GROWN + 1]
        ahead, ahead_c = state[AHEAD], state[AHEAD + 1]
        overload, overload_c = state[OVERLOAD], state[OVERLOAD + 1]
        crack, unit_k, unit_k_c = sizes[0], lines[0], lines[3]
        scale, scale_c = (math.inf, math.inf) if frozen else sizes
        stale_after, outcome, seen, seen_c = -1.0, PAUSED, ahead, ahead_c
        while budget > 0 and passes < last_pass and deeper < most_deeper and longer < most_longer:
            budget -= 1
            # K and the zones ahead are read afresh only once the crack has moved enough to matter,
            # so that the processor need not wait for one cycle before it starts on the next.
            if deeper + longer > stale_after:
                unnoticed = _MERGED * sizes[0]
                if max(ahead, ahead_c) > 0:
                    unnoticed = min(unnoticed, _MERGED_IN_ZONE * max(ahead, ahead_c))
                stale_after, seen, seen_c = deeper + longer + unnoticed, ahead, ahead_c
                crack = sizes[0] if frozen else sizes[0] + deeper
                unit_k = lines[0] + lines[1] * deeper + lines[2] * longer
                unit_k_c = lines[3] + lines[4] * deeper + lines[5] * longer
            low, high = lows[row], highs[row]
            growth, k_max, zone = _one_point(
                law, model, compression, unit_k, low, high, crack, ahead, seen, overload
            )
            growth_c = k_max_c = zone_c = 0.0
            if unit_k_c:
                growth_c, k_max_c, zone_c = _one_point(
                    law, model, compression, unit_k_c, low, high, crack, ahead_c, seen_c, overload_c
                )
            if max(k_max, k_max_c) >= toughness or high >= yield_stress:
                outcome = FRACTURE if max(k_max, k_max_c) >= toughness else YIELD
                break
            taken = left = counts[row] - done
            if left > 1 and not merging:
                taken = 1.0
            elif left > 1:
                most = _most_together(growth, scale, zone, ahead)
                most = min(most, _most_together(growth_c, scale_c, zone_c, ahead_c))
                taken = left if most >= left else max(1.0, most // 1)
            deeper, longer = deeper + taken * growth, longer + taken * growth_c
            if zone < ahead:
                ahead -= taken * growth
            else:
                ahead, overload = zone - min(taken, 1.0) * growth, k_max
                seen = zone
            if zone_c < ahead_c:
                ahead_c -= taken * growth_c
            else:
                ahead_c, overload_c = zone_c - min(taken, 1.0) * growth_c, k_max_c
                seen_c = zone_c
            done += taken
            if taken == left:
                row, done = row + 1, 0.0
                if row == len(counts):
                    row, passes = 0, passes + 1
        state[ROW], state[DONE], state[PASSES] = row, done, passes
        state[GROWN], state[GROWN + 1] = deeper, longer
        state[AHEAD], state[AHEAD + 1] = ahead, ahead_c
        state[OVERLOAD], state[OVERLOAD + 1] = overload, overload_c
        return outcome

    return advance


advance = _compile(
    hashlib.sha256(
        b"".join(Path(module.__file__ or "").read_bytes() for module in (laws, retardation))
    ).hexdigest()
)
