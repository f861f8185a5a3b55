import secrets
import zoneinfo

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from calculations.models import Job
from calculations.subjects.stress_life.service import CONVENTIONS
from exercises.problem import fingerprints
from exercises.problem.definition import Definition, points_of
from notation.dimensions import System
from notation.preferences import as_system

_CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that looks like another


def new_code() -> str:
    return "".join(secrets.choice(_CODE_LETTERS) for _letter in range(8))


def new_seed() -> str:
    return secrets.token_hex(16)


class Course(models.Model):
    name = models.CharField(_("name"), max_length=150)
    term = models.CharField(_("term"), max_length=60, blank=True)
    instructors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="taught_courses")
    code = models.CharField(max_length=8, unique=True, default=new_code, editable=False)
    joining = models.CharField(
        _("who may join with the code"),
        max_length=6,
        default="anyone",
        choices=[
            ("anyone", _("Anyone")),
            ("roster", _("Those on the roster")),
            ("nobody", _("Nobody")),
        ],
    )
    convention = models.CharField(
        _("textbook"),
        max_length=20,
        default="galeano",
        choices=[(key, _(title)) for key, title in CONVENTIONS.items()],
    )
    units = models.CharField(
        _("units"), max_length=2, default="si", choices=[("si", _("SI")), ("us", _("US customary"))]
    )
    time_zone = models.CharField(_("time zone"), max_length=60, default="UTC")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.name}, {self.term}" if self.term else self.name

    def get_absolute_url(self) -> str:
        return reverse("course", args=[self.pk])

    @property
    def system(self) -> System:
        return as_system(self.units)

    @property
    def zone(self) -> zoneinfo.ZoneInfo:
        return zoneinfo.ZoneInfo(self.time_zone)


class Enrolment(models.Model):
    """A student, or a line of the roster that waits for one. A removed student's work is kept."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="enrolments"
    )
    name = models.CharField(_("full name"), max_length=150)
    number = models.CharField(_("student number"), max_length=60, blank=True)
    email = models.CharField(max_length=254, blank=True)
    is_removed = models.BooleanField(default=False)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_enrolment")]

    def __str__(self) -> str:
        return self.name


class Release(models.TextChoices):
    CLOSING = "closing", _("When answers are no longer taken")
    FINISHED = "finished", _("When the student has full marks or no attempt left")
    AT = "at", _("At a set time")
    NEVER = "never", _("Never")


class Exercise(models.Model):
    """Students see `published`; instructors edit `draft`, which a check turns into it."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="exercises")
    draft = models.JSONField()
    published = models.JSONField(null=True)
    edition = models.PositiveIntegerField(default=0)  # how often it was published or marked again
    corrected_at = models.DateTimeField(null=True)  # when what students see of it last changed
    program = models.CharField(max_length=32, blank=True)  # the last that agreed with its marks
    variants = models.JSONField(default=list)  # checked, in the order in which they are handed out
    seed = models.CharField(max_length=32, default=new_seed, editable=False)

    is_hidden = models.BooleanField(_("Hide it from students"), default=False)
    is_practice = models.BooleanField(
        _("For practice: no marks, fresh numbers on demand, and the solution after each try"),
        default=False,
    )
    opens_at = models.DateTimeField(_("opens"), null=True, blank=True)
    due_at = models.DateTimeField(_("due"), null=True, blank=True)
    attempts = models.PositiveSmallIntegerField(
        _("attempts"), default=3, validators=[MinValueValidator(1), MaxValueValidator(100)]
    )
    late_days = models.PositiveSmallIntegerField(
        _("days for which late answers are taken"), default=0, validators=[MaxValueValidator(365)]
    )
    late_penalty = models.PositiveSmallIntegerField(
        _("per cent lost for each day begun"), default=10, validators=[MaxValueValidator(100)]
    )
    release = models.CharField(
        _("the worked solution appears"), max_length=10, choices=Release, default=Release.CLOSING
    )
    release_at = models.DateTimeField(
        _("time at which the solution appears"), null=True, blank=True
    )
    holds_marks = models.BooleanField(
        _("Keep marks and feedback back until answers are no longer taken"), default=False
    )
    closes_calculators = models.BooleanField(
        _("A timed test: close the calculators to this course’s students while it is open"),
        default=False,
    )

    class Meta:
        ordering = [models.F("due_at").asc(nulls_last=True), "pk"]

    def __str__(self) -> str:
        return self.definition.words.title or str(_("Untitled exercise"))

    def get_absolute_url(self) -> str:
        return reverse("exercise", args=[self.pk])

    @cached_property
    def definition(self) -> Definition:
        """The published one, if there is one."""
        return Definition.model_validate(self.published or self.draft)

    @property
    def drafted(self) -> Definition:
        return Definition.model_validate(self.draft)

    @property
    def has_changes(self) -> bool:
        return self.published is not None and self.draft != self.published

    @property
    def is_from_another_program(self) -> bool:
        """Then today's solution may not be the one that gave its marks."""
        return self.published is not None and self.program != fingerprints.of_program()


