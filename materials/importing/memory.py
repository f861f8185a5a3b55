"""Remembering how a user read some headings, so that their lab's next file is read that way."""

import hashlib
import re
from typing import Any

from django.db.models import Q

from materials.models import ColumnChoice, Membership, Role
from materials.models.sharing import labs_of
from materials.readers.table import Table

# The controls that say what a heading means. What is said of a file's rows holds for it alone.
_OF_HEADINGS = re.compile(r"(column|unit)-\d+|answer:(column-\d+|which-.+|unheaded|\w+-unit)")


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
    choices = of_headings(
        {f"column-{index}": key for index, key in table.choices.keys.items()}
        | {f"unit-{index}": unit for index, unit in table.choices.units.items()}
        | {f"answer:{question.key}": question.answer for question in table.questions}
    )
    if any(headings) and choices:
        ColumnChoice.objects.update_or_create(
            owner=user, kind=kind, headings=_digest(headings), defaults={"choices": choices}
        )


def of_headings(said: dict[str, str]) -> dict[str, str]:
    return {name: text for name, text in said.items() if _OF_HEADINGS.fullmatch(name)}


def _digest(headings: list[str]) -> str:
    text = "\n".join(" ".join(heading.casefold().split()) for heading in headings)
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
