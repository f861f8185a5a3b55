"""Forms for the lab's records."""

from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext, gettext_lazy

from materials import other_columns
from materials.loadings import UNKNOWN_LOADING
from materials.models import (
    Lab,
    Material,
    Membership,
    PropertySource,
    Role,
    Series,
    Specimen,
    Visibility,
)
from materials.models.sharing import labs_of
from materials.properties import FATIGUE_GROUP, GROUPS, PROPERTIES, conflicts
from materials.readers.cells import Cell, as_text, cell_text
from materials.readers.columns import Column
from materials.readers.text_sheets import text_sheet
from materials.readers.understanding import understand
from materials.readers.values import within_limits
from materials.record_tables import flat_table
from materials.series_details import FREQUENCY, LOAD_RATIO
from materials.series_kinds import RUNOUT
from notation.dimensions import System
from notation.formatting import decimal_mark, format_for_typing
from notation.messages import RefusalError, say
from notation.numbers import read_number
from notation.text import html, plain, unit_label
from notation.units import to_inside, to_shown

_LINES = forms.Textarea(attrs={"rows": 3})


class QuantityField(forms.CharField):
    """A number in the reader's units. Left as it was shown, it keeps every stored figure."""

    def __init__(self, column: Column, system: System, stored: float | None) -> None:
        assert column.dimension
        self.column, self.system, self.stored = column, system, stored
        self.unit = unit_label(column.dimension, system)
        text = (
            ""
            if stored is None
            else format_for_typing(to_shown(stored, column.dimension, system), 5e-7)
        )
        super().__init__(
            label=html(say(column.label)), required=column.required, initial=text, max_length=60
        )

    def clean(self, value: Any) -> Any:
        text, dimension = super().clean(value), self.column.dimension
        if not text or text == self.initial or dimension is None:
            return self.stored if text else None
        try:
            reading = read_number(text, decimal_mark())
            number = to_inside(
                reading.value, reading.rest or dimension.unit(self.system), dimension
            )
            if reading.doubtful and dimension.inside == "cycles":
                read_number(
                    text, "," if decimal_mark() == "." else "."
                )  # refuses with both readings
            return within_limits(number, self.column)
        except RefusalError as refusal:
            raise forms.ValidationError(plain(refusal.message, self.system)) from None


class TrackedForm(forms.ModelForm):
    """Carries the revision that was read, and the units that its numbers are in."""

    seen_revision = forms.IntegerField(
        widget=forms.HiddenInput, required=False, max_value=2**31 - 1
    )
    units = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any, instance: Any, user: Any, system: System, **options: Any) -> None:
        super().__init__(data, instance=instance, label_suffix="", **options)
        self.user, self.system = user, system
        self.fields["seen_revision"].initial, self.fields["units"].initial = (
            instance.revision,
            system,
        )

    def add_quantity(self, column: Column, stored: float | None) -> None:
        self.fields[column.key] = QuantityField(column, self.system, stored)

    def name_blank(self, name: str, label: str) -> None:
        """Say what it means to leave this choice unmade."""
        field: Any = self.fields[name]
        field.choices = [(key, title if key else label) for key, title in field.choices]

    def group(self, title: str, *names: str) -> tuple[str, list[forms.BoundField]]:
        return title, [self[name] for name in names if name in self.fields]


class RecordForm(TrackedForm):
    """Only its owner, or a manager of its lab, changes who can see a record."""

    def __init__(self, data: Any, instance: Any, user: Any, system: System, **options: Any) -> None:
        super().__init__(data, instance, user, system, **options)
        if (
            instance.pk
            and not type(instance).objects.shareable_by(user).filter(pk=instance.pk).exists()
        ):
            del self.fields["lab"], self.fields["visibility"]
            return
        lab: Any = self.fields["lab"]
        lab.queryset = Lab.objects.filter(
            Q(pk__in=labs_of(user, Role.EDIT, Role.MANAGE)) | Q(pk=instance.lab_id)
        )
        lab.empty_label = gettext("None")

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("visibility") == Visibility.LAB and not self.cleaned_data.get(
            "lab"
        ):
            self.add_error("lab", gettext("Choose the lab to share it with."))
        return self.cleaned_data


