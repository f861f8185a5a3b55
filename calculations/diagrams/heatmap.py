"""Counts in classes, coloured on a logarithmic scale so that the rare large cycles show."""

import math
from typing import Any

from django.utils.translation import gettext

from calculations.diagrams import style
from calculations.diagrams.chart import axis_for, shown
from calculations.engine.figures import Heatmap
from notation.dimensions import System
from notation.formatting import format_number


def heatmap_figure(heatmap: Heatmap, system: System) -> dict[str, Any]:
    most = max(map(max, heatmap.counts))
    ticks = [1, 2, 5, 10, 20, 50] if most < 100 else [10**n for n in range(9)]
    across, up = (style.label(axis.title, system) for axis in (heatmap.x, heatmap.y))
    lines = f"{across}: %{{x}}", f"{up}: %{{y}}", f"{gettext('Cycles')}: %{{customdata}}"
    trace = {
        "type": "heatmap",
        "x": shown(heatmap.x_edges, heatmap.x, system),
        "y": shown(heatmap.y_edges, heatmap.y, system),
        "z": [[math.log10(n) if n else None for n in row] for row in heatmap.counts],
        "customdata": heatmap.counts,
        "zmin": math.log10(0.5),
        "zmax": math.log10(max(most, 2)),
        "colorscale": "Viridis",
        "reversescale": True,
        "xgap": 1,
        "ygap": 1,
        "hoverongaps": False,
        "hovertemplate": "<br>".join(lines) + "<extra></extra>",
        "colorbar": {
            "title": {"text": gettext("Cycles")},
            "thickness": 14,
            "outlinewidth": 0,
            "tickvals": [math.log10(tick) for tick in ticks],
            "ticktext": [format_number(tick) for tick in ticks],
        },
    }
    axes = {"xaxis": axis_for(heatmap.x, system), "yaxis": axis_for(heatmap.y, system)}
    return {"data": [trace], "layout": style.base_layout() | axes}
