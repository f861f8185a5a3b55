"""What the lines above a table state: its sampling rate, units, codes for no reading and gauge."""

import re
import unicodedata
from collections.abc import Iterator

from materials.readers import decimals
from materials.readers.columns import bare_unit
from materials.readers.signals import vocabulary
from materials.readers.signals.channels import agreed_rate, rate_of, tidy
from materials.readers.signals.codes import CODES
from materials.readers.signals.notes import Note, note
from materials.readers.signals.text_cells import split, uncommented
from notation.messages import _

LONGEST = 500  # lines that are looked at
_NUMBER = r"[+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?"
_HERTZ = {"": 1.0, "hz": 1.0, "khz": 1e3, "mhz": 1e6, "s/s": 1.0, "ks/s": 1e3, "sps": 1.0}
_HERTZ |= {"1/s": 1.0, "samples/s": 1.0, "samples/sec": 1.0, "muestras/s": 1.0}
_TIMING = f"{vocabulary.RATE}|{vocabulary.INTERVAL}|{vocabulary.SAMPLED_AT}"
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
    text = re.sub(rf"\b(?:{vocabulary.SAMPLED_AT})\b", ";fs", text)  # which may end a sentence
    stated = _settings(text, vocabulary.RATE, mark)
    if rates := [rate_of(1 / (n * _HERTZ[unit])) for n, unit in stated if unit in _HERTZ and n]:
        return agreed_rate(rates)
    for number, unit in _settings(text, vocabulary.INTERVAL, mark):
        # LabVIEW writes a step of 1 for values that have no timing.
        if seconds := vocabulary.SECONDS.get(unit) or (not unit and number != 1):
            return rate_of(number * seconds)
    return None


def stated_rates(
    above: list[str], separator: str | None, width: int, mark: str
) -> list[float | None]:
    """For each column. None where the header gives several, or says that samples were dropped."""
    lines = [_plain(line) for line in above[-LONGEST:]]
    if any(map(_tells_of_thinning, lines)):
        return [None] * width
    stated = [_rates_in(line, separator, width, mark) for line in lines if re.search(_TIMING, line)]
    columns = ([rates[i] for rates in stated if rates] for i in range(width))
    return [agreed_rate(rates) for rates in columns]


def _rates_in(line: str, separator: str | None, width: int, mark: str) -> list[float | None]:
    """Empty if it states none. A logger may state each column's own, in a cell or in a list."""
    cells = split(line, separator) if separator else []
    own = [_rate_in(cell, mark) for cell in cells[:width]]
    if len(cells) >= width > 1 and all(own):
        return own
    listed = own if sum(map(bool, own)) > 1 else _listed_rates(line, separator, mark)
    if listed:
        if rate := agreed_rate([rate for rate in listed if rate]):
            return [rate] * width
        # The name may stand over the first column.
        fits = len(listed) in (width, width - 1)
        return [None, *listed][-width:] if fits else [None] * width
    if separator == ",":  # "Rate,100,100" has no decimals
        line = re.sub(r"(?<=\d),(?=\d)", ";" if len(cells) > 2 else ",", line)
    return [rate] * width if (rate := _rate_in(line, mark)) else []


def _listed_rates(line: str, separator: str | None, mark: str) -> list[float | None]:
    """Two or more after one name, as in "Sample rate (Hz),1000,100"."""
    found = re.fullmatch(rf"(.*?(?:{_TIMING})(?: ?[(\[].{{1,12}}?[)\]])?)([\s:=;,|]+)(.*)", line)
    if not found or re.match(r"\d{1,3} \d{3}(?!\d)", found[3]):
        return []
    parting = "," if separator == "," and "," in found[2] else r",\s+|[;\t|]| +(?=\d)"
    parts = [part.strip() for part in re.split(parting, found[3]) if part.strip()]
    if len(parts) < 2 or not all(re.fullmatch(rf"{_NUMBER} ?[a-zμ/]*", part) for part in parts):
        return []
    unit = re.sub(_NUMBER, "", parts[-1])  # the last may have it for all
    rates = [_rate_in(f"{found[1]}:{p}{unit * p[-1].isdigit()}", mark) for p in parts]
    return rates if any(rates) else []


def _tells_of_thinning(line: str) -> bool:
    """Such as "Decimation: 10". Nothing says whether the stated rate is that before or after."""
    is_off = re.search(r"[\s:=;,|]([01]([.,]0+)?|none|off|no|false|aus|nein|non)\W*$", line)
    return bool(re.search(vocabulary.THINNING, line) and not is_off)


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


def cautions(above: list[str], mark: str) -> list[Note]:
    """Nothing says whether a factor has been applied to the values, or a thinning to the rate."""
    notes, lines = [], {_plain(line): tidy(line, 60) for line in above[-LONGEST:]}
    for plain, line in lines.items():
        if any(number != 1 for number, _unit in _settings(plain, vocabulary.FACTOR, mark)):
            text = _("The header says “{text}”. The values were taken to include that factor.")
            notes.append(note("warning", text, text=line))
            break
    thinning = [line for plain, line in lines.items() if _tells_of_thinning(plain)]
    if thinning and any(re.search(_TIMING, plain) for plain in lines):
        text = _("The header says “{text}”, so the sampling rate that it gives was not used.")
        notes.append(note("warning", text, text=thinning[0]))
    return notes


def named_gauge(lines: list[str]) -> str:
    """The last title such as "Gauge: B" or "# channel 2"."""
    titles = (tidy(uncommented(line).strip('\t;,|" '), 60) for line in reversed(lines[-LONGEST:]))
    return next((title for title in titles if _GAUGE.match(title)), "")
