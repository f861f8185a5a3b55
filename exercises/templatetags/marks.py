from django.template import Library

from notation.formatting import format_number

register = Library()


@register.filter
def points(value: float | None) -> str:
    return "–" if value is None else format_number(round(value, 2), 6)
