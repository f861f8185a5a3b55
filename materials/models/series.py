import uuid
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from materials.models.material import Material, loading_field
from materials.models.sharing import USER, Record, RecordQuerySet, Tracked, search_words
from materials.series_kinds import DESCRIPTIONS, IDENTIFIER, KINDS, NOTES, Kind

TEXT_FIELDS = tuple(column.key for column in (IDENTIFIER, *DESCRIPTIONS, NOTES))


class SeriesQuerySet(RecordQuerySet["Series"]):
    def matching(self, words: str, user: Any) -> "SeriesQuerySet":
        found, materials = self, Material.objects.visible_to(user)
        for word in search_words(words):
            anywhere = models.Q(material__in=materials.filter(designation__icontains=word))
            for name in ("name", "machine", "operator", "environment"):
                anywhere |= models.Q(**{f"{name}__icontains": word})
            found = found.filter(anywhere)
        return found


class Series(Record):
    name = models.CharField(_("name"), max_length=150)
    kind = models.CharField(
        _("kind of test"), max_length=20, choices=[(key, _(k.title)) for key, k in KINDS.items()]
    )
    material = models.ForeignKey(
        Material,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="series",
        verbose_name=_("material"),
    )
    machine = models.CharField(_("machine"), max_length=200, blank=True)
    loading = loading_field(_("loading"))
    load_ratio = models.FloatField(null=True, editable=False)
    frequency = models.FloatField(null=True, editable=False)
    environment = models.CharField(_("environment"), max_length=200, blank=True)
    operator = models.CharField(_("operator"), max_length=200, blank=True)
    notes = models.TextField(_("source and notes"), max_length=2000, blank=True)

    objects = SeriesQuerySet.as_manager()

    class Meta:
        ordering = ["name", "pk"]
        verbose_name_plural = "series"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("series", args=[self.pk])

    @property
    def reference(self) -> str:
        return f"{self.name} #{self.pk}"

    @property
    def layout(self) -> Kind:
        return KINDS[self.kind]

    def material_for(self, user: Any) -> Material | None:
        """A series may be shared more widely than its material is."""
        return Material.objects.visible_to(user).live().filter(series=self).first()

    def flat_rows(self) -> list[dict[str, Any]]:
        return [row for specimen in self.specimens.filter(deleted=None) for row in specimen.rows()]


class Specimen(Tracked):
    """It is shared as its series is. Numbers are in the inside units, by the kind's column keys."""

    series = models.ForeignKey(Series, models.CASCADE, related_name="specimens")
    identifier = models.CharField(_("identifier"), max_length=60)
    geometry = models.CharField(_("geometry"), max_length=200, blank=True)
    notch = models.CharField(_("notch"), max_length=200, blank=True)
    finish = models.CharField(_("finish"), max_length=200, blank=True)
    notes = models.TextField(_("notes"), max_length=2000, blank=True)
    values = models.JSONField(default=dict, editable=False)
    readings = models.JSONField(default=list, editable=False)
    # Columns of its file that have no meaning here, as [heading, cells]. There is one cell, or
    # one for each reading.
    other_columns = models.JSONField(default=list, editable=False)

    class Meta:
        ordering = ["pk"]  # the order of testing, which a staircase depends on

    def __str__(self) -> str:
        return self.identifier

    def get_absolute_url(self) -> str:
        return reverse("specimen", args=[self.pk])

    def rows(self) -> list[dict[str, Any]]:
        own = {
            name: getattr(self, name) for name in TEXT_FIELDS if getattr(self, name)
        } | self.values
        return [own | reading for reading in self.readings] or [own]


class Photograph(Tracked):
    """Kept in the database, so that it is reached only through a check of who is asking."""

    specimen = models.ForeignKey(Specimen, models.CASCADE, related_name="photographs")
    caption = models.CharField(_("caption"), max_length=200, blank=True)
    content_type = models.CharField(max_length=20)
    content = models.BinaryField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.caption or f"{_('Photograph')} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("photograph", args=[self.pk])


class Upload(models.Model):
    """A table between its upload and its import. It is dropped then, or after a day.

    Of several files that were sent together, the `first` stands for them all.
    """

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.ForeignKey(USER, models.CASCADE, related_name="+")
    created = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=150)
    content = models.BinaryField()
    kind = models.CharField(max_length=20)  # of series, or "materials"
    series = models.ForeignKey(Series, models.CASCADE, null=True, related_name="+")  # to add to
    first = models.ForeignKey("self", models.CASCADE, null=True, related_name="companions")
    corrections = models.JSONField(default=dict)  # as materials.importing.corrections keeps them

    def __str__(self) -> str:
        return self.name


class ColumnChoice(models.Model):
    """What a user said that the columns under some headings are, for their lab's next file."""

    owner = models.ForeignKey(USER, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=20)
    headings = models.CharField(max_length=64, db_index=True)  # a digest of them
    choices = models.JSONField()  # by the name of the preview's control
    changed = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["owner", "kind", "headings"], name="one_column_choice")
        ]

    def __str__(self) -> str:
        return f"{self.owner}: {self.kind}"
