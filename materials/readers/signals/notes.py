"""What a reading inferred, and what it has to ask."""

from dataclasses import dataclass
from typing import Any, Literal, Self

from notation.messages import Message, RefusalError, _, from_json, say

# A remark tells what was understood, a warning what was inferred, and a doubt what could
# reverse a verdict.
Weight = Literal["remark", "warning", "doubt"]
Topic = Literal["group", "clock", "codes", "outliers", "meaning"]


@dataclass(frozen=True)
class Note:
    weight: Weight
    message: Message

    def to_json(self) -> dict[str, Any]:
        return {"weight": self.weight, "message": self.message.to_json()}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        return cls(stored["weight"], from_json(stored["message"]))


def note(weight: Weight, text: str, /, **values: Message | float | str) -> Note:
    return Note(weight, say(text, **values))


@dataclass(frozen=True)
class Answers:
    """What the user has said about a file. An empty text is no answer."""

    join: bool = False
    group: str = ""  # the name of one, or ALL_GROUPS
    clock: str = ""  # "ignore"
    codes: str = ""  # "drop" or "keep"
    outliers: str = ""  # "drop" or "keep"
    meaning: str = ""  # "samples"
    padding: str = ""  # "keep"


ALL_GROUPS = "*"
# The title of each topic, and of its answers. A group is also chosen by its own name.
ANSWERS = {
    "group": (_("Gauge or recording"), {ALL_GROUPS: _("All, as one signal")}),
    "clock": (_("Time that does not rise"), {"ignore": _("Ignore the clock")}),
    "codes": (
        _("Codes for no reading"),
        {"drop": _("Gaps, to join across"), "keep": _("Keep them as load")},
    ),
    "outliers": (_("Outliers"), {"drop": _("Drop them"), "keep": _("Keep them as load")}),
    "meaning": (_("Meaning of the column"), {"samples": _("Samples of a load")}),
    "padding": (_("Samples that fill out a frame"), {"keep": _("Keep them as load")}),
}


class QuestionError(RefusalError):
    """A doubt that the answer named `topic` settles. `groups` are those to choose from."""

    def __init__(self, topic: Topic, message: Message, groups: tuple[str, ...] = ()) -> None:
        super().__init__("", message.key, **message.values)
        self.topic, self.groups = topic, groups
