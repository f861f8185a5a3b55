"""Making a result of tests a property of a material."""

from typing import Any

from django.db import transaction

from materials import change_log
from materials.loadings import ASSUMED_LOADING, loading_label
from materials.models import Change, Material, PropertySource
from materials.properties import FATIGUE_STRENGTHS, PROPERTIES, conflicts
from materials.readers.values import within_limits
from notation.messages import RefusalError, _, say

_DESCRIPTION = ("designation", "condition", "family", "composition", "heat_treatment", "notes")
_MIXED_LOADINGS = {
    "sn_coefficient": _(
        "The material's S-N curve has the loading “{kept}”, and these tests have “{new}”. A curve "
        "and a limit must share one loading. Correct the loading, clear the curve, or choose "
        "another material."
    ),
    "fatigue_limit": _(
        "The material's fatigue limit has the loading “{kept}”, and these tests have “{new}”. A "
        "curve and a limit must share one loading. Correct the loading, clear the limit, or "
        "choose another material."
    ),
}


@transaction.atomic
def copy_for(user: Any, original: Material) -> Material:
    """A private copy, with its sources."""
    described = {name: getattr(original, name) for name in _DESCRIPTION}
    material = Material.objects.create(
        **described, **original.numbers, sn_loading=original.sn_loading, owner=user
    )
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


def depends_on_loading(values: dict[str, float]) -> bool:
    return any(key in values for key in FATIGUE_STRENGTHS)


def adopt(
    material: Material,
    values: dict[str, float],
    citation: str,
    series_id: int | None,
    user: Any,
    *,
    loading: str = "",
) -> None:
    """`loading` is the tests'. Raises RefusalError if the values do not suit the material."""
    with change_log.changing(material, user, None, Change.Action.ADOPTED):
        material.refresh_from_db()
        if depends_on_loading(values):
            material.sn_loading = _shared_loading(material, values, loading)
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


def _shared_loading(material: Material, values: dict[str, float], loading: str) -> str:
    """That of the new values and of the curve or limit that stays: known only if both are."""
    for key in FATIGUE_STRENGTHS:
        if key in material.numbers and key not in values:
            kept = material.sn_loading or _loading_of_source(material, key)
            if (kept or ASSUMED_LOADING) != (loading or ASSUMED_LOADING):
                labels = {"kept": say(loading_label(kept)), "new": say(loading_label(loading))}
                raise RefusalError("sn_loading", _MIXED_LOADINGS[key], **labels)
            return kept and loading
    return loading


def _loading_of_source(material: Material, key: str) -> str:
    """A series may have been given its loading after its result was adopted."""
    sources = material.sources.filter(property=key)
    return sources.values_list("series__loading", flat=True).first() or ""


def _unsuitable(key: str, problem: Any) -> RefusalError:
    return RefusalError(key, "{name}: {problem}", name=say(PROPERTIES[key].label), problem=problem)