class AnswerKey(models.Model):
    """The right answers that a published exercise's marks rest on, and what each step is called."""

    exercise = models.OneToOneField(Exercise, models.CASCADE, related_name="answer_key")
    steps = models.JSONField()
    answers = models.JSONField()
    is_assumed = models.BooleanField(default=False)  # made by a later program than published it

    def __str__(self) -> str:
        return str(self.exercise_id)


class Picture(models.Model):
    exercise = models.ForeignKey(Exercise, models.CASCADE, related_name="pictures")
    content_type = models.CharField(max_length=20)
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.exercise_id}/{self.pk}"


class Sheet(models.Model):
    """One student's copy of an exercise. Its numbers, once seen, never change."""

    exercise = models.ForeignKey(Exercise, models.CASCADE, related_name="sheets")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="sheets")
    values = models.JSONField(null=True)  # none until it is first opened
    draft = models.JSONField(default=dict)
    due_at = models.DateTimeField(_("due, for this student"), null=True, blank=True)
    extra_attempts = models.PositiveSmallIntegerField(
        _("extra attempts"), default=0, validators=[MaxValueValidator(100)]
    )
    solution_seen = models.DateTimeField(null=True)
    override = models.FloatField(null=True)
    comment = models.TextField(_("comment to the student"), max_length=2000, blank=True)
    overridden_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    overridden_at = models.DateTimeField(null=True)
    last_shown = models.JSONField(default=dict)  # to its student: the deadline, the mark and so on
    notices = models.JSONField(default=list)  # of changes in that, until they are dismissed

    class Meta:
        constraints = [models.UniqueConstraint(fields=["exercise", "enrolment"], name="one_sheet")]

    def __str__(self) -> str:
        return f"{self.exercise_id}/{self.enrolment_id}"


class Submission(Job):
    """An attempt, and the job of marking it. `answers` holds each text and how it was read."""

    sheet = models.ForeignKey(Sheet, models.CASCADE, related_name="submissions")
    number = models.PositiveSmallIntegerField()
    received = models.DateTimeField()
    answers = models.JSONField()
    marks = models.JSONField(null=True)  # by the key of each question

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["sheet", "number"], name="one_attempt")]
        indexes = [models.Index(fields=["status", "account"])]

    def __str__(self) -> str:
        return f"{self.sheet_id}/{self.number}"

    @property
    def points(self) -> float | None:
        """As stored. Pages show what they count for today: `StudentStatus.points`."""
        return None if self.marks is None else points_of(self.marks)


class Check(Job):
    """The job that tries a draft's variants and marks the submissions by it, changing nothing."""

    exercise = models.ForeignKey(Exercise, models.CASCADE, related_name="checks")
    definition = models.JSONField()
    findings = models.JSONField(null=True)

    def __str__(self) -> str:
        return str(self.pk)


class Recheck(Job):
    """The job that compares a published exercise's solutions by a new program with its answer key.

    It changes no mark. `changes` is what to tell, if anything; `findings` is for marking again.
    """

    exercise = models.ForeignKey(Exercise, models.CASCADE, related_name="rechecks")
    program = models.CharField(max_length=32)
    changes = models.JSONField(null=True)
    findings = models.JSONField(null=True)

    def __str__(self) -> str:
        return str(self.pk)

    @property
    def is_of_marking_only(self) -> bool:
        """No solution is known to differ, but the same answers would get other marks."""
        return self.changes is not None and not (self.changes["steps"] or self.changes["reason"])
