"""The form of a sweep, made for the problem at hand: its own inputs, and its own results."""

from dataclasses import dataclass
from html import unescape
from typing import Annotated, Any

from django.utils.html import strip_tags
from django.utils.translation import gettext
from pydantic import create_model

from calculations.engine.calculator import Calculator
from calculations.engine.fields import Choice, Inputs, Kinds, Number, spec_at, value_at
from calculations.engine.layout import Group, Item, When
from calculations.engine.working import Working
from calculations.forms.form import InputForm
from calculations.forms.summary import labels_by_path
from calculations.studies.sweep.inputs import KEEP_YIELD_RATIO, LOGARITHMIC, POINTS
from calculations.studies.sweep.points import result_labels
from notation.dimensions import FRACTION, TEMPERATURE, System
from notation.messages import Message, Term, _
from notation.text import plain, plain_symbols

_FAMILIES = {"safety": _("Factors of safety, by every criterion"), "life": _("Life, by every rule")}
_FIRST_CHOICES = (
    "critical.required_diameter",
    "springs.0.mass",
    "required_diameter",
    "required_width",
    "required_thickness",
    "miner.repeats",
    "miner.scatter_factor",
    "equivalent_range",
    "cycles",
)
_STRENGTHS = ("material.sut", "material.hardness")


@dataclass(frozen=True)
class SweepForm:
    """Each input that can vary is a kind, so that its range is asked for in its own units."""

    inputs: type[Inputs]
    layout: list[Item]
    example: dict[str, Any]

    @staticmethod
    def fill(request: dict[str, Any]) -> dict[str, Any]:
        """The form's inputs from those of a sweep."""
        ends = {"kind": request["vary"], "start": request["start"], "stop": request["stop"]}
        return request | {"range": ends, "result": request["results"][0]}

    @staticmethod
    def to_request(filled: dict[str, Any]) -> dict[str, Any]:
        ends = dict(filled.get("range", {}))
        options = {name: value for name, value in filled.items() if name not in ("range", "result")}
        return {
            "vary": ends.pop("kind", None),
            **ends,
            **options,
            "results": [filled.get("result")],
        }

    @staticmethod
    def place(errors: dict[str, Message]) -> dict[str, Message]:
        """A sweep's errors under the form's paths."""
        paths = {
            "vary": "range.kind",
            "start": "range.start",
            "stop": "range.stop",
            "results.0": "result",
        }
        return {paths.get(path, path): message for path, message in errors.items()}


def sweep_form(
    calculator: Calculator, inputs: Inputs, run: Working, request: Any, system: System
) -> SweepForm:
    labels: dict[str, str] = {
        **labels_by_path(InputForm.from_request(calculator, request, system).nodes)
    }
    material = getattr(inputs, "material", None)
    if material:
        strength = "material.sut" if material.sut else "material.hardness"
        labels = {strength: "", "material.sy": "", **labels}
        labels.pop("material.hardness" if material.sut else "material.sut", None)
    if "kf" in labels:  # it scales the whole load
        labels = {"kf": "", **labels}
    ranges = []
    for path, label in labels.items():
        spec, value = spec_at(inputs, path), value_at(inputs, path)
        if isinstance(spec, Number) and value is not None:
            name = unescape(strip_tags(label)) or gettext(spec.label)
            ranges.append(_range(path, f"{name} {plain_symbols(spec.symbol)}".strip(), spec, value))
    results = _results(run, system)
    fields: dict[str, Any] = {
        "range": Annotated[Any, Kinds(_("Input to vary"), tuple(ranges))],
        "points": (Annotated[float, POINTS], 50),
        "logarithmic": (Annotated[bool, LOGARITHMIC], False),
        "keep_yield_ratio": (Annotated[bool, KEEP_YIELD_RATIO], True),
        "result": Annotated[str, Choice(_("Result to plot"), results)],
    }
    model = create_model("SweepForm", __base__=Inputs, **fields)
    layout: list[Item] = [
        Group(
            _("Vary"),
            "range",
            When("range.kind", _STRENGTHS, "keep_yield_ratio"),
            "points",
            "logarithmic",
        ),
        Group(_("Plot"), "result"),
    ]
    return SweepForm(model, layout, {"result": next(iter(results))})


def _range(path: str, title: str, spec: Number, value: float) -> type[Inputs]:
    fields: dict[str, Any] = {
        "kind": (str, path),
        "start": Annotated[float, Number(_("From"), "", spec.dimension)],
        "stop": Annotated[float, Number(_("To"), "", spec.dimension)],
    }
    model: type[Inputs] = create_model("Range", __base__=Inputs, **fields)
    ends = {FRACTION: (0.5, 0.999), TEMPERATURE: (20, 400)}.get(
        spec.dimension,
        (value / 2 if spec.at_least is None else max(value / 2, spec.at_least), 1.5 * value),
    )
    model.title = title
    model.example = {"start": float(f"{ends[0]:.3g}"), "stop": float(f"{ends[1]:.3g}") or None}
    return model


def _results(run: Working, system: System) -> dict[str, str]:
    labels = {
        key: plain(label, system)
        for key, label in result_labels(run).items()
        if isinstance(run.values.get(key), Term)
    }
    section_of = {step.key: section.title for section in run.sections for step in section.steps}
    options = {key: labels[key] for key in _FIRST_CHOICES if key in labels}
    for prefix in ("", "critical."):
        for name, title in _FAMILIES.items():
            if any(key.startswith(f"{prefix}{name}.") for key in run.values):
                options[prefix + name] = gettext(title)
    for key, label in labels.items():
        heading = plain(section_of.get(key), system)
        if key.startswith("critical."):  # which section that is may change along the sweep
            heading = f"{gettext('Critical section')}. {heading.partition('. ')[2]}".rstrip(". ")
        options.setdefault(key, f"{heading}: {label}" if heading else label)
    return options
