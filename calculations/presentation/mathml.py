"""A step's formula as MathML: once in symbols, and once with the numbers put in."""

import ast
import math
from dataclasses import dataclass, replace
from functools import lru_cache

from django.utils.safestring import SafeString, mark_safe

from calculations.engine.report import WorkedStep
from notation.dimensions import CYCLES, SAFETY, System
from notation.formatting import SUPERSCRIPTS, decimal_mark, format_number
from notation.messages import Term
from notation.text import escape, number_text, unit_text

# How tightly a piece holds together; it is bracketed inside anything tighter.
_SUM, _PRODUCT, _FRACTION, _ATOM = range(4)
_FROM_SUPERSCRIPTS = {raised: plain for plain, raised in SUPERSCRIPTS.items()} | {
    ord("⁻"): ord("−")
}
_THIN_SPACE = '<mspace width="0.17em"/>'

Piece = tuple[str, int]


def equation(step: WorkedStep, system: System) -> list[SafeString]:
    """The sides of "symbol = formula = numbers = value", apart so that a line can break."""
    sides = []
    if step.formula:
        tree = _parse(step.formula)
        units = shows_units(step.terms, system)
        sides.append(_Writer(step.terms, system, units, in_numbers=False).write(tree)[0])
        if not isinstance(tree, ast.Name):
            sides.append(_Writer(step.terms, system, units, in_numbers=True).write(tree)[0])
    value = _quantity(step.value, system, with_unit=True)[0]
    sides = [side for side in dict.fromkeys(sides) if side != value]
    sides = [f"<mo>=</mo>{side}" for side in (*sides, f'<mrow class="value">{value}</mrow>')]
    sides[0] = symbol(step.value.symbol) + sides[0]
    # The empty identifier makes a leading "=" space itself as it does between two things.
    return [mark_safe(f'<math displaystyle="true"><mi></mi>{side}</math>') for side in sides]


