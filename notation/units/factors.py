"""Splitting the text of a unit into its words and their powers."""

import re

Factor = tuple[str, float]

MOST_FACTORS = 4

_PLAIN = str.maketrans(
    dict.fromkeys("·⋅×•∙", "*")
    | {power: f"^{digit}" for power, digit in zip("¹²³⁴⁵⁶", "123456", strict=True)}
    | dict(zip("áéíóúÁÉÍÓÚ", "aeiouAEIOU", strict=True))
    | {"º": "°", "˚": "°", "μ": "µ", "−": "-", "⁻": "^-", "″": '"', "”": '"', "_": " "}
    | {"½": "^0.5"}
)
_REWRITTEN = (
    (r"(?i)\b(short|long|metric) (ton)", r"\1_\2"),
    (r"(?i)\b(kg|lb)-f\b", r"\1f"),
    (r"(?<=[A-Za-z])\.(?=[-/^])", ""),  # the full stop of an abbreviation, as in "in.-lb"
    (r"(?<=[A-Za-z])\^?([13]/2)$", r"^\1"),
    (r"(?<=[A-Za-z])\((\w+)\)(?=\^)", r"*\1"),
    (r"(?<=\^\d),(?=5)", "."),
    (r"(?i) (?:per|por) ", "/"),
    (r"(?i)\b(?:sq\.?|square) ([a-z]+)", r"\1^2"),
    (r"(?i) cuadrad[oa]s?\b", "^2"),
    (r"(?i) cubic[oa]s?\b", "^3"),
    (r"(?:sqrt|√) ?\((\w+)\)", r"√\1"),
    (r"(?<=[A-Za-z])√", "*√"),
    (r"\^\(?(-?)1/2\)?", r"^\g<1>0.5"),
    (r"\^\(?(-?)3/2\)?", r"^\g<1>1.5"),
    (r" ?([*/^]) ?", r"\1"),
    (r"^1/", "/"),
    (r" |(?<=[A-Za-z])[-.](?=[A-Za-z])", "*"),
    (r"\.$", ""),
)
_FACTOR = re.compile(r'([*/]?)(√?)([A-Za-zµ°"_]+)(?:\^?(-?\d(?:\.\d{1,2})?))?')


def plain_spelling(unit: str) -> str:
    """Without accents and underscores, and with one way of writing each sign.

    >>> plain_spelling("kilopondio·milímetro⁻²")
    'kilopondio*milimetro^-2'
    """
    return unit.translate(_PLAIN).replace("^-^", "^-").replace("**", "^")


def split(unit: str) -> list[Factor]:
    """Empty if the text is not a product of a few words. An underscore joins a word.

    >>> split("kg/cm2"), split("MPa√m")
    ([('kg', 1.0), ('cm', -2.0)], [('MPa', 1.0), ('m', 0.5)])
    """
    text = "_".join(map(plain_spelling, unit.split("_")))
    for pattern, replacement in _REWRITTEN:
        text = re.sub(pattern, replacement, text)
    found = list(_FACTOR.finditer(text))
    if len(found) > MOST_FACTORS or "".join(factor[0] for factor in found) != text:
        return []
    return [
        (word, float(exponent or 1) * (0.5 if root else 1) * (-1 if operator == "/" else 1))
        for operator, root, word, exponent in (factor.groups() for factor in found)
    ]
