from django.apps.registry import Apps
from django.core.management.utils import get_random_secret_key
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def generate_key(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    apps.get_model("tollbook", "SecretKey").objects.create(value=get_random_secret_key())


class Migration(migrations.Migration):
    initial = True

    operations = [
        migrations.CreateModel(
            name="SecretKey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("value", models.CharField(max_length=100)),
            ],
        ),
        migrations.RunPython(generate_key, migrations.RunPython.noop),
    ]
