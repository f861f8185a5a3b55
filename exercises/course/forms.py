"""The forms of courses and of an exercise's rules. Times are in the course's zone."""

import zoneinfo
from functools import cache
from typing import Any

from django import forms
from django.contrib.auth import get_user_model
from django.utils.translation import gettext_lazy as _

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


def _within_reason(form: forms.BaseForm, *names: str) -> None:
    for name in names:
        if (time := form.cleaned_data.get(name)) and not 2000 <= time.year < 3000:
            form.add_error(name, _("Check the year."))


class CourseForm(forms.ModelForm):
    time_zone = forms.ChoiceField(label=_("time zone"), choices=_zones)

    class Meta:
        model = Course
        fields = ["name", "term", "convention", "units", "time_zone", "joining"]
        help_texts = {"convention": _("For the exercises that you add from now on.")}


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
        help_texts = {
            "opens_at": _("Empty: as soon as it is published."),
            "attempts": _("The best one counts."),
            "release": _("Never while that student can still answer."),
        }

    def clean(self) -> None:
        _within_reason(self, "opens_at", "due_at", "release_at")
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

    def __init__(self, data: Any, sheet: Sheet) -> None:
        text = "" if sheet.override is None else format_for_typing(sheet.override)
        super().__init__(data, instance=sheet, initial={"mark": text}, label_suffix="")

    def clean_mark(self) -> float | None:
        if not (text := self.cleaned_data["mark"]):
            return None
        try:
            reading = read_number(text, decimal_mark())
        except RefusalError as refusal:
            raise forms.ValidationError(plain(refusal.message)) from None
        most = self.instance.exercise.definition.points
        if reading.rest or not 0 <= reading.value <= most:
            raise forms.ValidationError(
                _("Enter a mark from 0 to %(most)s."), params={"most": format_for_typing(most)}
            )
        return reading.value

    def clean(self) -> None:
        _within_reason(self, "due_at")
        if self.cleaned_data.get("mark") is not None and not self.cleaned_data.get("comment"):
            self.add_error("comment", _("Say why the mark is changed."))
