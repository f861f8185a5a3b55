"""What a table of toughness tests says of its specimens, beyond their sizes."""

from materials.lab_files.facts import Facts
from materials.lab_files.titles import mention_of
from materials.readers import vocabulary
from materials.readers.table import Table
from materials.readers.wording import listed, mentions
from notation.messages import _, say


def describe_specimens(table: Table, facts: Facts) -> None:
    """Their shape may be in a title. Side grooves are not allowed for, and must not pass unseen."""
    for line in facts.lines if not table.has("geometry") else ():
        shapes = [
            s for s, names in vocabulary.SHAPES.items() if mentions(line[:500], listed(names))
        ]
        if shapes:
            table.infer(_("The shape of the specimens is taken from “{words}”."), words=line[:100])
            for row in table.rows.values():
                row["geometry"] = shapes[0]
            break
    if line := mention_of({"groove"}, table, facts):
        text = _("The file says “{words}”. With side grooves, give √(B·BN) as the thickness.")
        table.ask("grooves", say(text, words=line), {"none": say(_("The thickness is right"))})
