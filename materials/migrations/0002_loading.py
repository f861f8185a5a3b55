from typing import Any

from django.db import migrations, models

LOADINGS = [("bending", "Bending"), ("axial", "Axial"), ("torsion", "Torsion (shear stress)")]


def mark_published_bending_tests(apps: Any, schema_editor: Any) -> None:
    """Only built-in records that still say what their sources do. A user's stay unknown."""
    series = apps.get_model("materials", "Series").objects
    series.filter(built_in__isnull=False, machine="Rotating bending").update(loading="bending")
    apps.get_model("materials", "Material").objects.filter(
        built_in="aisi4340qtblocktests", fatigue_limit=591.5, sn_coefficient=3288, sn_exponent=-0.14
    ).update(sn_loading="bending")


class Migration(migrations.Migration):
    dependencies = [("materials", "0001_initial")]

    operations = [
        migrations.AddField(
            model_name="material",
            name="sn_loading",
            field=models.CharField(
                blank=True,
                choices=LOADINGS,
                default="",
                max_length=20,
                verbose_name="loading in the fatigue tests",
            ),
        ),
        migrations.AddField(
            model_name="series",
            name="loading",
            field=models.CharField(
                blank=True, choices=LOADINGS, default="", max_length=20, verbose_name="loading"
            ),
        ),
        migrations.RunPython(mark_published_bending_tests, migrations.RunPython.noop),
    ]
