"""Marks, and the rule for carrying forward, in a student's words."""

from typing import Any

from django.utils.translation import gettext, gettext_lazy

from exercises.course.counted_marks import carried_share
from exercises.problem.definition import Carrying, Definition, Question
from notation.formatting import format_number

_OUTCOMES = {
    "right": gettext_lazy("Right"),
    "carried": gettext_lazy("Right, from your own earlier values"),
    "wrong": gettext_lazy("Not right"),
    "blank": gettext_lazy("Not answered"),
}
_REMARKS = {
    "is_indirect": gettext_lazy(
        "This is right by another published chart, or by your own earlier right answers. "
        "The worked solution may give a slightly different value."
    ),
    "is_impossible": gettext_lazy(
        "This quantity cannot have such a value, so nothing that follows from it earns points."
    ),
    "rests_on_impossible": gettext_lazy(
        "This follows from an earlier value of yours that is impossible, so it earns no points."
    ),
}


def in_words(mark: dict[str, Any], question: Question, definition: Definition) -> dict[str, Any]:
    """Its `outcome`, any `remark` on it, and the `tone` in which to show them."""
    remark = " ".join(str(text) for name, text in _REMARKS.items() if mark.get(name))
    words = {"outcome": _OUTCOMES[mark["outcome"]], "remark": remark, "tone": mark["outcome"]}
    if mark["outcome"] != "carried":
        return words
    share = carried_share(mark, question, definition)
    if share < 1:
        words |= {"outcome": gettext("Follows from your own earlier values"), "tone": "reduced"}
    if slips := mark.get("slips"):
        text = gettext("Slips before this step: {count}. So it earns {share}.")
        words["remark"] = text.format(count=slips, share=_share_text(share))
    return words


def carrying_rule(carrying: Carrying) -> str:
    if carrying.after_one == carrying.after_more:
        text = gettext(
            "A step that follows from your own earlier values earns {one} after one slip or more."
        )
    else:
        text = gettext(
            "A step that follows from your own earlier values earns {one} after one slip, "
            "{two} after two, and {more} after three or more."
        )
    one, two, more = (_share_text(carrying.share(slips)) for slips in (1, 2, 3))
    return text.format(one=one, two=two, more=more)


def _share_text(share: float) -> str:
    if share in (0, 1):
        return gettext("all its points") if share else gettext("no points")
    return gettext("{percent} of its points").format(
        percent=f"{format_number(100 * share)}\N{NO-BREAK SPACE}%"
    )
