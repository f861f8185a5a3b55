"""The one look of every diagram. Colours are Okabe and Ito's, and lines also differ by dash."""

from typing import Any

from calculations.engine.figures import Text
from notation.dimensions import System
from notation.formatting import decimal_mark
from notation.text import html

INK, MUTED, FAINT, GRID = "#1c2733", "#566370", "#c3ccd5", "#eceff3"
BLUE, VERMILION, GREEN = "#0072b2", "#d55e00", "#009e73"
ORANGE, PURPLE, SKY = "#e69f00", "#cc79a7", "#56b4e9"
SHADE = "rgba(0, 114, 178, 0.09)"
FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif"


def line(colour: str, width: float = 2, dash: str = "solid") -> dict[str, Any]:
    return {"mode": "lines", "line": {"color": colour, "width": width, "dash": dash}}


def marker(colour: str, symbol: str = "circle", size: int = 11) -> dict[str, Any]:
    edge = {"color": colour, "width": 2} if "open" in symbol else {"color": "white", "width": 1.5}
    look = {"color": colour, "symbol": symbol, "size": size, "line": edge}
    return {"mode": "markers", "marker": look, "cliponaxis": False}


_CRITERIA = {
    "goodman": (BLUE, "solid"),
    "gerber": (GREEN, "dash"),
    "soderberg": (ORANGE, "dashdot"),
    "asme_elliptic": (PURPLE, "longdash"),
    "smith_dolan": (SKY, "longdashdot"),
    "langer": (MUTED, "dot"),
}
_FAMILY = [
    (SKY, "dot"),
    (GREEN, "dash"),
    (ORANGE, "dashdot"),
    (PURPLE, "longdash"),
    (MUTED, "longdashdot"),
    (INK, "dot"),
]

_DOTS = [
    (INK, "circle"),
    (VERMILION, "square"),
    (GREEN, "diamond"),
    (BLUE, "triangle-up"),
    (PURPLE, "cross"),
    (MUTED, "x"),
]
_COLOURS = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, INK)
_THEORIES = [
    (INK, "solid"),
    (MUTED, "dot"),
    (MUTED, "dash"),
    (BLUE, "solid"),
    (SKY, "dash"),
    (GREEN, "dashdot"),
    (ORANGE, "solid"),
    (PURPLE, "dot"),
    (GREEN, "longdash"),
    (PURPLE, "longdashdot"),
    (VERMILION, "longdash"),
]
_UNLISTED = {"showlegend": False}
_DRAWN = _UNLISTED | {"hoverinfo": "skip"}

STYLES: dict[str, dict[str, Any]] = {
    "main": line(BLUE, 2.75),
    "second": line(BLUE, 2.75, "dash"),
    "range": line(VERMILION, 4) | {"mode": "lines+markers", "marker": {"size": 9}},
    "guide": line(MUTED, 1.25, "dash"),
    "level": line(VERMILION, 1.75, "dash"),
    "load-line": line(VERMILION, 1.25),
    "region": line(SHADE, 0) | {"fill": "tozeroy", "fillcolor": SHADE, "hoverinfo": "skip"},
    "point": marker(VERMILION, size=13),
    "labelled point": marker(VERMILION, size=13) | _UNLISTED,
    "knee": marker(BLUE, "square", 10),
    "marker": marker(INK, "diamond"),
    "signal": line(BLUE, 1),
    "steps": {"mode": "lines+markers", "line": {"color": BLUE, "width": 2.5, "shape": "vh"}},
    "outline": line(FAINT, 1.25) | _DRAWN,
    "arrow": marker(VERMILION, "arrow-up", 16),
    **{f"cycle {i}": line(colour, 4) | _UNLISTED for i, colour in enumerate(_COLOURS)},
    **{
        f"tag {i}": marker(colour, size=22)
        | {
            "mode": "markers+text",
            "texttemplate": "%{text}",
            "textfont": {"color": "white"},
        }
        | _DRAWN
        for i, colour in enumerate(_COLOURS)
    },
    **{f"theory {i}": line(colour, 2, dash) for i, (colour, dash) in enumerate(_THEORIES)},
    **{
        f"bars {i}": {"type": "bar", "marker": {"color": colour}}
        for i, colour in enumerate((FAINT, VERMILION, BLUE))
    },
    "background": marker(MUTED, "circle-open", 7),
    "doubt": marker(ORANGE, "circle-open", 7),
    "filled": line(BLUE, 2) | {"fill": "tozeroy", "fillcolor": SHADE} | _UNLISTED,
    "metal": line(INK, 1.25) | {"fill": "toself", "fillcolor": "#dce7ef"} | _DRAWN,
    "bore": line(MUTED, 1, "dash") | {"fill": "toself", "fillcolor": "white"} | _DRAWN,
    "bearing": {"mode": "markers", "marker": {"color": MUTED, "symbol": "arrow-up", "size": 14}}
    | _UNLISTED,
    "load": marker(INK, "diamond", 9),
    "checked": marker(BLUE, "circle-open", 8) | _UNLISTED,
    "critical": marker(VERMILION, size=13)
    | {"mode": "markers+text", "textposition": "top center", "textfont": {"color": VERMILION}}
    | _UNLISTED,
    "band": line(SHADE, 0)
    | {"fill": "toself", "fillcolor": "rgba(0, 114, 178, 0.16)", "hoverinfo": "skip"},
    **{f"trend {i}": line(colour, 1.5) | _UNLISTED for i, (colour, _symbol) in enumerate(_DOTS)},
    **{f"dots {i}": marker(colour, symbol, 9) for i, (colour, symbol) in enumerate(_DOTS)},
    **{
        f"dots {i} open": marker(colour, f"{symbol}-open", 9)
        for i, (colour, symbol) in enumerate(_DOTS)
    },
    **{f"series {i}": line(colour, 2, dash) for i, (colour, dash) in enumerate(_CRITERIA.values())},
    **{name: line(colour, 2, dash) for name, (colour, dash) in _CRITERIA.items()},
    **{
        f"{name} crossing": marker(colour, "circle-open", 9) | _UNLISTED
        for name, (colour, _dash) in _CRITERIA.items()
    },
    **{f"family {i}": line(colour, 1.25, dash) for i, (colour, dash) in enumerate(_FAMILY)},
}


def label(text: Text, system: System) -> str:
    """Plotly reads some HTML in labels, and only some named entities."""
    return str(html(text, system)).replace("&quot;", "&#34;")


def base_layout() -> dict[str, Any]:
    return {
        "font": {"family": FONT, "size": 13, "color": INK},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": "white", "bordercolor": FAINT, "font": {"color": INK}},
        "separators": ",\N{NO-BREAK SPACE}" if decimal_mark() == "," else ".,",
        "margin": {"l": 62, "r": 22, "t": 34, "b": 52},
        "dragmode": False,  # so that a finger scrolls the page; the toolbar turns zoom on
    }


def axis_layout(title: str) -> dict[str, Any]:
    return {
        "title": {"text": title, "standoff": 10},
        "gridcolor": GRID,
        "linecolor": MUTED,
        "showline": True,
        "mirror": True,
        "ticks": "outside",
        "tickcolor": MUTED,
        "ticklen": 4,
        "zerolinecolor": FAINT,
        "automargin": True,
    }


def note(
    x: float, y: float, text: str, colour: str = INK, size: int = 12, **more: Any
) -> dict[str, Any]:
    font = {"color": colour, "size": size}
    return {"x": x, "y": y, "text": text, "showarrow": False, "font": font, **more}
