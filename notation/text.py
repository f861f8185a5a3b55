"""Messages and quantities as plain text or HTML, in the reader's language and units."""

import html as standard_html
import math
import re
from functools import lru_cache

from django.utils.formats import number_format
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext

from notation.dimensions import COUNT, CYCLES, FRACTION, GROWTH_RATE, SAFETY, Dimension, System
from notation.formatting import format_number, format_safety
from notation.messages import Message, Term
from notation.units import to_shown

_SUBSCRIPT = re.compile(r"(?<![\w{])(Δ?[^\W\d_]′?|\(da/dN\))_([^\W_]+(?:,[^\W_]+)?)")

Text = Message | float | str | None


def escape(text: str) -> SafeString:
    """Django's own first looks for lazy text, which doubles the time that a report takes here."""
    return SafeString(standard_html.escape(str(text)))


def number_text(value: float, system: System, digits: int | None = None) -> str:
    if not isinstance(value, Term):
        return format_number(value, digits or 4)
    if value.power != 1:
        scale = to_shown(1, value.dimension, system)
        return format_number(value * scale**value.power, digits or 4)
    if value.dimension is SAFETY and not digits:
        return format_safety(value)
    if value.dimension is COUNT and value < 1e12:
        return str(
            number_format(round(value, 1), 0 if value.is_integer() else 1, force_grouping=True)
        )
    if value.dimension is CYCLES and not digits:
        digits = 3 if value < 1e7 else 2
    if value.dimension is FRACTION:
        digits = 9  # a reliability of 99.9999 % must not show as 100 %
    return format_number(to_shown(value, value.dimension, system), digits or 4)


def unit_text(value: float, system: System) -> str:
    if not isinstance(value, Term) or value.power != 1:
        return ""
    return unit_label(value.dimension, system)


def unit_label(dimension: Dimension, system: System) -> str:
    if dimension is GROWTH_RATE:
        return dimension.unit(system).replace("cycle", gettext("cycle"))
    return gettext("cycles") if dimension is CYCLES else dimension.unit(system)


def quantity_text(value: float, system: System) -> str:
    if value == math.inf and isinstance(value, Term) and value.dimension is CYCLES:
        return gettext("infinite")
    return f"{number_text(value, system)} {unit_text(value, system)}".rstrip()


def plain(text: Text, system: System = "si") -> str:
    if isinstance(text, Message):
        values = {name: plain(value, system) for name, value in text.values.items()}
        return plain_symbols(gettext(text.key)).format_map(values)
    return quantity_text(text, system) if isinstance(text, int | float) else text or ""


def html(text: Text, system: System = "si") -> SafeString:
    """Only the program's own sentences get subscripts; a user's text is only escaped."""
    if isinstance(text, Message):
        values = {name: html(value, system) for name, value in text.values.items()}
        return mark_safe(html_symbols(gettext(text.key)).format_map(values))
    if isinstance(text, int | float):
        return escape(plain(text, system).replace(" ", "\N{NO-BREAK SPACE}"))
    return escape(text or "")


def precise(text: Text, system: System) -> str:
    """As `plain`, but a number keeps the figures that a record of it needs."""
    if not isinstance(text, float):
        return plain(text, system)
    whole = isinstance(text, Term) and text.dimension is CYCLES and text.is_integer()
    number = (
        number_format(int(text), force_grouping=True) if whole else number_text(text, system, 6)
    )
    return f"{number} {unit_text(text, system)}".rstrip()


@lru_cache(maxsize=4096)
def plain_symbols(text: str) -> str:
    return _SUBSCRIPT.sub(r"\1\2", text)


@lru_cache(maxsize=4096)
def html_symbols(text: str) -> SafeString:
    return mark_safe(_SUBSCRIPT.sub(r"\1<sub>\2</sub>", escape(text)))
