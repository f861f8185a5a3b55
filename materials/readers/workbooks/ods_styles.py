"""The styles of an OpenDocument spreadsheet, with its number formats put into Excel's code."""

from dataclasses import dataclass, field

from materials.readers.workbooks.archive import Attributes, Part, without_namespaces
from materials.readers.workbooks.formats import NumberFormat, Style

_MOST_STYLES = 100_000
_MOST_ANCESTORS = 20


@dataclass
class _Definition:
    """Of a cell's style, a table's or a number's."""

    parent: str = ""
    number_style: str = ""
    is_struck: bool | None = None
    is_hidden: bool = False
    is_percentage: bool = False
    code: str = ""
    cases: list[tuple[str, str]] = field(default_factory=list)  # a condition, and its number style


class Styles(Part):
    skipped: tuple[str, ...] = ("master_styles", "default_style", "date_style", "time_style")

    def __init__(self) -> None:
        super().__init__()
        self._definitions: dict[tuple[str, str], _Definition] = {}
        self._current = _Definition()
        self._styles: dict[tuple[str, bool], Style] = {}

    def hides_table(self, name: str) -> bool:
        return self._named("table", name).is_hidden

    def strikes_text(self, name: str) -> bool:
        return bool(self._named("text", name).is_struck)

    def cell_style(self, name: str, *, is_percentage: bool) -> Style:
        name = name if ("table-cell", name) in self._definitions else "Default"
        if (name, is_percentage) not in self._styles:
            line = [self._named("table-cell", name)]
            while line[-1].parent and len(line) < _MOST_ANCESTORS:
                line.append(self._named("table-cell", line[-1].parent))
            code = self._code(next((own.number_style for own in line if own.number_style), ""))
            self._styles[name, is_percentage] = Style(
                NumberFormat("0%" if is_percentage and "%" not in code else code),
                is_struck=next((own.is_struck for own in line if own.is_struck is not None), False),
            )
        return self._styles[name, is_percentage]

    def _named(self, family: str, name: str) -> _Definition:
        return self._definitions.get((family, name)) or _Definition()

    def _code(self, name: str) -> str:
        own = self._named("number", name)
        cases = [f"[{test}]{self._named('number', other).code}" for test, other in own.cases[:2]]
        return ";".join([*cases, own.code])

    def _define(self, family: str, attributes: Attributes) -> None:
        if len(self._definitions) > _MOST_STYLES:
            raise ValueError("too many styles")
        own = without_namespaces(attributes)
        self._current = _Definition(
            parent=own.get("parent-style-name", ""), number_style=own.get("data-style-name", "")
        )
        self._definitions[own.get("family", family), own.get("name", "")] = self._current

    def _add_code(self, code: str) -> None:
        self._current.code = (self._current.code + code)[:255]

    def start_style(self, attributes: Attributes) -> None:
        self._define("", attributes)

    def start_text_properties(self, attributes: Attributes) -> None:
        if line := without_namespaces(attributes).get("text-line-through-style"):
            self._current.is_struck = line != "none"

    def start_table_properties(self, attributes: Attributes) -> None:
        self._current.is_hidden = without_namespaces(attributes).get("display") == "false"

    def start_number_style(self, attributes: Attributes) -> None:
        self._define("number", attributes)

    start_currency_style = start_text_style = start_boolean_style = start_number_style

    def start_percentage_style(self, attributes: Attributes) -> None:
        self._define("number", attributes)
        self._current.is_percentage = True

    def start_number(self, attributes: Attributes) -> None:
        own = without_namespaces(attributes)
        zeros = min(max(int(own.get("min-integer-digits", 1)), 1), 20)
        self._add_code("0" * zeros + "," * own.get("display-factor", "").count("000"))

    start_scientific_number = start_fraction = start_text_content = start_number

    def start_text(self, attributes: Attributes) -> None:
        self.text.clear()

    def end_text(self) -> None:
        for mark in "".join(self.text)[:100]:
            self._add_code(mark if mark == "%" and self._current.is_percentage else f"\\{mark}")

    start_currency_symbol, end_currency_symbol = start_text, end_text

    def start_map(self, attributes: Attributes) -> None:
        own = without_namespaces(attributes)
        test = own.get("condition", "").removeprefix("value()").replace("!=", "<>")
        self._current.cases.append((test, own.get("apply-style-name", "")))
