"""The records that a calculation may name, as copies of their values."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from typing import Any, Protocol

from materials.builtin import built_in_materials
from materials.models import LoadHistory, Material, PropertySource, Series, lookup_key
from notation.messages import RefusalError, _

Values = dict[str, Any]
_ID = re.compile(r"#(\d{1,9})\s*$", re.ASCII)


class Catalogue(Protocol):
    def material(self, name: str) -> Values: ...

    def series(self, reference: str) -> Values: ...

    def history(self, reference: str) -> Values: ...


@dataclass(frozen=True)
class Stored:
    """What one user may see in the database. None is the public."""

    user: Any = None

    def find_material(self, name: str) -> Material:
        # Nobody's own material can take over the name of a built-in one.
        usual = {"built_in__isnull": False, "visibility": "public", "deleted": None}
        if len(found := list(Material.objects.filter(key=lookup_key(name), **usual))) == 1:
            return found[0]
        visible = Material.objects.visible_to(self.user).live()
        if numbered := _ID.search(name):
            found = list(visible.filter(pk=numbered[1]))
        else:
            found = list(visible.filter(key=lookup_key(name)))
            found = [material for material in found if material.built_in] or found
        return found[0] if len(found) == 1 else _by_designation(name, found or list(visible))

    def material(self, name: str) -> Values:
        material = self.find_material(name)
        return values_of(material, material.sources.all())

    def series(self, reference: str) -> Values:
        text = _("There is no series “{name}” that you can see. Pick one from the list.")
        series = self._named(Series, reference, text)
        details = {
            "id": series.pk,
            "name": series.name,
            "kind": series.kind,
            "ratio": series.load_ratio,
            "loading": series.loading,
        }
        return details | {"rows": series.flat_rows()}

    def history(self, reference: str) -> Values:
        """Without a signal's samples, which never change and so need no copy."""
        text = _("There is no load history “{name}” that you can see. Pick one from the list.")
        history = self._named(LoadHistory, reference, text)
        names = ("id", "name", "kind", "size", "blocks", "unit", "scale", "joined")
        return {name: getattr(history, name) for name in (*names, "sampling_rate", "reading_notes")}

    def _named(self, model: Any, reference: str, otherwise: str) -> Any:
        visible, numbered = model.objects.visible_to(self.user).live(), _ID.search(reference)
        found = (visible.filter(pk=numbered[1]) if numbered else visible.filter(name=reference))[:2]
        if len(found) != 1:
            raise RefusalError("", otherwise, name=reference)
        return found[0]


@dataclass
class Copying:
    """Keeps a copy of what it gives, so that later edits never change a calculation."""

    source: Stored
    records: Values = field(
        default_factory=lambda: {"material": {}, "series": {}, "history": {}, "material_ids": []}
    )

    def material(self, name: str) -> Values:
        material = self.source.find_material(name)
        self.records["material_ids"].append(material.pk)
        return dict(
            self.records["material"].setdefault(name, values_of(material, material.sources.all()))
        )

    def series(self, reference: str) -> Values:
        return dict(self.records["series"].setdefault(reference, self.source.series(reference)))

    def history(self, reference: str) -> Values:
        return dict(self.records["history"].setdefault(reference, self.source.history(reference)))


@dataclass(frozen=True)
class Copied:
    """The records that `Copying` kept."""

    records: Values

    def material(self, name: str) -> Values:
        return dict(self.records["material"][name])

    def series(self, reference: str) -> Values:
        return dict(self.records["series"][reference])

    def history(self, reference: str) -> Values:
        return dict(self.records["history"][reference])

    def are_visible_to(self, user: Any) -> bool:
        used: dict[Any, set[int]] = {
            Material: set(self.records["material_ids"]),
            Series: {series["id"] for series in self.records["series"].values()},
            LoadHistory: {history["id"] for history in self.records["history"].values()},
        }
        return all(
            model.objects.visible_to(user).filter(pk__in=ids).count() == len(ids)
            for model, ids in used.items()
            if ids
        )


class _BuiltIn:
    """The built-in materials, without a database."""

    def material(self, name: str) -> Values:
        entries, key = _built_in_by_key(), lookup_key(name)
        if key not in entries:
            key = _by_designation(name, [material for material, _sources in entries.values()]).key
        return values_of(*entries[key])

    def series(self, reference: str) -> Values:
        raise RefusalError("", _("There are no stored records until the site has been started."))

    history = series


BUILT_IN: Catalogue = _BuiltIn()


def values_of(material: Material, sources: Iterable[PropertySource]) -> Values:
    """In the form that a calculator's `material` input takes."""
    cited = [source for source in sources if source.property in material.numbers]
    return {
        "name": material.name,
        "family": material.family,
        "annealed": material.family == "aluminium" and material.condition == "O",
        **material.numbers,
        **({"sn_loading": material.sn_loading} if material.sn_loading else {}),
        "sources": {
            s.property: f"{s.citation} ({s.basis})" if s.basis else s.citation for s in cited
        },
        "tests": {source.property: source.series_id for source in cited if source.series_id},
    }


@cache
def _built_in_by_key() -> dict[str, tuple[Material, list[PropertySource]]]:
    return {material.key: (material, sources) for material, sources in built_in_materials()}


def _by_designation(name: str, materials: list[Material]) -> Material:
    """The only material with this designation; otherwise a refusal that suggests names."""
    key = lookup_key(name)
    same = [material for material in materials if lookup_key(material.designation) == key]
    # "6061-T6" is enough for "AA 6061 T6", but a bare "020 CD" is not for "AISI 1020 CD".
    same = same or [
        m for m in materials if key and key == lookup_key(m.name.partition(" ")[2]) and m.built_in
    ]
    if len(same) == 1 and "#" not in name:
        return same[0]
    alike = get_close_matches(key, {material.key for material in materials})
    close = [m for m in materials if key and key in m.key] or [
        m for m in materials if m.key in alike
    ]
    if not close:
        raise RefusalError(
            "",
            _("There is no material “{name}”. Pick one from the library, or give its strengths."),
            name=name,
        )
    raise RefusalError(
        "",
        _("No one material is named “{name}”. Did you mean {names}?"),
        name=name,
        names=" / ".join(material.reference for material in close[:5]),
    )
