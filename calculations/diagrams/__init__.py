"""Numbers in, Plotly figure out.

Figures are plain dictionaries, which plotly.graph_objects.Figure accepts: building them through
that class would take longer than the rest of a page.
"""

from typing import Any

from calculations.diagrams.chart import chart_figure
from calculations.diagrams.heatmap import heatmap_figure
from calculations.diagrams.master import master_figure
from calculations.diagrams.shaft import shaft_figure
from calculations.diagrams.surface import surface_figure
from calculations.engine.figures import Figure, Heatmap, MasterDiagram, ShaftDiagram, Surface
from notation.dimensions import System


def plotly_figure(figure: Figure, system: System) -> dict[str, Any]:
    if isinstance(figure, MasterDiagram):
        return master_figure(figure, system)
    if isinstance(figure, Surface):
        return surface_figure(figure, system)
    if isinstance(figure, ShaftDiagram):
        return shaft_figure(figure, system)
    if isinstance(figure, Heatmap):
        return heatmap_figure(figure, system)
    return chart_figure(figure, system)
