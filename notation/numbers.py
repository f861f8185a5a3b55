"""Reading the number at the start of a text, as people type it."""

import math
import re
from dataclasses import dataclass

from notation.messages import RefusalError, _

_FRACTION = re.compile(r"([+-]?)(?:(\d{1,6})[ -])?(\d{1,6})/(\d{1,6})(?![\d.,])", re.ASCII)
_DECIMAL = re.compile(
    r"([+-]?) ?(\d{1,3}(?: \d{3})+(?![\d])[\d.,]*|[\d.,]*\d[.,]?)"
    r"(?:[eE]([+-]?\d{1,3})| ?[x×*] ?10\^([+-]?\d{1,3}))?",
    re.ASCII,
)
_PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-"})


@dataclass(frozen=True)
class Reading:
    value: float
    rest: str
    doubtful: bool = False  # "52.000": read as a decimal, though some would mean thousands


def read_number(text: str, decimal_mark: str = ".") -> Reading:
    """Split a text into its number and what follows.

    Either mark may be the decimal one. Where only the language can tell ("1,500"), its own
    decimal mark is trusted and the other is refused: a wrong guess is a factor of 1000.

    >>> read_number("2,54 cm").value, read_number("1.234,5").value, read_number("1 1/2 in").value
    (2.54, 1234.5, 1.5)
    """
    tidy = " ".join(text.translate(_PLAIN_SIGNS).split())
    if (match := _FRACTION.match(tidy)) and int(match[4]):
        value = int(match[2] or 0) + int(match[3]) / int(match[4])
        return Reading(-value if match[1] == "-" else value, tidy[match.end() :].strip())
    match = _DECIMAL.match(re.sub(r"^(?=10\^)", "1×", tidy))
    if not match:
        raise _not_a_number(text)
    digits, exponent = match[2].replace(" ", ""), match[3] or match[4]
    two_ways = not exponent and bool(re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", match[2]))
    if two_ways and decimal_mark not in digits:
        raise RefusalError(
            "",
            _("“{text}” can mean {whole} or {decimal}. Write it as one of those."),
            text=digits,
            whole=re.sub(r"[.,]", "", digits),
            decimal=re.sub(r"[.,]", decimal_mark, digits).rstrip("0").rstrip(".,"),
        )
    plain = _without_grouping(digits)
    if plain is None or not math.isfinite(value := float(f"{match[1]}{plain}e{exponent or 0}")):
        raise _not_a_number(text)
    return Reading(value, match.string[match.end() :].strip(), two_ways and digits.endswith("00"))


def _without_grouping(digits: str) -> str | None:
    if len(re.findall(r"[.,]", digits)) <= 1:
        return digits.replace(",", ".")
    for group, decimal in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}([{group}]\d{{3}})+([{decimal}]\d*)?", digits):
            return digits.replace(group, "").replace(decimal, ".")
    return None


def _not_a_number(text: str) -> RefusalError:
    return RefusalError(
        "", _("“{text}” is not a number. Enter one such as 25, 2.5 or 2.5e3."), text=text[:40]
    )
