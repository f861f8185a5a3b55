import uuid
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from calculations import fast_json
from calculations.engine.report import Report
from materials.catalogue import Copied
from materials.models import LoadHistory
from notation.messages import Message, from_json


class Status(models.TextChoices):
    QUEUED = "queued", _("Waiting")
    RUNNING = "running", _("Running")
    DONE = "done", _("Done")
    FAILED = "failed", _("Failed")
    CANCELLED = "cancelled", _("Cancelled")


class Queue(models.TextChoices):
    QUICK = "quick"
    LONG = "long"


UNFINISHED = (Status.QUEUED, Status.RUNNING)


class Job(models.Model):
    """Work for a worker. The row is the truth: the broker carries only its id."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created = models.DateTimeField(auto_now_add=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    queue = models.CharField(max_length=5, choices=Queue, default=Queue.QUICK)
    account = models.CharField(max_length=80, blank=True)  # whose turn it takes
    progress = models.FloatField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    lease = models.UUIDField(null=True, editable=False)
    overdue_at = models.DateTimeField(null=True)  # when an unfinished job is sent again
    version = models.CharField(max_length=20, blank=True)  # of the program that ran it
    finished = models.DateTimeField(null=True)
    errors = models.JSONField(default=dict)

    class Meta:
        abstract = True

    @property
    def percent(self) -> str:
        return str(round(100 * self.progress))

    @property
    def is_unfinished(self) -> bool:
        return self.status in UNFINISHED

    def load_errors(self) -> dict[str, Message]:
        return {path: from_json(stored) for path, stored in self.errors.items()}


class Calculation(Job):
    """One request and what came of it.

    Whoever has the address, which cannot be guessed, may read it, if they may see the records
    that it used. Only the owner may change it.
    """

    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, blank=True, related_name="calculations"
    )
    name = models.CharField(_("name"), max_length=120, blank=True)
    calculator = models.CharField(max_length=40)
    inputs = models.JSONField()
    records = models.JSONField()  # the records that it named, as they were then
    report = fast_json.DocumentField(null=True)

    class Meta:
        ordering = ["-created"]
        indexes = [
            models.Index(fields=["owner", "-created"]),
            models.Index(fields=["status", "account"]),
        ]

    def __str__(self) -> str:
        return self.name or f"{self.calculator} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("result", args=[self.pk])

    def load_report(self) -> Report:
        return Report.from_json(self.report or {})

    def is_readable_by(self, user: Any) -> bool:
        return (self.owner_id is not None and self.owner_id == user.pk) or Copied(
            self.records
        ).are_visible_to(user)


class SignalImport(Job):
    """An uploaded file, and the job of reading it. It is dropped after a day.

    It has no status until its owner has chosen how to read it.
    """

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    status = models.CharField(max_length=10, choices=Status, blank=True)
    file_name = models.CharField(max_length=200)
    decimal_mark = models.CharField(max_length=1, blank=True)
    channels = models.JSONField()
    choices = models.JSONField()
    history = models.ForeignKey(LoadHistory, models.CASCADE, null=True, related_name="+")

    def __str__(self) -> str:
        return self.file_name


class FilePart(models.Model):
    upload = models.ForeignKey(SignalImport, models.CASCADE, related_name="parts")
    content = models.BinaryField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.upload_id}/{self.pk}"


class ValidationRun(Job):
    """Solving the reference cases. `prepare` drops it, so that each upgrade solves them again."""

    values = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"validation {self.version}"


class WorkerSighting(models.Model):
    """When a worker last showed that it is alive, for the health route."""

    name = models.CharField(max_length=200)
    queue = models.CharField(max_length=5, choices=Queue)
    seen = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["name", "queue"], name="one_sighting")]

    def __str__(self) -> str:
        return f"{self.name} ({self.queue})"
