"""Remembering how a user read some headings, so that their lab's next file is read that way."""

import hashlib
from typing import Any

from django.db.models import Q

from materials.models import ColumnChoice, Membership, Role
from materials.models.sharing import labs_of
from materials.readers.table import Table

# Questions about what a heading means. Those about a file's rows are asked afresh each time.
_OF_HEADINGS = ("column-", "which-", "unheaded", "rate-unit", "strain-unit")


def recall(user: Any, kind: str, headings: list[str]) -> ColumnChoice | None:
    """The user's own, or else the latest by someone who may add records to one of their labs."""
    colleagues = Membership.objects.filter(lab__in=labs_of(user), role__in=(Role.EDIT, Role.MANAGE))
    found = ColumnChoice.objects.filter(
        Q(owner=user) | Q(owner__in=colleagues.values("user")),
        kind=kind,
        headings=_digest(headings),
    ).select_related("owner")
    return min(found.order_by("-changed"), key=lambda one: one.owner_id != user.pk, default=None)


def remember(user: Any, kind: str, headings: list[str], table: Table) -> None:
    answers = of_headings({question.key: question.answer for question in table.questions})
    choices = {"keys": table.choices.keys, "units": table.choices.units, "answers": answers}
    if any(headings) and any(choices.values()):
        ColumnChoice.objects.update_or_create(
            owner=user, kind=kind, headings=_digest(headings), defaults={"choices": choices}
        )


def of_headings(answers: dict[str, str]) -> dict[str, str]:
    return {key: answer for key, answer in answers.items() if key.startswith(_OF_HEADINGS)}


def _digest(headings: list[str]) -> str:
    text = "\n".join(" ".join(heading.casefold().split()) for heading in headings)
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
