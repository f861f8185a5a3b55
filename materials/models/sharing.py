"""Labs, who may see and change a record, and the log of its changes."""

from typing import Any, Self, TypeVar

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

USER = settings.AUTH_USER_MODEL


class Role(models.TextChoices):
    VIEW = "view", _("Views")
    EDIT = "edit", _("Edits")
    MANAGE = "manage", _("Manages")


class Visibility(models.TextChoices):
    PRIVATE = "private", _("Private")
    LAB = "lab", _("Shared with its lab")
    PUBLIC = "public", _("Public on this site")


class Lab(models.Model):
    name = models.CharField(_("name"), max_length=100)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    lab = models.ForeignKey(Lab, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(USER, models.CASCADE, related_name="memberships")
    role = models.CharField(_("role"), max_length=10, choices=Role, default=Role.VIEW)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["lab", "user"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} in {self.lab}"


def labs_of(user: Any, *roles: Role) -> "models.QuerySet[Membership, Any]":
    return Membership.objects.filter(user_id=user.pk, role__in=roles or Role.values).values("lab")


def search_words(text: str) -> list[str]:
    """The first few words of a search, without the "#7" that ends a record's reference."""
    return text[:200].replace("\0", "").partition("#")[0].split()[:8]


AnyRecord = TypeVar("AnyRecord", bound="Record")


class RecordQuerySet(models.QuerySet[AnyRecord]):
    """`user` may be anonymous, or None for the public. Deleted records stay until `live()`."""

    def live(self) -> Self:
        return self.filter(deleted__isnull=True)

    def visible_to(self, user: Any) -> Self:
        allowed = Q(visibility=Visibility.PUBLIC)
        if user is not None and user.is_authenticated:
            allowed |= Q(owner=user) | Q(visibility=Visibility.LAB, lab__in=labs_of(user))
        return self.filter(allowed)

    def editable_by(self, user: Any) -> Self:
        return self._in_the_charge_of(user, Role.EDIT, Role.MANAGE)

    def shareable_by(self, user: Any) -> Self:
        return self._in_the_charge_of(user, Role.MANAGE)

    def _in_the_charge_of(self, user: Any, *roles: Role) -> Self:
        if not user.is_authenticated:
            return self.none()
        allowed = Q(owner=user) | Q(lab__in=labs_of(user, *roles)) & ~Q(
            visibility=Visibility.PRIVATE
        )
        # The administrator looks after what is public, and is a stranger to the rest.
        return self.filter(
            allowed | Q(visibility=Visibility.PUBLIC) if user.is_superuser else allowed
        )


class Tracked(models.Model):
    """`revision` lets a save notice that someone else saved first."""

    revision = models.PositiveIntegerField(default=1, editable=False)
    deleted = models.DateTimeField(null=True, editable=False)

    class Meta:
        abstract = True


class Record(Tracked):
    owner = models.ForeignKey(USER, models.SET_NULL, null=True, editable=False, related_name="+")
    lab = models.ForeignKey(
        Lab, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("lab")
    )
    visibility = models.CharField(
        _("who can see it"), max_length=10, choices=Visibility, default=Visibility.PRIVATE
    )
    # Names a record that comes with the program, however it is later renamed.
    built_in = models.CharField(max_length=120, null=True, unique=True, editable=False)  # noqa: DJ001

    class Meta:
        abstract = True


class Change(models.Model):
    """One entry in the change log of a record; a specimen's goes under its series."""

    class Action(models.TextChoices):
        CREATED = "created", _("added")
        EDITED = "edited", _("edited")
        DELETED = "deleted", _("deleted")
        RESTORED = "restored", _("restored")
        IMPORTED = "imported", _("imported")
        ADOPTED = "adopted", _("adopted a result for")

    material = models.ForeignKey("Material", models.CASCADE, null=True, related_name="changes")
    series = models.ForeignKey("Series", models.CASCADE, null=True, related_name="changes")
    load = models.ForeignKey("LoadHistory", models.CASCADE, null=True, related_name="changes")
    user = models.ForeignKey(USER, models.SET_NULL, null=True, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    action = models.CharField(max_length=10, choices=Action)
    subject = models.CharField(max_length=250)
    details = models.JSONField(default=list)  # of [label, before, after], as messages store values

    class Meta:
        ordering = ["-at", "-pk"]

    def __str__(self) -> str:
        return f"{self.user} {self.action} {self.subject}"
