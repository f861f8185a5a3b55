"""A shaft drawn to scale, over diagrams that share its length."""

from typing import Any

from calculations.diagrams import style
from calculations.diagrams.chart import axis_for, curve_trace, shown
from calculations.engine.figures import ShaftDiagram
from notation.dimensions import System

DRAWING_HEIGHT, PANEL_HEIGHT, GAP = 130, 102, 20  # pixels


def shaft_figure(diagram: ShaftDiagram, system: System) -> dict[str, Any]:
    heights = [DRAWING_HEIGHT] + [PANEL_HEIGHT] * (len(diagram.panels) - 1)
    total = sum(heights) + GAP * (len(heights) - 1)
    layout = style.base_layout() | {
        "xaxis": axis_for(diagram.x, system) | {"anchor": f"y{len(heights)}", "mirror": False},
        "legend": {"orientation": "h", "x": 0.5, "xanchor": "center", "y": 1, "yanchor": "bottom"},
        "margin": {"l": 74, "r": 22, "t": 50, "b": 52},
        "meta": {"height": total + 102},
        "hoversubplots": "single",
    }
    data, listed, top = [], set(), total
    for number, (panel, height) in enumerate(zip(diagram.panels, heights, strict=True), 1):
        suffix = str(number) if number > 1 else ""
        axis: dict[str, Any] = axis_for(panel.y, system) | {
            "mirror": False,
            "zerolinecolor": style.MUTED,
            "nticks": 5,
        }
        axis["title"]["text"] = axis["title"]["text"].replace(" (", "<br>(")
        axis["title"]["font"] = {"size": 12}
        axis["domain"] = [(top - height) / total, top / total]
        is_drawing = number == 1
        layout[f"yaxis{suffix}"] = axis | (
            {"visible": False, "scaleanchor": "x"} if is_drawing else {}
        )
        top -= height + GAP
        for curve in panel.curves:
            trace = curve_trace(curve, diagram.x, panel.y, system) | {"yaxis": f"y{suffix}"}
            # One entry serves a plane in every panel.
            is_new = trace["name"] not in listed and trace.get("showlegend", True)
            data.append(trace | {"legendgroup": trace["name"], "showlegend": is_new})
            listed.add(trace["name"])
            if "text" in trace["mode"]:
                data[-1]["text"] = trace["name"]
    at = shown(diagram.panels[0].curves[-1].x, diagram.x, system)[0]
    line = {"color": style.VERMILION, "width": 1, "dash": "dot"}
    layout["shapes"] = [
        {
            "type": "line",
            "x0": at,
            "x1": at,
            "y0": 0,
            "y1": 1 - DRAWING_HEIGHT / 2 / total,
            "yref": "paper",
            "line": line,
        }
    ]
    return {"data": data, "layout": layout}
