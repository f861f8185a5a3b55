"""The criteria side by side."""

from calculations.engine.report import Row, Table
from calculations.engine.working import Working
from calculations.subjects.stress_life.life import LIFE_NAMES, Life
from calculations.subjects.stress_life.safety import NEED_YIELD_STRENGTH, Safety
from calculations.subjects.stress_life.service import LOAD_LINES
from notation.messages import Message, Term, _, say

_TABLE_ORDER = (
    "smith_dolan",
    "goodman",
    "modified_goodman",
    "gerber",
    "soderberg",
    "sines",
    "asme_elliptic",
    "langer",
    "yield",
    "swt",
    "morrow",
    "walker",
)


def criteria_table(
    work: Working,
    criterion: str,
    safety: Safety,
    at_design_life: Safety | None = None,
    lives: dict[str, Life] | None = None,
    title: Message | None = None,
) -> Table:
    columns: list[Message | float | str | None] = [say(_("Criterion")), say(_("Factor of safety"))]
    if at_design_life:
        columns.append(say(_("At the design life")))
    if lives:
        columns += [say(_("Equivalent reversed stress")), say(_("Life"))]
    rows = []
    for name in _TABLE_ORDER:
        factor: Message | Term | None = safety.factors.get(name)
        if safety.sy is None and name in NEED_YIELD_STRENGTH:
            factor = say(_("needs S_y"))
        life = lives.get(name) if lives else None
        if factor is None and life is None:
            continue
        cells: list[Message | float | str | None] = [say(LIFE_NAMES[name]), factor]
        if at_design_life:
            cells.append(at_design_life.factors.get(name))
        if lives:
            cells += [life.reversed_stress, life.cycles] if life else [None, None]
        about = [work.full_key(f"safety.{name}"), work.full_key(f"life.{name}")]
        rows.append(Row(cells, about, leading=name == criterion))
    note = say(_("Load line: {line}."), line=say(LOAD_LINES[safety.load_line]))
    return Table(title or say(_("The criteria side by side")), columns, rows, note)
