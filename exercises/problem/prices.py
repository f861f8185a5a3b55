"""Telling the dollar sign of a price from one that opens mathematics."""

import re

_COUNTRY = re.compile(r"\b(?:USD?|MXN?|CO[PL]|CLP|ARS|AU|CA|NZ)$")
_AMOUNT = re.compile(r" ?\.?\d")
# No formula starts like these: "3 $/kg", "(in $)", "the total in $."
_NO_FORMULA = re.compile(r"/|\)|[.,;:?](?!\d)")
_WORD = re.compile(r"(?<![\\{\w])[^\W\d_]{3,}")
# Between "5 $" and "10 $".
_LINK = re.compile(r"[\s,;–…-]*(?:(?:or|to|[yoau]) )?\s*[\d.,]+ ?|[\s,;]*(?:or|[yo]) ")


def is_price(text: str, place: int) -> bool:
    """Whether the dollar sign at that place belongs to an amount of money.

    Statements have long been free to write "$ 2 x $", so spaces alone cannot tell. It is a price if
    no formula could start there, or if it stands by a number and the next sign is not its partner.

    >>> [is_price(text, 0) for text in ("$ 5 or $ 10", "$5, and $K_t$", "$ 2 x $ and 3")]
    [True, True, False]
    """
    before, after = text[max(0, place - 5) : place], text[place + 1 :]
    if _COUNTRY.search(before) or _NO_FORMULA.match(after):
        return True
    between, _sign, beyond = after.partition("$")
    if re.search(r"[\\^_{=]", between) and not _WORD.search(between):
        return False
    next_opens = bool(re.search(r"[\s(*“«]$", between) and re.match(r"[^\W_]|[\\$]|[ .]\d", beyond))
    if _AMOUNT.match(between) and (next_opens or _is_a_sentence(between, beyond)):
        return True
    if (code := re.search(r"\b[A-Z]{1,3}$", before)) and between.endswith(f" {code[0]}"):
        return bool(_AMOUNT.match(between) and _AMOUNT.match(beyond))  # "R$ 5 e R$ 10"
    follows_amount = re.search(r"\d\s$", before) and re.match(r"[\s,.;)]", between)
    is_prose = _LINK.fullmatch(between) or (_WORD.search(between) and "\\" not in between)
    return bool(follows_amount and is_prose and (next_opens or re.search(r"\d\s?$", between)))


def _is_a_sentence(between: str, beyond: str) -> bool:
    """Of what follows an amount, up to a dollar sign that may stand alone: "25. Give it in $."."""
    if _COUNTRY.search(between) or (between.endswith(" ") and re.match(r"/[^\W\d]", beyond)):
        return True
    is_padded = between.startswith(" ") and between.endswith(" ")  # as "$ 2 x $" is
    return "\\" not in between and len(_WORD.findall(between)) > (2 if is_padded else 1)
