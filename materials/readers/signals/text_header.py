"""What the lines above a table state: its sampling rate, units, codes for no reading and gauge."""

import re
import unicodedata
from collections.abc import Iterator

from materials.readers import decimals
from materials.readers.columns import bare_unit
from materials.readers.signals import vocabulary
from materials.readers.signals.channels import rate_of, tidy
from materials.readers.signals.notes import Note, note
from materials.readers.signals.strays import CODES
from materials.readers.signals.text_cells import split, uncommented
from notation.messages import _

LONGEST = 500  # lines that are looked at
_NUMBER = r"[+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?"
_HERTZ = {"": 1.0, "hz": 1.0, "khz": 1e3, "mhz": 1e6, "s/s": 1.0, "ks/s": 1e3, "sps": 1.0}
_HERTZ |= {"1/s": 1.0, "samples/s": 1.0, "samples/sec": 1.0, "muestras/s": 1.0}
_GAUGE = re.compile(
    rf"(?i)\b(?:{'|'.join(sorted(vocabulary.GAUGES))})\b[ :=#]*([\w.-]{{1,20}})\W*$"
)


def _plain(line: str) -> str:
    bare = unicodedata.normalize("NFKD", uncommented(line[:2000]).lower().replace("−", "-"))
    return "".join(c for c in bare if not unicodedata.combining(c)).replace('"', "")


def is_setting(cell: str) -> bool:
    """Whether it names something that a header states, such as "Sampling rate (Hz)"."""
    names = f"{vocabulary.RATE}|{vocabulary.INTERVAL}|{vocabulary.UNIT}|{vocabulary.FACTOR}"
    plain = _plain(cell)
    is_named = re.match(rf"({names})\b", plain) or re.search(vocabulary.NO_READING, plain)
    return cell.endswith((":", "=")) or bool(is_named)


def _settings(text: str, names: str, mark: str) -> Iterator[tuple[float, str]]:
    """The number and unit after each such name, as in "dt =20 ms" or "Rate (Hz);200"."""
    unit = r"[a-zμ/1]{1,12}"
    pattern = (
        rf"(?<![a-z] )(?<![a-z])(?:{names})(?: ?[(\[]({unit})[)\]])?[\s:=;,|]+({_NUMBER})"
        rf"(?![\d.]|[, ]\d{{3}}(?!\d))(?:[ \t;,]*[(\[]?([a-zμ][a-z/]{{0,11}}|1/s)(?![\w/]| ?[:=]))?"
    )
    for before, number, after in re.findall(pattern, text):
        if decimals.doubtful_mark(number) in ("", mark):
            yield float(number.replace(",", ".")), before or after


def _rate_in(text: str, mark: str) -> float | None:
    for number, unit in _settings(text, vocabulary.RATE, mark):
        if unit in _HERTZ and number:
            return rate_of(1 / (number * _HERTZ[unit]))
    for number, unit in _settings(text, vocabulary.INTERVAL, mark):
        # LabVIEW writes a step of 1 for values that have no timing.
        if seconds := vocabulary.SECONDS.get(unit) or (not unit and number != 1):
            return rate_of(number * seconds)
    return None


def stated_rates(
    above: list[str], separator: str | None, width: int, mark: str
) -> list[float | None]:
    """For each column. A logger may state each one's own, in a cell above it."""
    for line in map(_plain, above[-LONGEST:]):
        if not re.search(f"{vocabulary.RATE}|{vocabulary.INTERVAL}", line):
            continue
        cells = split(line, separator) if separator else []
        if len(cells) >= width > 1 and all(own := [_rate_in(c, mark) for c in cells[:width]]):
            return own
        if separator == ",":  # "Rate,100,100" has no decimals
            line = re.sub(r"(?<=\d),(?=\d)", ";" if len(cells) > 2 else ",", line)
        if rate := _rate_in(line, mark):
            return [rate] * width
    return [None] * width


def stated_units(above: list[str], separator: str | None, width: int) -> list[str]:
    """From a line such as "Unit: kN", or one that has a unit above each column but the first."""
    for line in reversed(above[-LONGEST:]):
        key, *rest = re.split(r"\s*[:=]\s*|[\t;,|]", uncommented(line).replace('"', ""), maxsplit=1)
        if rest and re.fullmatch(vocabulary.UNIT, _plain(key).strip()):
            units = [tidy(bare_unit(cell), 40) for cell in split(rest[0], separator or "\t")]
            while units and not units[-1]:
                units.pop()
            if len(units) == width or 0 < len(units) == width - 1:
                return [""] * (width - len(units)) + units
    return [""] * width


def declared_codes(above: list[str]) -> tuple[float, ...]:
    """ "Missing value: -9999" declares one, but "Missing values: 3" may only count them."""
    codes = []
    for line in map(_plain, above[-LONGEST:]):
        if re.search(vocabulary.NO_READING, line):
            is_code = re.search(rf"({vocabulary.VALUE})\b", line)
            numbers = [float(n.replace(",", ".")) for n in re.findall(_NUMBER, line)[:5]]
            codes += [
                number
                for number in numbers
                if number in CODES
                or (len(numbers) == 1 and (number <= -99 or (is_code and not 0 <= number < 99)))
            ]
    return tuple(dict.fromkeys(codes))


def unapplied_factors(above: list[str], mark: str) -> list[Note]:
    """Nothing says whether such a factor has been applied to the values."""
    for line in above[-LONGEST:]:
        if any(number != 1 for number, _unit in _settings(_plain(line), vocabulary.FACTOR, mark)):
            text = _("The header says “{text}”. The values were taken to include that factor.")
            return [note("warning", text, text=tidy(line, 60))]
    return []


def named_gauge(lines: list[str]) -> str:
    """The last title such as "Gauge: B" or "# channel 2"."""
    titles = (tidy(uncommented(line).strip('\t;,|" '), 60) for line in reversed(lines[-LONGEST:]))
    return next((title for title in titles if _GAUGE.match(title)), "")
