"""A statement as HTML: Markdown with mathematics between dollars, and no HTML of its own."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from html import unescape
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from exercises.problem.prices import is_price

_PLACEHOLDER = re.compile(r"\[\[\s*([a-z0-9_.]+)\s*\]\]")
_FIRST_MARKER, _MARKERS = 0xE000, re.compile("[\ue000-\uf8ff]")  # characters for private use
_ELEMENTS = frozenset(
    [
        "math",
        "mrow",
        "mi",
        "mn",
        "mo",
        "mtext",
        "mspace",
        "msub",
        "msup",
        "msubsup",
        "mfrac",
        "msqrt",
        "mroot",
        "mover",
        "munder",
        "munderover",
        "mtable",
        "mtr",
        "mtd",
        "mstyle",
        "mpadded",
    ]
)
_ATTRIBUTES = frozenset(
    ["display", "displaystyle", "mathvariant", "stretchy", "fence", "form", "accent", "width"]
)
_LONGEST_FORMULA = 1000
_LONGEST_UNBROKEN = 30  # characters of a quoted text that are kept on one line


class Grid(NamedTuple):
    """A table or a signal among the inputs, as text."""

    headings: list[str]
    rows: list[list[str]]


def placeholders(statement: str) -> set[str]:
    return set(_PLACEHOLDER.findall(statement))


def render(statement: str, texts: Mapping[str, str | Grid]) -> SafeString:
    """[[path]] becomes the text of that input, which Markdown never gets to interpret.

    >>> render("**d** = [[d]] <b>", {"d": "*3*"})
    '<p><strong>d</strong> = *3* &lt;b&gt;</p>\\n'
    """
    paths = sorted(path for path in placeholders(statement) if path in texts)
    markers = {path: chr(_FIRST_MARKER + index) for index, path in enumerate(paths)}
    marked = _PLACEHOLDER.sub(lambda m: markers.get(m[1], m[0]), _MARKERS.sub("", statement))
    values = {markers[path]: _quoted(texts[path]) for path in paths}
    page = _rendered(marked)
    for path in paths:
        if isinstance(texts[path], Grid):  # which stands in place of its paragraph, and only once
            marker = markers[path]
            head, found, tail = page.replace(f"<p>{marker}</p>", marker).partition(marker)
            page = head + found + tail.replace(marker, "")
    return mark_safe(_MARKERS.sub(lambda m: values.get(m[0], ""), page))


def _quoted(text: str | Grid) -> SafeString:
    if isinstance(text, str):
        is_short = len(text) <= _LONGEST_UNBROKEN
        return escape(text.replace(" ", "\N{NO-BREAK SPACE}") if is_short else text)

    def each(html: str, parts: list[str]) -> SafeString:
        return format_html_join("", html, ((part,) for part in parts))

    return format_html(
        '<div class="scrolls" tabindex="0"><table><thead><tr>{}</tr></thead>'
        "<tbody>{}</tbody></table></div>",
        each('<th scope="col">{}</th>', text.headings),
        each("<tr>{}</tr>", [each('<td class="words">{}</td>', row) for row in text.rows]),
    )


@lru_cache(maxsize=128)
def _rendered(text: str) -> str:
    return str(_markdown().render(text))


@cache
def _markdown() -> Any:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    # A picture from another site would tell that site who is reading.
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    markdown.use(dollarmath_plugin, renderer=_mathematics, allow_labels=False, allow_digits=False)
    markdown.inline.ruler.before("math_inline", "price", _price)
    return markdown


def _price(state: Any, silent: bool) -> bool:
    """A rule of markdown-it's, which keeps the dollar sign of a price as text."""
    if state.src[state.pos] != "$" or not is_price(state.src, state.pos):
        return False
    if not silent:
        state.pending += "$"
    state.pos += 1
    return True


def _mathematics(latex: str, options: dict[str, Any]) -> str:
    from latex2mathml.converter import convert_to_element

    display = "block" if options["display_mode"] else "inline"
    # Macros can expand without end.
    if len(latex) <= _LONGEST_FORMULA and not re.search(r"\\(def|\w*new|Declare|let)", latex):
        try:
            return _written(convert_to_element(latex, display=display))
        except Exception:  # the converter has no one error for what it cannot read
            pass
    return f"<code>{escape(latex)}</code>"


def _written(element: Element) -> str:
    """Only what is listed gets through: the converter also writes links and styles."""
    tag = element.tag if element.tag in _ELEMENTS else "mrow"
    if tag == "mrow" and len(element) == 1 and unescape(element[0].text or "") == ",":
        return "<mtext>,</mtext>"  # {,} is a decimal comma, with no space after it
    tag = "mtext" if _MARKERS.search(element.text or "") else tag
    attributes = "".join(
        f' {name}="{escape(value)}"' for name, value in element.items() if name in _ATTRIBUTES
    )
    inner = escape(unescape(element.text or "")) + "".join(map(_written, element))
    return f"<{tag}{attributes}>{inner}</{tag}>"
