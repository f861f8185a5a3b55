"""The failure surface over mean stress, life and amplitude."""

import math
from typing import Any

from django.utils.translation import gettext

from calculations.diagrams import style
from calculations.engine.figures import Surface
from notation.dimensions import STRESS, System
from notation.formatting import SUPERSCRIPTS
from notation.units import to_shown


def surface_figure(surface: Surface, system: System) -> dict[str, Any]:
    scale, unit = to_shown(1, STRESS, system), STRESS.unit(system)
    mean, amplitude = gettext("Mean stress"), gettext("Stress amplitude")
    powers = [round(math.log10(cycles), 4) for cycles in surface.lives]
    hover = (
        f"{mean}: %{{x:.4~r}} {unit}<br>{amplitude}: %{{z:.4~r}} {unit}<br>"
        "log N: %{y:.2f}<extra></extra>"
    )

    def shown(rows: list[list[float]]) -> list[list[float]]:
        return [[round(scale * value, 2) for value in row] for row in rows]

    contours = {"show": True, "start": math.ceil(powers[0]), "end": powers[-1], "size": 1}
    data: list[dict[str, Any]] = [
        {
            "type": "surface",
            "x": shown(surface.means),
            "y": [[power] * len(surface.means[0]) for power in powers],
            "z": shown(surface.amplitudes),
            "colorscale": [[0, "#e3f0f8"], [0.5, style.SKY], [1, style.BLUE]],
            "showscale": False,
            "opacity": 0.88 if surface.point else 1,
            "lighting": {"ambient": 0.9, "diffuse": 0.3, "specular": 0},
            "contours": {"y": contours | {"color": style.INK}},
            "hovertemplate": hover,
        }
    ]
    if surface.point:
        at_mean, at_amplitude, life = surface.point
        data.append(
            {
                "type": "scatter3d",
                "mode": "lines+markers",
                "x": [scale * at_mean] * 2,
                "y": [math.log10(life)] * 2,
                "z": [0, scale * at_amplitude],
                "line": {"color": style.VERMILION, "width": 3},
                "marker": {"color": style.VERMILION, "size": [0, 14], "opacity": 1},
                "hovertemplate": hover,
            }
        )

    def axis(title: str) -> dict[str, Any]:
        return {"title": {"text": title}, "gridcolor": style.FAINT, "tickfont": {"size": 11}}

    decades = list(range(math.ceil(powers[0]), math.floor(powers[-1]) + 1))
    labels = ["10" + str(power).translate(SUPERSCRIPTS) for power in decades]
    scene = {
        "xaxis": axis(f"{mean} ({unit})"),
        "yaxis": axis(gettext("Life (cycles)")) | {"tickvals": decades, "ticktext": labels},
        "zaxis": axis(f"{amplitude} ({unit})"),
        "aspectratio": {"x": 1.15, "y": 1.15, "z": 0.8},
        "camera": {"eye": {"x": 1.55, "y": 1.45, "z": 0.6}, "center": {"x": 0, "y": 0, "z": -0.2}},
        "dragmode": "turntable",
    }
    layout = {"scene": scene, "showlegend": False, "margin": {"l": 0, "r": 0, "t": 10, "b": 0}}
    return {"data": data, "layout": style.base_layout() | layout}