class MaterialForm(RecordForm):
    class Meta:
        model = Material
        fields = [
            "designation",
            "condition",
            "family",
            "composition",
            "heat_treatment",
            "notes",
            "sn_loading",
            "visibility",
            "lab",
        ]
        widgets = {"notes": _LINES}

    def __init__(self, data: Any, instance: Material, user: Any, system: System) -> None:
        super().__init__(data, instance, user, system)
        self.sources = {s.property: s for s in instance.sources.all()} if instance.pk else {}
        self.before = instance.numbers
        self.name_blank("sn_loading", gettext(UNKNOWN_LOADING))
        self.fields["sn_loading"].help_text = gettext("Of both the limit and the curve.")
        for key, column in PROPERTIES.items():
            self.add_quantity(column, getattr(instance, key))
            citation = self.sources[key].citation if key in self.sources else ""
            self.fields[f"{key}_source"] = forms.CharField(
                label=gettext("Its source"), required=False, max_length=300, initial=citation
            )

    def groups(self) -> list[Any]:
        described = ("designation", "condition", "family", "composition", "heat_treatment", "notes")
        properties = [
            self.group(
                gettext(title),
                *(name for c in columns for name in (c.key, f"{c.key}_source")),
                *(["sn_loading"] if title == FATIGUE_GROUP else []),
            )
            for title, columns in GROUPS.items()
        ]
        return [
            self.group("", *described),
            *properties,
            self.group(gettext("Sharing"), "visibility", "lab"),
        ]

    def clean(self) -> dict[str, Any]:
        if not self.errors.keys() & PROPERTIES.keys():
            for key, problem in conflicts(self.cleaned_data).items():
                self.add_error(key, gettext(problem))
        return super().clean()

    def save(self, commit: bool = True) -> Material:
        for key in PROPERTIES:
            setattr(self.instance, key, self.cleaned_data[key])
        material: Material = super().save()
        for key in PROPERTIES:
            value, citation, old = (
                self.cleaned_data[key],
                self.cleaned_data[f"{key}_source"],
                self.sources.get(key),
            )
            same_citation = old is not None and old.citation == citation
            if same_citation and value == self.before.get(key):
                continue
            material.sources.filter(property=key).delete()
            # A changed value is no longer what its old source said.
            if value is not None and citation and not same_citation:
                PropertySource.objects.create(material=material, property=key, citation=citation)
        return material


class SeriesForm(RecordForm):
    class Meta:
        model = Series
        fields = [
            "name",
            "kind",
            "material",
            "loading",
            "machine",
            "environment",
            "operator",
            "notes",
            "visibility",
            "lab",
        ]
        widgets = {"notes": _LINES}

    def __init__(
        self, data: Any, instance: Series, user: Any, system: System, **options: Any
    ) -> None:
        super().__init__(data, instance, user, system, **options)
        if instance.kind:
            del self.fields["kind"]  # its specimens' values depend on it
        material: Any = self.fields["material"]
        material.queryset = Material.objects.visible_to(user).live()
        material.label_from_instance, material.empty_label = (
            lambda m: m.reference,
            gettext("Not stated"),
        )
        if instance.material_id and not material.queryset.filter(pk=instance.material_id).exists():
            del self.fields["material"]
        for column in (LOAD_RATIO, FREQUENCY):
            self.add_quantity(column, getattr(instance, column.key))
        self.name_blank("loading", gettext("Not stated"))
        self.fields["loading"].help_text = gettext("An adopted curve or fatigue limit keeps this.")
        self.fields["load_ratio"].help_text = gettext("−1 for rotating bending.")

    def groups(self) -> list[Any]:
        conditions = ("load_ratio", "frequency", "machine", "environment", "operator", "notes")
        return [
            self.group("", "name", "kind", "material"),
            self.group(gettext("Conditions"), "loading", *conditions),
            self.group(gettext("Sharing"), "visibility", "lab"),
        ]

    def save(self, commit: bool = True) -> Series:
        for column in (LOAD_RATIO, FREQUENCY):
            if column.key in self.fields:
                setattr(self.instance, column.key, self.cleaned_data[column.key])
        series: Series = super().save(commit)
        return series


