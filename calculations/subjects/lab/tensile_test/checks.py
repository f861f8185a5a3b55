"""One specimen's readings, checked against what a tension test can do."""

import numpy as np

from calculations.engine.working import Working
from calculations.solvers import tension_faults
from calculations.solvers.arrays import Array
from calculations.subjects.lab.tensile_test.inputs import differ
from calculations.subjects.lab.tensile_test.readings import Rows, Trace, column, trace_of
from calculations.subjects.lab.tensile_test.sizes import AREA_IN_DOUBT
from notation.dimensions import LENGTH, STRESS
from notation.messages import RefusalError, Term, _

NO_ELASTIC_RANGE = _(
    "The curve has no rising stretch of two readings or more in the range taken as elastic."
)
_READINGS_IN_DOUBT = _("But some readings are in doubt.")


def without_derived_strain(work: Working, readings: Rows, gauge: float | None) -> Rows:
    """A strain that is only the displacement over some length, and rounded, is no measurement."""
    strain, displacement = column(readings, "strain"), column(readings, "displacement")
    if not (gauge and np.isfinite(strain + displacement).all() and np.ptp(strain) > 0):
        return readings
    length = float(np.ptp(displacement) / np.ptp(strain))
    missed = np.abs(displacement - displacement[0] - length * (strain - strain[0]))
    rounding = length * np.diff(np.unique(strain)).min()
    if missed.max() > max(rounding, 1e-4 * np.ptp(displacement)) or not length:
        return readings
    if differ(length, gauge):
        text = _(
            "The strain is just the displacement over {length}, which is not the gauge length. "
            "The strain was used: check which is right."
        )
        work.doubt("gauge_length", text, gist=_READINGS_IN_DOUBT, length=Term(length, LENGTH))
        return readings
    return [{key: value for key, value in row.items() if key != "strain"} for row in readings]


def checked_trace(work: Working, readings: Rows, area: float | None) -> Trace:
    """Its load is a force if there is an area, and otherwise a stress."""
    load, stress = column(readings, "load"), column(readings, "stress")
    values = stress if area is None else np.where(np.isnan(load), stress * area, load)
    trace = trace_of(readings, values)
    if trace is None:
        raise RefusalError("curve", NO_ELASTIC_RANGE)
    if trace.next_test is not None:
        text = _(
            "A second test starts at reading {number}. Give each test a specimen name of its own, "
            "or keep only one."
        )
        raise RefusalError("curve", text, number=str(trace.next_test + 1))
    if area:
        _check_recorded_stress(work, load[trace.places] / area, stress[trace.places])
    _check_spikes(work, trace, values)
    _check_travel(work, trace, readings)
    if tension_faults.has_second_peak(trace.travel, trace.load[: len(trace.travel)]):
        text = _(
            "The load falls and rises again, but a tension test has one peak. "
            "The grips may have slipped, or these may be two tests."
        )
        work.doubt("curve", text, gist=_READINGS_IN_DOUBT)
    return trace


def _check_recorded_stress(work: Working, computed: Array, recorded: Array) -> None:
    both = np.flatnonzero(np.isfinite(computed + recorded))
    if not len(both):
        return
    greatest = both[np.argmax(computed[both])]
    if differ(recorded[greatest], computed[greatest]):
        work.doubt(
            "sut",
            _(
                "The readings give a stress of {recorded} where the load over the area is "
                "{computed}. The load was used. Check the sizes and the units."
            ),
            gist=AREA_IN_DOUBT,
            recorded=Term(recorded[greatest], STRESS),
            computed=Term(computed[greatest], STRESS),
        )


def _check_spikes(work: Working, trace: Trace, load: Array) -> None:
    """Those after the break matter only if they would have been the peak."""
    peak = trace.load.max()
    spikes = [at for at in trace.spikes if at < trace.places[-1] or load[at] > peak]
    if spikes:
        work.doubt(
            "sut",
            _("Loads that stand far from their neighbours were left out, at readings: {numbers}."),
            gist=_READINGS_IN_DOUBT,
            is_decisive=bool(load[spikes].max() > peak),
            numbers=", ".join(str(at + 1) for at in spikes[:10]) + "…" * (len(spikes) > 10),
        )


def _check_travel(work: Working, trace: Trace, readings: Rows) -> None:
    if not trace.is_strain and any("strain" in row for row in readings):
        text = _("The strain does not follow the load, so the displacement was used.")
        work.warn("curve", text)
    if trace.is_reversed and trace.is_strain:
        text = _(
            "The strain falls as the load rises, so its sign was changed. "
            "Check that it was measured along the specimen, and not across it."
        )
        work.doubt("curve", text, gist=_READINGS_IN_DOUBT)
    elif trace.is_reversed:
        work.warn("curve", _("The displacement falls as the load rises, so its sign was changed."))
    if not trace.is_whole:
        text = _(
            "The strain stops, jumps or falls back after reading {number}, as when an extensometer "
            "is taken off. Only the loads are used from there on."
        )
        work.warn("curve", text, number=str(trace.places[len(trace.travel) - 1] + 1))