@lru_cache(maxsize=1024)
def _parse(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


@lru_cache(maxsize=1024)
def symbol(text: str) -> str:
    """ "S′_e" has a prime and a subscript; "√a" is under a root."""
    if text.startswith("√"):
        return f"<mrow><msqrt>{symbol(text[1:])}</msqrt></mrow>"
    base, _underscore, subscript = text.partition("_")
    letters = base.rstrip("′")
    if letters.isupper() and letters.isascii():
        body = f"<mi>{escape(letters)}</mi>"
    else:
        tags = [f"<mi>{c}</mi>" if c.isalpha() else f"<mtext>{escape(c)}</mtext>" for c in letters]
        body = f"<mrow>{''.join(tags)}</mrow>".replace("<mi>Δ", '<mi mathvariant="normal">Δ')
    below = f"<mtext>{escape(subscript)}</mtext>" if subscript else ""
    if letters != base:
        body = f"<mrow>{body}<mtext>′</mtext></mrow>"
    return f"<msub>{body}{below}</msub>" if below else body


def _number(text: str) -> Piece:
    rank = _SUM if text.startswith("−") else _ATOM
    digits = text.rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
    if digits == text:
        return f"<mn>{text}</mn>", rank
    exponent = text.removeprefix(digits).translate(_FROM_SUPERSCRIPTS)
    power = f"<msup><mn>10</mn><mn>{exponent}</mn></msup>"
    mantissa = digits.removesuffix("10").replace("×", "</mn><mo>×</mo><mn>")
    return f"<mrow><mn>{mantissa}</mn>{power}</mrow>", min(rank, _PRODUCT)


def _quantity(term: Term, system: System, with_unit: bool) -> Piece:
    digits = 4 if term.dimension is SAFETY else None
    markup, rank = _number(number_text(term, system, digits))
    unit = unit_text(term, system) if with_unit and math.isfinite(term) else ""
    if not unit:
        return markup, rank
    return f"<mrow>{markup}{_THIN_SPACE}<mtext>{escape(unit)}</mtext></mrow>", min(rank, _PRODUCT)


def shows_units(terms: dict[str, Term], system: System) -> bool:
    """Units are noise where they are all the same, and vital where they are not."""
    units = {unit_text(t, system) for t in terms.values() if t.dimension is not CYCLES}
    constants = any(unit_text(t, system) for t in terms.values() if not t.symbol)
    return constants or len(units - {""}) > 1


def _bracket(markup: str, left: str = "(", right: str = ")") -> str:
    return f"<mrow><mo>{left}</mo>{markup}<mo>{right}</mo></mrow>"


@dataclass(frozen=True)
class _Writer:
    terms: dict[str, Term]
    system: System
    with_units: bool
    in_numbers: bool
    nested: bool = False  # within a fraction or an exponent, where stacking would shrink the type

    def _within(self, node: ast.expr, rank: int) -> str:
        markup, own_rank = self.write(node)
        return markup if own_rank >= rank else _bracket(markup)

    def write(self, node: ast.expr) -> Piece:
        match node:
            case ast.Constant(int() | float() as value):
                return _number(format_number(value, 6))
            case ast.Name(name) if name in self.terms:
                term = self.terms[name]
                if term.symbol and not self.in_numbers:
                    return symbol(term.symbol), _ATOM
                return _quantity(
                    term,
                    self.system,
                    self.with_units and term.dimension is not CYCLES,
                )
            case ast.Name(name):  # π, or a variable of integration
                return symbol({"pi": "π", "rate": "(da/dN)"}.get(name, name)), _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return f"<mrow><mo>−</mo>{self._within(operand, _PRODUCT)}</mrow>", _SUM
            case ast.BinOp(left, operator, right):
                return self._operation(left, operator, right)
            case ast.Call(ast.Name(function), arguments):
                return self._call(function, arguments)
        raise ValueError(f"cannot typeset {ast.dump(node)}")

    def _operation(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> Piece:
        inner = replace(self, nested=True)
        match operator:
            case ast.Div():
                if self.nested:
                    top, bottom = self._within(left, _PRODUCT), self._within(right, _FRACTION)
                    return f"<mrow>{top}<mtext>/</mtext>{bottom}</mrow>", _PRODUCT
                return f"<mfrac>{inner.write(left)[0]}{inner.write(right)[0]}</mfrac>", _FRACTION
            case ast.Pow():
                power = f"<msup>{self._within(left, _ATOM)}{inner.write(right)[0]}</msup>"
                return power, _FRACTION
            case ast.Mult():
                first, second = self._within(left, _PRODUCT), self._within(right, _PRODUCT)
                meets_digit = second.replace("<mrow>", "").startswith(("<mn>", "<msup><mn>"))
                sign = "<mo>×</mo>" if meets_digit or self.in_numbers else _THIN_SPACE
                return f"<mrow>{first}{sign}{second}</mrow>", _PRODUCT
        sign = "+" if isinstance(operator, ast.Add) else "−"
        return (
            f"<mrow>{self.write(left)[0]}<mo>{sign}</mo>{self._within(right, _PRODUCT)}</mrow>",
            _SUM,
        )

    def _call(self, function: str, arguments: list[ast.expr]) -> Piece:
        written = [self.write(argument)[0] for argument in arguments]
        if function == "sqrt":
            return f"<msqrt>{written[0]}</msqrt>", _FRACTION
        if function == "abs":
            return _bracket(written[0], "|", "|"), _ATOM
        if function == "integral":
            body, variable, low, high = written
            sign = f"<msubsup><mo>∫</mo>{low}{high}</msubsup>"
            return f"<mrow>{sign}{body}{_THIN_SPACE}<mi>d</mi>{variable}</mrow>", _PRODUCT
        separator = "<mo>;</mo>" if decimal_mark() == "," else "<mo>,</mo>"
        return f"<mrow><mi>{function}</mi>{_bracket(separator.join(written))}</mrow>", _FRACTION
