from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("materials", "0002_loading")]

    operations = [
        migrations.AddField(
            model_name="loadhistory",
            name="reading_notes",
            field=models.JSONField(default=list, editable=False),
        ),
        migrations.AddField(
            model_name="loadhistory",
            name="sampling_rate",
            field=models.FloatField(editable=False, null=True),
        ),
    ]