class SpecimenForm(TrackedForm):
    class Meta:
        model = Specimen
        fields = ["identifier", "geometry", "notch", "finish", "notes"]
        widgets = {"notes": _LINES}

    def __init__(self, data: Any, instance: Specimen, user: Any, system: System) -> None:
        super().__init__(data, instance, user, system)
        self.layout = instance.series.layout
        for column in self.layout.values:
            if column.key == RUNOUT.key:
                label, stored = (
                    gettext("It did not break (run-out)"),
                    instance.values.get(column.key),
                )
                self.fields[column.key] = forms.BooleanField(
                    label=label, required=False, initial=stored
                )
            else:
                self.add_quantity(column, instance.values.get(column.key))
        self.beside_readings: other_columns.Kept = []
        self.kept = other_columns.of_specimen(instance)
        for place, (heading, cell) in enumerate(self.kept.items()):
            self.fields[f"other-{place}"] = forms.CharField(
                label=heading, initial=cell_text(cell), required=False, max_length=2000
            )
        if self.layout.readings:
            self.fields["table"] = forms.CharField(
                label=gettext("Readings"),
                help_text=gettext(
                    "A row for each, under the heading. You can paste cells from a spreadsheet."
                ),
                initial=as_text(_readings_table(instance)),
                widget=forms.Textarea(attrs={"rows": 12, "class": "cells"}),
            )

    def groups(self) -> list[Any]:
        results = (column.key for column in self.layout.values)
        others = (name for name in self.fields if name.startswith("other-"))
        return [
            self.group("", "identifier", *results, "table"),
            self.group(gettext("Description"), "geometry", "notch", "finish", "notes", *others),
        ]

    def clean_table(self) -> list[dict[str, Any]]:
        try:
            table = understand(text_sheet(self.cleaned_data["table"]), self.layout.readings)
            readings = table.values()
        except RefusalError as refusal:
            raise forms.ValidationError(plain(refusal.message, self.system)) from None
        self.beside_readings = other_columns.kept_columns(
            table, table.other_columns(), list(table.rows)
        )
        return readings

    def save(self, commit: bool = True) -> Specimen:
        values = {column.key: self.cleaned_data[column.key] for column in self.layout.values}
        self.instance.values = {key: value for key, value in values.items() if value is not None}
        self.instance.readings = self.cleaned_data.get("table", [])
        self.instance.other_columns = self._other_columns()
        specimen: Specimen = super().save()
        return specimen

    def _other_columns(self) -> other_columns.Kept:
        """A cell that was left as it was shown stays a number, if it was one."""
        columns = {}
        for place, (heading, cell) in enumerate(self.kept.items()):
            if text := self.cleaned_data[f"other-{place}"]:
                columns[heading] = [cell if text == cell_text(cell) else text]
        return [list(pair) for pair in (columns | dict(self.beside_readings)).items()]


def _readings_table(specimen: Specimen) -> list[list[Cell]]:
    """With the other columns beside them, which must stay in step as rows are added or cut."""
    heading, *rows = flat_table(specimen.series.layout.readings, specimen.readings)
    others = other_columns.of_readings(specimen)
    added = ([cells[place] for cells in others.values()] for place in range(len(rows)))
    return [heading + list(others), *(row + more for row, more in zip(rows, added, strict=True))]


class LabForm(forms.ModelForm):
    class Meta:
        model = Lab
        fields = ["name"]
        labels = {"name": gettext_lazy("Name of the lab")}


class MemberForm(forms.ModelForm):
    username = forms.CharField(label=gettext_lazy("User name"), max_length=150)

    class Meta:
        model = Membership
        fields = ["username", "role"]
