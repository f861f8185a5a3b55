"""What a table of toughness tests says of its specimens, beyond their sizes."""

from materials.lab_files.facts import Facts
from materials.readers import vocabulary
from materials.readers.table import Table
from materials.readers.wording import listed, mentions, terms_in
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
    texts = (text[:200] for text in (*facts.lines, *table.unused))
    if line := next((text for text in texts if "groove" in terms_in(text)), ""):
        text = _("The file says “{words}”. With side grooves, give √(B·BN) as the thickness.")
        table.ask(
            "grooves", say(text, words=line[:100]), {"none": say(_("The thickness is right"))}
        )
