from django.urls import path

from calculations.api import api
from calculations.views import (
    adoption,
    calculator,
    files,
    home,
    material_diagrams,
    plotly_script,
    preferences,
    results,
    signals,
    studies,
)

urlpatterns = [
    path("", home.home, name="home"),
    path("calculate/<slug:name>/", calculator.calculator_page, name="calculator"),
    path("calculate/<slug:name>/sketch/", calculator.sketch, name="sketch"),
    path("results/", results.my_calculations, name="my-calculations"),
    path("results/<uuid:job_id>/", results.result_page, name="result"),
    path("results/<uuid:job_id>/panel/", results.result_panel, name="result-panel"),
    path("results/<uuid:job_id>/cancel/", results.cancel, name="result-cancel"),
    path("results/<uuid:job_id>/rename/", results.rename, name="result-rename"),
    path("results/<uuid:job_id>/delete/", results.delete, name="result-delete"),
    path("results/<uuid:job_id>/report/", results.print_page, name="result-print"),
    path("results/<uuid:job_id>/request.json", files.request_json, name="result-json"),
    path("results/<uuid:job_id>/table-<int:number>.csv", files.table_csv, name="result-table"),
    path("results/<uuid:job_id>/figure-<int:number>.json", files.figure_json, name="result-figure"),
    path("results/<uuid:job_id>/sweep/", studies.sweep_page, name="sweep"),
    path(
        "results/<uuid:job_id>/textbooks/", studies.compare_conventions, name="compare-conventions"
    ),
    path("results/<uuid:job_id>/compare/", studies.compare_two, name="compare"),
    path("results/<uuid:job_id>/adopt/", adoption.adopt_result, name="adopt"),
    path(
        "diagrams/series/<int:series_id>/", material_diagrams.series_diagram, name="series-diagram"
    ),
    path(
        "diagrams/import/<uuid:upload_id>/", material_diagrams.import_diagram, name="import-diagram"
    ),
    path("results/<uuid:job_id>/cycles.csv", files.cycles_csv, name="result-cycles"),
    path("loads/upload/", signals.upload, name="signal-upload"),
    path("loads/upload/<uuid:job_id>/", signals.import_page, name="signal-import"),
    path("diagrams/load/<int:history_id>/", signals.load_diagram, name="load-diagram"),
    path("diagrams/load/<int:history_id>/detail/", signals.load_detail, name="load-detail"),
    path("open/", files.open_file, name="open-file"),
    path(
        "diagrams/material/<int:material_id>/",
        material_diagrams.material_diagrams,
        name="material-diagrams",
    ),
    path("units/", preferences.choose_units, name="units"),
    path(f"plotly-{plotly_script.VERSION}.js", plotly_script.plotly_script, name="plotly"),
    path("api/v1/", api.urls),
]
