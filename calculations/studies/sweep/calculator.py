"""A sweep from top to bottom: its points, its verdict, its charts and its table."""

from calculations.engine.calculator import Runnable
from calculations.engine.report import Row, Table
from calculations.engine.working import Working
from calculations.studies.sweep.figures import charts
from calculations.studies.sweep.findings import conclude, warn_of_stretches
from calculations.studies.sweep.inputs import MOST_CURVES, SweepInputs
from calculations.studies.sweep.points import Point, solve_points
from notation.messages import Message, RefusalError, _, say


def work_out(sweep: SweepInputs, work: Working) -> None:
    points, labels = solve_points(sweep, work)
    keys = _result_keys(sweep, points)[:MOST_CURVES]
    work.result("vary", sweep.vary)
    work.result("values", [point.at for point in points])
    work.result("series", {key: [point.results.get(key) for point in points] for key in keys})
    work.result("refused", [point.refusal and point.refusal[0] for point in points])

    names = {key: labels.get(key, say("{key}", key=key)) for key in keys}
    warn_of_stretches(work, points)
    conclude(work, sweep, points, names)
    work.figures += charts(sweep, points, names)
    work.tables.append(_table(sweep, points, names))


def _result_keys(sweep: SweepInputs, points: list[Point]) -> list[str]:
    """Raises RefusalError unless each result that was asked for has a value somewhere."""
    keys = list(dict.fromkeys(key for point in points for key in point.results))
    refusals = [point.refusal[1] for point in points if point.refusal]
    if not keys and refusals:
        raise RefusalError("start", _("Every point was refused. {reason}"), reason=refusals[0])
    for row, wanted in enumerate(sweep.results):
        if not any(key == wanted or key.startswith(f"{wanted}.") for key in keys):
            text = _("There is no numeric result “{name}”.")
            raise RefusalError(f"results.{row}", text, name=wanted)
    return keys


def _table(sweep: SweepInputs, points: list[Point], names: dict[str, Message]) -> Table:
    rows = [Row([point.at, *map(point.results.get, names), _remark(point)]) for point in points]
    return Table(say(_("The points")), [sweep.varied_name, *names.values(), say(_("Remark"))], rows)


def _remark(point: Point) -> Message | None:
    if point.refusal:
        return say(_("Refused: {reason}"), reason=point.refusal[1])
    return point.warnings[0] if point.warnings else None


STUDY = Runnable("sweep", _("Sweep"), SweepInputs, work_out)
