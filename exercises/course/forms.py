"""The forms of courses and of an exercise's rules. Times are in the course's zone."""

import copy
import zoneinfo
from datetime import datetime
from functools import cache
from typing import Any

from django import forms
from django.contrib.auth import get_user_model
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from exercises.course import deadlines
from exercises.course.student_status import StudentStatus
from exercises.models import Course, Exercise, Release, Sheet
from notation.formatting import decimal_mark, format_for_typing
from notation.messages import RefusalError
from notation.numbers import read_number
from notation.text import plain


@cache
def _zones() -> list[tuple[str, str]]:
    names = sorted(
        name for name in zoneinfo.available_timezones() if "/" in name and "Etc" not in name
    )
    return [(name, name.replace("_", " ")) for name in ("UTC", *names)]


def _time_box() -> forms.DateTimeInput:
    return forms.DateTimeInput(
        {"type": "datetime-local", "max": "2999-12-31T23:59"}, "%Y-%m-%dT%H:%M"
    )


class ClockField(forms.DateTimeField):
    """Of an hour that a change of clocks repeats, the second is meant. Django would refuse it."""

    def to_python(self, value: Any) -> datetime | None:
        unstated = timezone.get_fixed_timezone(0)
        with timezone.override(unstated):
            typed = super().to_python(value)
        if typed is None:
            return None
        if not 2000 <= typed.year < 3000:
            raise forms.ValidationError(_("Check the year."))
        if typed.tzinfo is not unstated:
            return typed
        zone, clock = timezone.get_current_timezone(), typed.replace(tzinfo=None)
        moment = deadlines.latest_moment(clock, zone)
        if moment.astimezone(zone).replace(tzinfo=None) != clock:
            raise forms.ValidationError(_("The clocks skip this time on that day. Choose another."))
        return moment


class CourseForm(forms.ModelForm):
    time_zone = forms.ChoiceField(label=_("time zone"), choices=_zones)

    class Meta:
        model = Course
        fields = ["name", "term", "convention", "units", "time_zone", "joining"]
        help_texts = {"convention": _("For the exercises that you add from now on.")}

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if self.instance.pk:
            self.fields["time_zone"].help_text = _(
                "Another zone moves no due time: each is shown on the new clock, by which late "
                "days are then counted."
            )
            self.fields["units"].help_text = _(
                "Other units change no problem: its numbers are converted, and so cease to be "
                "round. Students are told, and what they have typed keeps its unit."
            )


class CopyForm(forms.Form):
    name = forms.CharField(label=_("name"), max_length=150)
    term = forms.CharField(label=_("term"), max_length=60, required=False)
    weeks = forms.IntegerField(
        label=_("weeks by which to move the dates"),
        min_value=0,
        max_value=520,
        required=False,
        help_text=_("Empty: the dates are cleared."),
    )


class JoinForm(forms.Form):
    code = forms.CharField(label=_("join code"), max_length=20)
    name = forms.CharField(label=_("your full name"), max_length=150)
    number = forms.CharField(
        label=_("student number, if you have one"), max_length=60, required=False
    )


class InstructorForm(forms.Form):
    username = forms.CharField(label=_("user name of a co-instructor"), max_length=150)

    def clean_username(self) -> Any:
        user = get_user_model().objects.filter(username=self.cleaned_data["username"]).first()
        if user is None:
            raise forms.ValidationError(_("Nobody has that user name. Ask them to sign up first."))
        return user


class RulesForm(forms.ModelForm):
    class Meta:
        model = Exercise
        fields = [
            "opens_at",
            "due_at",
            "attempts",
            "late_days",
            "late_penalty",
            "release",
            "release_at",
            "holds_marks",
            "closes_calculators",
            "is_practice",
            "is_hidden",
        ]
        widgets = {name: _time_box() for name in ("opens_at", "due_at", "release_at")}
        field_classes = dict.fromkeys(widgets, ClockField)
        help_texts = {
            "opens_at": _("Empty: as soon as it is published."),
            "due_at": _("Moving it works out late penalties again."),
            "attempts": _("The best one counts."),
            "release": _("Never while that student can still answer."),
        }

    def clean(self) -> None:
        chosen = self.cleaned_data
        opens, due = chosen.get("opens_at"), chosen.get("due_at")
        if opens and due and due <= opens:
            self.add_error("due_at", _("This must be after the opening time."))
        if chosen.get("release") == Release.AT and not chosen.get("release_at"):
            self.add_error("release_at", _("Give the time."))
        for name in ("holds_marks", "closes_calculators"):
            if chosen.get(name) and not due:
                self.add_error(name, _("This needs a due time."))
        if chosen.get("closes_calculators") and not opens:
            self.add_error("opens_at", _("A timed test needs an opening time."))
        if chosen.get("is_practice") and self.instance.sheets.exclude(submissions=None).exists():
            self.add_error("is_practice", _("It has marks already. Make a copy for practice."))


class SheetForm(forms.ModelForm):
    """What an instructor may change for one student."""

    mark = forms.CharField(
        label=_("mark to give instead"),
        max_length=20,
        required=False,
        help_text=_("Empty: the mark that was earned."),
    )

    class Meta:
        model = Sheet
        fields = ["due_at", "extra_attempts", "mark", "comment"]
        widgets = {"due_at": _time_box(), "comment": forms.Textarea({"rows": 2})}
        field_classes = {"due_at": ClockField}
        help_texts = {"due_at": _("It counts only while it is later than the class’s.")}

    def __init__(self, data: Any, status: StudentStatus) -> None:
        self.status, sheet = status, status.sheet
        self.mark_by_hand = None if sheet.override is None else status.mark
        text = "" if self.mark_by_hand is None else format_for_typing(self.mark_by_hand)
        super().__init__(data, instance=copy.copy(sheet), initial={"mark": text}, label_suffix="")

    def clean_due_at(self) -> datetime | None:
        """One that the class's date has overtaken may stay, as it does no harm."""
        chosen: datetime | None = self.cleaned_data["due_at"]
        if chosen is None or chosen == self.status.sheet.due_at:
            return chosen
        if (of_class := self.status.exercise.due_at) is None:
            raise forms.ValidationError(_("The exercise has no due time to extend."))
        if chosen < of_class:
            raise forms.ValidationError(
                _("An extension cannot be before the class’s due time, %(time)s."),
                params={"time": date_format(timezone.localtime(of_class), "DATETIME_FORMAT")},
            )
        return chosen

    def clean_mark(self) -> float | None:
        if not (text := self.cleaned_data["mark"]):
            return None
        try:
            reading = read_number(text, decimal_mark())
        except RefusalError as refusal:
            raise forms.ValidationError(plain(refusal.message)) from None
        most = self.status.out_of
        if reading.rest or not 0 <= reading.value <= most:
            raise forms.ValidationError(
                _("Enter a mark from 0 to %(most)s."), params={"most": format_for_typing(most)}
            )
        return reading.value

    def clean(self) -> None:
        if self.cleaned_data.get("mark") is not None and not self.cleaned_data.get("comment"):
            self.add_error("comment", _("Say why the mark is changed."))
