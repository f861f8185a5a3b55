"""One number of an answer, with its unit, as people write it by hand."""

import re
from dataclasses import replace

from notation.dimensions import COUNT, CYCLES, NUMBER, SAFETY, Dimension
from notation.formatting import decimal_mark
from notation.messages import RefusalError, _
from notation.numbers import Reading, read_number
from notation.units import read_unit, to_inside

ONE_NUMBER = _("Give just one number, with its unit if you wish.")
NOT_FINITE = _("Enter a finite number, with a unit if you wish.")

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_TIMES = "[xX×*·⋅∙•]"
_RESPELLINGS = (
    (r"\(10\)(?=\^)", "×10"),  # Shigley's 3.2(10)^5
    (r"10 ?(?:\^|\*\*) ?(?:\(([+-]?\d+)\)|\{([+-]?\d+)\}|([+-]?\d+))", r"10^\1\2\3"),
    (rf"({_TIMES} ?10)(?: (?=[+-]?\d)|(?=-\d))", r"\1^"),  # a superscript lost in pasting
    (rf"(?<=\d) ?{_TIMES}? ?\({_TIMES}? ?(10\^[+-]?\d+)\)", r"×\1"),  # and his 3.2(10^5)
    (rf"(?<=\d)(?: ?{_TIMES}+ ?| )(?=10\^)", "×"),
    (r"(?<=\d) ?([eE]) ?(?=[+-]?\d)", r"\1"),
    (r"(?<![\d.,])(\d{1,3})['’´](\d{3})[.,'’´](\d{3})(?![\d.,])", r"\1\2\3"),  # 1'200.000
)
_QUOTIENT = re.compile(r"([+-]?[\d.,]+(?:[eE][+-]?\d+|(?:×10)?\^[+-]?\d+)?) ?[/÷] ?([\d.,].*)")
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(?![\d.,])")
_ANOTHER_NUMBER = re.compile(r"(?:^|[\s,;(±+/-])[.,]?\d")

_CYCLES = "cycles?|ciclos?|cyc"
# What a plain number can count. Hours and years are left out: they are seldom the load's period.
_REPEATS = (
    "days?|d[ií]as?|repeats?|repetitions?|repetici[oó]n|repeticiones|blocks?|bloques?|"
    "pass|passes|pasadas?|times|veces|coils?|espiras?|turns?|vueltas?"
)
_COUNTED = {CYCLES: _CYCLES, NUMBER: _REPEATS, COUNT: f"{_CYCLES}|{_REPEATS}"}
# "mil" alone can be short for million.
_MULTIPLES = {
    "k|thousand|mil(?= (ciclos|d[ií]as|veces))": 1e3,
    "(?-i:M)|millions?|mill[oó]n(es)?": 1e6,
}
_PER_CENT = re.compile("%|per ?cent|por ?ciento", re.IGNORECASE)


def with_plain_powers(text: str) -> str:
    """The many ways to write a power of ten, in the one that `read_number` takes.

    >>> [with_plain_powers(text) for text in ("3,2·10⁵", "3.2 x 10 5", "3.2(10^5)")]
    ['3,2×10^5', '3.2×10^5', '3.2×10^5']
    """
    text = re.sub(r"(10\)?)([⁰¹²³⁴-⁹⁻⁺]+)", lambda m: f"{m[1]}^{m[2].translate(_RAISED)}", text)
    for written, plain in _RESPELLINGS:
        text = re.sub(written, plain, text)
    return text


def is_quotient(text: str) -> bool:
    return bool(_QUOTIENT.fullmatch(text))


def is_unit(text: str, dimension: Dimension) -> bool:
    """Whether these words, after a number, could change its size."""
    try:
        return _plain_scale(text, dimension) not in (None, 1) or bool(read_unit(text, dimension))
    except RefusalError:
        return True


def read_quantity(
    text: str, dimension: Dimension, bare_unit: str, *, is_life: bool = False
) -> tuple[float, float]:
    """The number as typed, and its value in the inside unit. Raises RefusalError."""
    if slip := re.match(r"10[eE]\+?(\d{1,2})(?!\d)", text):
        raise RefusalError(
            "",
            _("“{text}” can mean {whole} or {decimal}. Write it as one of those."),
            text=slip[0],
            whole=f"10^{slip[1]}",
            decimal=f"10^{int(slip[1]) + 1}",
        )
    reading = _quotient(text, bare_unit) or _number(text, dimension, is_life)
    value = _inside(reading.value, reading.rest or bare_unit, dimension)
    if not abs(value) < 1e100:
        raise RefusalError("", NOT_FINITE)
    return reading.value, value


def _quotient(text: str, bare_unit: str) -> Reading | None:
    if not (parts := _QUOTIENT.fullmatch(text)):
        return None
    above, below = (read_number(part, decimal_mark()) for part in parts.groups())
    # 1/2×10^3 has two readings, and so has 1/5 in a box for per cent.
    is_doubtful = re.search(r"×10\^|^[\d.,]+[/ ]\d", parts[2]) or (below.rest or bare_unit) == "%"
    if above.rest or not below.value or is_doubtful:
        raise RefusalError("", _("Work out the division, and give its result."))
    return replace(below, value=above.value / below.value)


def _number(text: str, dimension: Dimension, is_life: bool) -> Reading:
    """The kind of answer settles, where it can, which of its two readings "1,805" has.

    A life in cycles has no decimals, and a factor has no thousands, but a number of days may have
    either. The size of the right answer must not settle it, as that would hint at the answer.
    """
    mark = decimal_mark()
    if doubtful := _TWO_WAYS.match(text):
        rest = text[doubtful.end() :].strip()
        is_factor = dimension in (NUMBER, SAFETY) and not is_life
        if dimension is CYCLES and _plain_scale(rest, dimension) == 1:
            text = text.replace(doubtful[1], "", 1)
        elif is_factor and (not rest or _PER_CENT.fullmatch(rest)):
            mark = doubtful[1]
    return read_number(text, mark)


def _inside(number: float, unit: str, dimension: Dimension) -> float:
    if scale := _plain_scale(unit, dimension):
        return number if scale == 1 else float(f"{number * scale:.14g}")
    # Exponents are part of a unit, as in "MPa m^1/2" and "kg m-3". Other numbers are not.
    if _ANOTHER_NUMBER.search(re.sub(r"\^ ?\(?-?[\d.,/]+|(?<=m)-[13]\b|^1/(?=[a-z])", "", unit)):
        raise RefusalError("", ONE_NUMBER)
    return to_inside(number, unit, dimension)


def _plain_scale(words: str, dimension: Dimension) -> float | None:
    """Of words that are no physical unit, such as "days", "%" or "millones de ciclos"."""
    if dimension is NUMBER and _PER_CENT.fullmatch(words):
        return 0.01
    if counted := _COUNTED.get(dimension):
        for multiple, scale in {"": 1.0, **_MULTIPLES}.items():
            if re.fullmatch(f"({multiple})( ?(de )?({counted}))?", words, re.IGNORECASE):
                return scale
    return None
