"""The kinds of input. Each goes in an Annotated[...] and both checks and describes its value."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import lru_cache
from types import NoneType
from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from calculations.engine.paths import get_path
from notation.dimensions import NUMBER, Dimension
from notation.messages import Message, RefusalError, Term, _, say
from notation.text import plain_symbols
from notation.units import read_quantity

# No part has numbers beyond these, and powers of them would overflow.
LARGEST = 1e15
SMALLEST = 1e-9


class Inputs(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, validate_default=True)

    # For a model that is one of several kinds: its name in the form, and numbers to start from.
    title: ClassVar[str] = ""
    example: ClassVar[dict[str, Any]] = {}


@dataclass(frozen=True, eq=False)
class Spec:
    label: str
    _: KW_ONLY
    help: str = ""

    def check(self, value: Any, context: Any) -> Any:
        """The value as the calculator takes it, or a RefusalError."""
        raise NotImplementedError

    def json_schema(self) -> dict[str, Any]:
        """Of what a request may send, which is seldom the type of the checked value."""
        return {}

    def described(self) -> dict[str, Any]:
        titled = self.json_schema() | {"title": plain_symbols(self.label)}
        return titled | ({"description": plain_symbols(self.help)} if self.help else {})

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        def validate(value: Any, inner: Any, info: core_schema.ValidationInfo) -> Any:
            return inner(None) if value is None else self.check(value, info.context)

        return core_schema.with_info_wrap_validator_function(validate, handler(source))


@dataclass(frozen=True, eq=False)
class Number(Spec):
    symbol: str = ""
    dimension: Dimension = NUMBER
    _: KW_ONLY
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    smallest: float = SMALLEST

    def check(self, value: Any, context: Any) -> Term:
        number = read_quantity(value, self.dimension)
        limits = []
        if self.above is not None:
            limits.append((number > self.above, _("more than {limit}"), self.above))
        if self.at_least is not None:
            limits.append((number >= self.at_least, _("at least {limit}"), self.at_least))
        if self.below is not None:
            limits.append((number < self.below, _("less than {limit}"), self.below))
        if self.at_most is not None:
            limits.append((number <= self.at_most, _("at most {limit}"), self.at_most))
        if not all(holds for holds, _text, _limit in limits):
            wanted = [say(text, limit=Term(limit, self.dimension)) for _ok, text, limit in limits]
            both = say(_("{first} and {second}"), first=wanted[0], second=wanted[-1])
            raise RefusalError(
                "",
                _("Enter {wanted}; this was read as {value}."),
                wanted=both if len(wanted) > 1 else wanted[0],
                value=Term(number, self.dimension),
            )
        if abs(number) > LARGEST or (self.above == 0 and number < self.smallest):
            raise RefusalError("", _("No real part has such a value. Check the number and unit."))
        return Term(number, self.dimension, self.symbol)

    def json_schema(self) -> dict[str, Any]:
        limits = {
            "exclusiveMinimum": self.above,
            "minimum": self.at_least,
            "exclusiveMaximum": self.below,
            "maximum": self.at_most,
        }
        number = {"type": "number"} | {k: v for k, v in limits.items() if v is not None}
        return {"anyOf": [number, {"type": "string"}], "x-unit": self.dimension.inside}


def positive(label: str, symbol: str = "", dimension: Dimension = NUMBER, help: str = "") -> Number:
    return Number(label, symbol, dimension, above=0, help=help)


@dataclass(frozen=True, eq=False)
class Choice(Spec):
    """`blank` is what the form calls leaving an optional choice unmade."""

    options: Mapping[str, str]
    _: KW_ONLY
    aliases: Mapping[str, str] = field(default_factory=dict)
    blank: str = ""

    def check(self, value: Any, context: Any) -> str:
        if isinstance(value, str):
            name = _slug(value)
            for option in self.options:
                if _slug(option) == self.aliases.get(name, name):
                    return option
        raise _not_one_of("", self.options)

    def json_schema(self) -> dict[str, Any]:
        return {"enum": list(self.options)}


@dataclass(frozen=True, eq=False)
class Flag(Spec):
    def check(self, value: Any, context: Any) -> bool:
        if not isinstance(value, bool):
            raise RefusalError("", _("Enter true or false."))
        return value

    def json_schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


@dataclass(frozen=True, eq=False)
class Words(Spec):
    longest: int = 200

    def check(self, value: Any, context: Any) -> str:
        if not isinstance(value, str) or len(value) > self.longest or not value.isprintable():
            raise RefusalError(
                "", _("Enter one line of up to {count} characters."), count=self.longest
            )
        return value.strip()

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "maxLength": self.longest}


@dataclass(frozen=True, eq=False)
class Part(Spec):
    """A group of inputs."""

    model: type[Inputs]

    def check(self, value: Any, context: Any) -> Inputs:
        if not isinstance(value, dict):
            names = ", ".join(self.model.model_fields)
            raise RefusalError("", _("Give an object with these names: {names}."), names=names)
        return self.model.model_validate(value, context=context)

    def json_schema(self) -> dict[str, Any]:
        return schema_of(self.model)


@dataclass(frozen=True, eq=False)
class Switched(Part):
    """A group that the form turns on with a checkbox. An empty object turns it on in a request."""


@dataclass(frozen=True, eq=False)
class Pair(Spec):
    """A list of two numbers, such as a stress and a life."""

    first: Number
    second: Number

    def check(self, value: Any, context: Any) -> list[Term]:
        specs = self.first, self.second
        if not isinstance(value, list) or len(value) != 2:
            names = listing([say(spec.label) for spec in specs])
            raise RefusalError("", _("Give a list of two numbers: {names}."), names=names)
        checked = []
        for index, spec in enumerate(specs):
            try:
                checked.append(spec.check(value[index], context))
            except RefusalError as refusal:
                raise refusal.at(str(index)) from None
        return checked

    def json_schema(self) -> dict[str, Any]:
        items = [self.first.described(), self.second.described()]
        return {"type": "array", "prefixItems": items, "minItems": 2, "maxItems": 2}


@dataclass(frozen=True, eq=False)
class Kinds(Spec):
    """One of several groups of inputs, chosen by its `kind`."""

    models: tuple[type[Inputs], ...]

    @property
    def by_kind(self) -> dict[str, type[Inputs]]:
        return {model.model_fields["kind"].default: model for model in self.models}

    def check(self, value: Any, context: Any) -> Inputs:
        kind = value.get("kind") if isinstance(value, dict) else None
        model = self.by_kind.get(kind) if isinstance(kind, str) else None
        if model is None:
            raise _not_one_of("kind", self.by_kind)
        return model.model_validate(value, context=context)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [schema_of(model) for model in self.models], "required": ["kind"]}


@dataclass(frozen=True, eq=False)
class Rows(Spec):
    """A list of `item`. `add` is the label of the form's button for another row."""

    item: Spec
    add: str
    _: KW_ONLY
    least: int = 0
    most: int = 50

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        is_optional = NoneType in source.__args__
        item = (source.__args__[0] if is_optional else source).__args__[0]
        rows = core_schema.no_info_before_validator_function(
            lambda value: self.check(value, None),
            core_schema.list_schema(self.item.__get_pydantic_core_schema__(item, handler)),
        )
        return core_schema.nullable_schema(rows) if is_optional else rows

    def check(self, value: Any, context: Any) -> list[Any]:
        if not isinstance(value, list) or not self.least <= len(value) <= self.most:
            raise RefusalError(
                "", _("Give a list of {least} to {most} rows."), least=self.least, most=self.most
            )
        return value

    def json_schema(self) -> dict[str, Any]:
        sizes = {"minItems": self.least, "maxItems": self.most}
        return {"type": "array", "items": self.item.described()} | sizes


