"""Making a result of tests a property of a material."""

from typing import Any

from django.db import transaction

from materials import change_log
from materials.models import Change, Material, PropertySource
from materials.properties import PROPERTIES, conflicts
from materials.readers.values import within_limits
from notation.messages import RefusalError, say

_DESCRIPTION = ("designation", "condition", "family", "composition", "heat_treatment", "notes")


@transaction.atomic
def copy_for(user: Any, original: Material) -> Material:
    """A private copy, with its sources."""
    described = {name: getattr(original, name) for name in _DESCRIPTION}
    material = Material.objects.create(**described, **original.numbers, owner=user)
    PropertySource.objects.bulk_create(
        PropertySource(
            material=material,
            property=s.property,
            basis=s.basis,
            citation=s.citation,
            series_id=s.series_id,
        )
        for s in original.sources.all()
    )
    change_log.log(material, user, Change.Action.CREATED)
    return material


def adopt(
    material: Material, values: dict[str, float], citation: str, series_id: int | None, user: Any
) -> None:
    """Raises RefusalError if the values do not suit the material."""
    with change_log.changing(material, user, None, Change.Action.ADOPTED):
        material.refresh_from_db()
        for key, value in values.items():
            try:
                setattr(material, key, within_limits(value, PROPERTIES[key]))
            except RefusalError as refusal:
                raise _unsuitable(key, refusal.message) from None
        for key, problem in conflicts(material.numbers).items():
            raise _unsuitable(key, say(problem))
        material.save()
        source = {
            "basis": PropertySource.Basis.TESTS,
            "citation": citation[:300],
            "series_id": series_id,
        }
        for key in values:
            material.sources.update_or_create(property=key, defaults=source)


def _unsuitable(key: str, problem: Any) -> RefusalError:
    return RefusalError(key, "{name}: {problem}", name=say(PROPERTIES[key].label), problem=problem)
