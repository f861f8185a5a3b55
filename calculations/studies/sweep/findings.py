"""What a sweep says in words: how its first result runs, and where it is in doubt."""

from itertools import groupby
from operator import itemgetter

from calculations.engine.working import Working
from calculations.studies.sweep.inputs import SweepInputs
from calculations.studies.sweep.points import Point
from notation.messages import Message, _, say

_MOST_WARNINGS = 12


def conclude(
    work: Working, sweep: SweepInputs, points: list[Point], names: dict[str, Message]
) -> None:
    first = next(iter(names))
    found = [point.results[first] for point in points if first in point.results]
    text = _("{result} runs from {first} to {last}.")
    headline = say(text, result=names[first], first=found[0], last=found[-1])
    text = _("{name} from {start} to {stop}, in {count} points.")
    start, stop = points[0].at, points[-1].at
    details = [say(text, name=sweep.varied_name, start=start, stop=stop, count=len(points))]
    if refused := [point for point in points if point.refusal]:
        details.append(say(_("Refused points, shown as gaps: {count}."), count=len(refused)))
    if first.startswith("critical."):
        details.append(say(_("Each point is for whichever section is critical there.")))
    if sweep.yield_follows:
        details.append(say(_("S_y keeps its proportion to S_ut.")))
    work.findings.conclude(headline, *details)


def warn_of_stretches(work: Working, points: list[Point]) -> None:
    """Each reason once for each stretch of the range, in the words of its first point."""
    refusals_first = sorted(points, key=lambda point: not point.refusal)
    for key in dict.fromkeys(key for point in refusals_first for key in point.reasons):
        marked = [(key in point.reasons, point) for point in points]
        for applies, group in groupby(marked, itemgetter(0)):
            if not applies or len(work.warnings) >= _MOST_WARNINGS:
                continue
            stretch = [point for _applies, point in group]
            first = stretch[0]
            text = (
                _("Refused from {start} to {stop}: {reason}")
                if first.refusal
                else _("From {start} to {stop}, as at the first: {reason}")
                if len(stretch) > 1
                else _("At {start}: {reason}")
            )
            work.warn(
                "series", text, start=first.at, stop=stretch[-1].at, reason=first.reasons[key]
            )