@lru_cache(maxsize=512)  # bounded, as the form of each sweep brings models of its own
def specs_of(model: type[Inputs]) -> dict[str, Spec]:
    return {
        name: spec
        for name, declared in model.model_fields.items()
        for spec in declared.metadata
        if isinstance(spec, Spec)
    }


def schema_of(model: type[Inputs]) -> dict[str, Any]:
    """As JSON Schema. Rules between inputs are beyond it."""
    specs, properties = specs_of(model), {}
    for name, declared in model.model_fields.items():
        properties[name] = specs[name].described() if name in specs else {"const": declared.default}
        if isinstance(declared.default, int | float | str):
            properties[name]["default"] = declared.default
    needed = [name for name, each in model.model_fields.items() if each.is_required()]
    return {
        "type": "object",
        "properties": properties,
        "required": needed,
        "additionalProperties": False,
    }


def spec_at(inputs: Inputs, path: str) -> Spec | None:
    """The declaration of the input at a path, whether or not it was given."""
    spec: Spec | None = Part("", type(inputs))
    value: Any = inputs
    for key in path.split("."):
        if isinstance(spec, Rows) and key.isdecimal() and int(key) < len(value or []):
            spec = spec.item
        elif isinstance(spec, Pair):
            spec = {"0": spec.first, "1": spec.second}.get(key)
        elif isinstance(value, Inputs):
            spec = specs_of(type(value)).get(key)
        elif isinstance(spec, Part):
            spec = specs_of(spec.model).get(key)
        else:
            return None
        value = value_at(value, key) if spec else None
    return spec


def value_at(inputs: Any, path: str) -> Any:
    for key in path.split("."):
        inputs = get_path(dict(inputs) if isinstance(inputs, Inputs) else inputs, key)
    return inputs


def require_one_of(inputs: Inputs, *names: str) -> None:
    """Refuse unless exactly one of these optional inputs is there."""
    present = [name for name in names if getattr(inputs, name) is not None]
    if len(present) != 1:
        specs = specs_of(type(inputs))
        raise RefusalError(
            present[-1] if present else names[0],
            _("Give exactly one of these: {names}."),
            names=listing([say(specs[name].label) for name in names]),
        )


def require_smaller(inputs: Inputs, small: str, large: str) -> None:
    if getattr(inputs, small) >= getattr(inputs, large):
        raise RefusalError(
            small,
            _("This must be less than “{other}”, which is {value}."),
            other=say(specs_of(type(inputs))[large].label),
            value=getattr(inputs, large),
        )


def listing(items: list[Message]) -> Message:
    first, *others = items
    return say("{first}, {rest}", first=first, rest=listing(others)) if others else first


def _slug(text: str) -> str:
    return text.strip().lower().replace("_", "-").replace(" ", "-")


def _not_one_of(path: str, options: Mapping[str, Any]) -> RefusalError:
    return RefusalError(path, _("Choose one of: {options}."), options=", ".join(options))
