"""Forms for load histories."""

from typing import Any

from django import forms
from django.utils.translation import gettext

from materials.forms import RecordForm
from materials.load_columns import BLOCK_COLUMNS, MOST_BLOCKS, SAMPLING_RATE, SCALE
from materials.models import LoadHistory
from materials.readers.cells import as_text
from materials.readers.signals.notes import ANSWERS
from materials.readers.text_sheets import text_sheet
from materials.readers.understanding import understand
from materials.record_tables import flat_table
from notation.dimensions import System
from notation.messages import RefusalError
from notation.text import plain


class LoadHistoryForm(RecordForm):
    class Meta:
        model = LoadHistory
        fields = ["name", "unit", "notes", "visibility", "lab"]
        widgets = {"notes": forms.Textarea(attrs={"rows": 3})}

    def __init__(self, data: Any, instance: LoadHistory, user: Any, system: System) -> None:
        super().__init__(data, instance, user, system)
        if instance.kind == LoadHistory.Kind.SIGNAL:
            self.add_quantity(SCALE, instance.scale)
            self.fields["scale"].help_text = gettext(
                "Needed for the damage of a force, strain or voltage."
            )
            self.add_quantity(SAMPLING_RATE, instance.sampling_rate)
            self.fields["sampling_rate"].help_text = gettext("Needed for lives in hours.")
            return
        del self.fields["unit"]
        self.fields["table"] = forms.CharField(
            label=gettext("Blocks, in order"),
            help_text=gettext(
                "A row for each, under the heading. You can paste cells from a spreadsheet."
            ),
            initial=as_text(flat_table(BLOCK_COLUMNS, instance.blocks)),
            widget=forms.Textarea(attrs={"rows": 12, "class": "cells"}),
        )

    def groups(self) -> list[Any]:
        described = ("channel", "name", "unit", "scale", "sampling_rate", "join", "table", "notes")
        return [self.group("", *described), self.group(gettext("Sharing"), "visibility", "lab")]

    def clean_scale(self) -> float | None:
        scale: float | None = self.cleaned_data["scale"]
        if scale == 0:
            raise forms.ValidationError(gettext("Enter a number other than 0, or leave it empty."))
        return scale

    def clean_table(self) -> list[dict[str, Any]]:
        try:
            table = understand(text_sheet(self.cleaned_data["table"]), BLOCK_COLUMNS)
            blocks = table.values()
        except RefusalError as refusal:
            raise forms.ValidationError(plain(refusal.message, self.system)) from None
        if len(blocks) > MOST_BLOCKS:
            raise forms.ValidationError(gettext("Give up to 1000 blocks."))
        if table.unused or table.without_units:
            text = gettext(
                "Head the columns with their units: Amplitude (MPa), Mean (MPa), Cycles."
            )
            raise forms.ValidationError(text)
        return blocks

    def save(self, commit: bool = True) -> LoadHistory:
        if "table" in self.fields:
            self.instance.blocks = self.cleaned_data["table"]
            self.instance.size = len(self.instance.blocks)
        self.instance.scale = self.cleaned_data.get("scale")
        self.instance.sampling_rate = self.cleaned_data.get("sampling_rate")
        history: LoadHistory = super().save(commit)
        return history


class SignalForm(LoadHistoryForm):
    """For a signal that is still in its file. `asked` has the topics of its reader's questions."""

    def __init__(
        self,
        data: Any,
        user: Any,
        system: System,
        *,
        channels: list[dict[str, Any]],
        asked: list[str],
        groups: list[str],
    ) -> None:
        super().__init__(data, LoadHistory(kind=LoadHistory.Kind.SIGNAL, owner=user), user, system)
        options = [("", gettext("Choose one"))] + [
            (str(index), _described(index, channel)) for index, channel in enumerate(channels)
        ]
        self.fields["channel"] = forms.ChoiceField(label=gettext("Channel"), choices=options)
        self.fields["join"] = forms.BooleanField(
            label=gettext("Join across gaps (NaN and empty cells)"), required=False
        )
        self.fields["unit"].help_text = gettext("Empty: the channel's own.")
        self.fields["sampling_rate"].help_text = gettext("Empty: the file's own, if it has one.")
        for topic in ANSWERS.keys() & asked:
            label, answers = ANSWERS[topic]
            choices = [(name, name) for name in groups if topic == "group"]
            choices += [(answer, gettext(title)) for answer, title in answers.items()]
            blank = gettext("Leave them out") if topic == "padding" else gettext("Choose one")
            self.fields[topic] = forms.ChoiceField(
                label=gettext(label), choices=[("", blank), *choices], required=False
            )

    def groups(self) -> list[Any]:
        title, questions = self.group(gettext("How to read it"), *ANSWERS)
        (_none, described), sharing = super().groups()
        return [(title, questions), (gettext("Signal") if questions else "", described), sharing]


def _described(index: int, channel: dict[str, Any]) -> str:
    unit = f" ({channel['unit']})" if channel["unit"] else ""
    first = f": {channel['first']}…" if channel["first"] else ""
    return f"{index + 1}. {channel['name'] or gettext('No name')}{unit}{first}"
