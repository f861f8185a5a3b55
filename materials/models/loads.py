"""Load histories: block programmes, and measured signals."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from materials.models.sharing import Record, RecordQuerySet, search_words


class LoadHistoryQuerySet(RecordQuerySet["LoadHistory"]):
    def matching(self, words: str) -> "LoadHistoryQuerySet":
        found = self
        for word in search_words(words):
            found = found.filter(
                models.Q(name__icontains=word)
                | models.Q(channel__icontains=word)
                | models.Q(notes__icontains=word)
            )
        return found


class LoadHistory(Record):
    """A signal's samples are in its own `unit`, and never change once they are stored."""

    class Kind(models.TextChoices):
        SIGNAL = "signal", _("Measured signal")
        BLOCKS = "blocks", _("Block programme")

    name = models.CharField(_("name"), max_length=150)
    kind = models.CharField(max_length=10, choices=Kind, editable=False)
    notes = models.TextField(_("source and notes"), max_length=2000, blank=True)
    size = models.PositiveIntegerField(default=0, editable=False)  # samples or blocks

    blocks = models.JSONField(default=list, editable=False)

    file_name = models.CharField(max_length=200, blank=True, editable=False)
    channel = models.CharField(max_length=150, blank=True, editable=False)
    unit = models.CharField(_("unit of the samples"), max_length=40, blank=True)
    scale = models.FloatField(null=True, editable=False)  # MPa for each `unit`
    joined = models.PositiveIntegerField(default=0, editable=False)  # missing values
    sampling_rate = models.FloatField(null=True, editable=False)  # Hz
    reading_notes = models.JSONField(default=list, editable=False)  # what its reader inferred

    objects = LoadHistoryQuerySet.as_manager()

    class Meta:
        ordering = ["name", "pk"]
        verbose_name_plural = "load histories"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("load-history", args=[self.pk])

    @property
    def reference(self) -> str:
        return f"{self.name} #{self.pk}"


class SampleChunk(models.Model):
    """A run of samples, as materials.samples packs it, with the outline that a plot needs."""

    history = models.ForeignKey(LoadHistory, models.CASCADE, related_name="chunks")
    number = models.PositiveIntegerField()
    samples = models.BinaryField()
    outline = models.BinaryField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["history", "number"], name="one_chunk")]

    def __str__(self) -> str:
        return f"{self.history_id}/{self.number}"
