import re
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from materials.families import FAMILIES, FAMILY_ALIASES
from materials.loadings import LOADINGS
from materials.models.sharing import Record, RecordQuerySet, search_words
from materials.properties import PROPERTIES


def lookup_key(name: str) -> str:
    """A name without its case, spacing and punctuation: "AA 2024-T3" finds "AA 2024 T3"."""
    return re.sub(r"[\W_]+", "", name.casefold())


class MaterialQuerySet(RecordQuerySet["Material"]):
    def matching(self, words: str) -> "MaterialQuerySet":
        """Those with every word in their name or family."""
        found = self
        for key in filter(None, map(lookup_key, search_words(words))):
            families = [
                name for name, label in FAMILIES.items() if key in lookup_key(str(_(label)))
            ]
            families += [name for alias, name in FAMILY_ALIASES.items() if key == lookup_key(alias)]
            found = found.filter(models.Q(key__contains=key) | models.Q(family__in=families))
        return found


def _number() -> "models.FloatField[float | None, float | None]":
    return models.FloatField(null=True, editable=False)


def loading_field(label: Any) -> "models.CharField[str, str]":
    """Empty where it is not known."""
    choices = [(name, _(title)) for name, title in LOADINGS.items()]
    return models.CharField(label, max_length=20, choices=choices, blank=True, default="")


class Material(Record):
    """The numbers are those of materials.properties, in the inside units."""

    designation = models.CharField(_("designation"), max_length=100)
    condition = models.CharField(_("condition"), max_length=100, blank=True)
    key = models.CharField(max_length=600, db_index=True, editable=False)
    family = models.CharField(
        _("family"), max_length=20, choices=[(name, _(label)) for name, label in FAMILIES.items()]
    )
    composition = models.CharField(_("composition"), max_length=500, blank=True)
    heat_treatment = models.CharField(_("heat treatment"), max_length=500, blank=True)
    notes = models.TextField(_("notes"), max_length=2000, blank=True)

    sut = _number()
    sy = _number()
    modulus = _number()
    hardness = _number()
    elongation = _number()
    reduction_of_area = _number()
    fatigue_limit = _number()
    sn_coefficient = _number()
    sn_exponent = _number()
    sn_shortest = _number()
    sn_longest = _number()
    sn_loading = loading_field(_("loading in the fatigue tests"))
    toughness = _number()
    threshold = _number()
    paris_c = _number()
    paris_m = _number()

    objects = MaterialQuerySet.as_manager()

    class Meta:
        ordering = ["designation", "condition", "pk"]

    def __str__(self) -> str:
        return self.name

    def save(self, **options: Any) -> None:
        self.key = lookup_key(self.name)
        super().save(**options)

    def get_absolute_url(self) -> str:
        return reverse("material", args=[self.pk])

    @property
    def name(self) -> str:
        return f"{self.designation} {self.condition}".strip()

    @property
    def reference(self) -> str:
        """What names it in a calculation. Users' materials may share a name, so they add an id."""
        return self.name if self.built_in else f"{self.name} #{self.pk}"

    @property
    def numbers(self) -> dict[str, float]:
        return {key: value for key in PROPERTIES if (value := getattr(self, key)) is not None}


class PropertySource(models.Model):
    """Where one value of a material comes from."""

    class Basis(models.TextChoices):
        MINIMUM = "minimum", _("specified minimum")
        TYPICAL = "typical", _("typical")
        ONE_TEST = "one test", _("one test")
        TESTS = "tests", _("from tests")

    material = models.ForeignKey(Material, models.CASCADE, related_name="sources")
    property = models.CharField(max_length=40)
    basis = models.CharField(max_length=20, choices=Basis, blank=True)
    citation = models.CharField(max_length=300)
    series = models.ForeignKey("Series", models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["material", "property"], name="one_source_per_value")
        ]

    def __str__(self) -> str:
        return f"{self.citation} ({self.get_basis_display()})" if self.basis else self.citation
