"""Numbers as text, in the reader's language."""

import math
from decimal import Decimal
from functools import cache

from django.utils.formats import get_format
from django.utils.translation import get_language

SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def decimal_mark() -> str:
    return _marks(get_language())[ord(".")]


def format_number(value: float, digits: int = 4) -> str:
    """Round to significant digits; very large and very small values get a power of ten.

    >>> format_number(232.348), format_number(111905, 3), format_number(-1.24e10, 2)
    ('232.3', '112,000', '−1.2×10¹⁰')
    """
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    rounded = Decimal(f"{abs(value):.{digits}g}")
    sign = "−" if value < 0 else ""
    exponent = rounded.adjusted()
    if rounded and not -5 < exponent < 6:
        mantissa = _localise(rounded.scaleb(-exponent))
        power = "10" + str(exponent).translate(SUPERSCRIPTS)
        return sign + (power if mantissa == "1" else f"{mantissa}×{power}")
    return sign + _localise(rounded)


def format_safety(value: float) -> str:
    """Two decimals, and more where rounding would lift a failing factor to 1.

    >>> format_safety(0.757), format_safety(0.9987), format_safety(2)
    ('0.76', '0.998', '2.00')
    """
    if value >= 100 or 0 < value < 0.1:
        return format_number(value, 3 if value >= 100 else 2)
    fails = 0.995 <= value < 1 - 1e-9
    text = f"{math.floor(value * 1000) / 1000:.3f}" if fails else f"{value:.2f}"
    return text.replace(".", decimal_mark())


def format_for_typing(value: float, tolerance: float = 0.0) -> str:
    """The shortest text within a relative tolerance of a value, for an input box.

    >>> format_for_typing(34.99993, 5e-6), format_for_typing(1e-11), format_for_typing(1e6)
    ('35', '1e-11', '1000000')
    """
    for digits in range(1, 18):
        short = float(f"{value:.{digits}g}")
        if abs(short - value) <= tolerance * abs(value):
            break
    return repr(short).removesuffix(".0").replace(".", decimal_mark())


def _localise(number: Decimal) -> str:
    text = format(number.normalize(), ",f" if number >= 10_000 else "f")
    return text if text.isdigit() else text.translate(_marks(get_language()))


@cache
def _marks(language: str | None) -> dict[int, str]:
    names = {".": "DECIMAL_SEPARATOR", ",": "THOUSAND_SEPARATOR"}
    return {ord(mark): str(get_format(name, language)) for mark, name in names.items()}
