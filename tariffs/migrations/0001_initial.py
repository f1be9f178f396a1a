import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Catalog",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slug", models.SlugField(max_length=80, unique=True)),
                ("carrier", models.CharField(max_length=200)),
                ("short_name", models.CharField(max_length=60)),
                ("title", models.CharField(max_length=200)),
                (
                    "state",
                    models.CharField(
                        choices=[("WA", "Washington"), ("ID", "Idaho"), ("WV", "West Virginia")],
                        max_length=2,
                    ),
                ),
                ("zone", models.CharField(max_length=60)),
                (
                    "effective",
                    models.DateField(
                        help_text="The date of the latest page of the carrier's filing"
                    ),
                ),
                ("first_effective", models.DateField(blank=True, null=True)),
                (
                    "notice_days",
                    models.PositiveSmallIntegerField(
                        default=30,
                        help_text="A filing with fewer days between its issue and effective dates gets a warning.",
                        validators=[django.core.validators.MaxValueValidator(365)],
                        verbose_name="days of notice",
                    ),
                ),
                (
                    "reduction_notice_days",
                    models.PositiveSmallIntegerField(
                        default=30,
                        help_text="For a filing that only reduces rates. 0 is no notice.",
                        validators=[django.core.validators.MaxValueValidator(365)],
                        verbose_name="days of notice for a reduction",
                    ),
                ),
                ("notice_edited", models.BooleanField(default=False, editable=False)),
                ("legend_edited", models.BooleanField(default=False, editable=False)),
                (
                    "marks",
                    models.CharField(
                        choices=[
                            ("symbols", "Symbols in the margin"),
                            ("change_sheet", "A change sheet"),
                        ],
                        default="symbols",
                        max_length=20,
                    ),
                ),
                ("check_sheet_note", models.TextField(blank=True)),
            ],
            options={
                "ordering": ("state", "slug"),
            },
        ),
        migrations.CreateModel(
            name="FiledPage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("page", models.CharField(max_length=120)),
                ("revision", models.CharField(max_length=200)),
                ("starred", models.BooleanField(default=False)),
                (
                    "catalog",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="filed_pages",
                        to="tariffs.catalog",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Filing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                ("reference", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "title",
                    models.CharField(
                        help_text="Customers see this once it is filed.", max_length=200
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("filed", "Filed"),
                            ("withdrawn", "Withdrawn"),
                            ("rejected", "Rejected"),
                        ],
                        default="draft",
                        max_length=20,
                    ),
                ),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("staff", "Staff"),
                            ("loaded", "The carrier's filing"),
                            ("correction", "Correction"),
                        ],
                        default="staff",
                        max_length=20,
                    ),
                ),
                ("issued", models.DateField(blank=True, null=True)),
                ("effective", models.DateField(blank=True, null=True)),
                ("case_number", models.CharField(blank=True, max_length=80)),
                (
                    "suspended_from",
                    models.DateField(
                        blank=True, help_text="The effective date that it was filed with", null=True
                    ),
                ),
                (
                    "catalog",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="filings",
                        to="tariffs.catalog",
                    ),
                ),
            ],
            options={
                "permissions": (("file_filing", "Can file, withdraw, suspend or reject a filing"),),
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("when", models.DateTimeField(default=django.utils.timezone.now)),
                ("who", models.CharField(max_length=150)),
                ("what", models.TextField()),
                (
                    "catalog",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="tariffs.catalog",
                    ),
                ),
                (
                    "filing",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="events",
                        to="tariffs.filing",
                    ),
                ),
            ],
            options={
                "verbose_name": "log entry",
                "verbose_name_plural": "log",
                "ordering": ("-when", "-id"),
                "default_permissions": ("view",),
            },
        ),
        migrations.CreateModel(
            name="Plan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slug", models.SlugField(max_length=80)),
                (
                    "type",
                    models.CharField(
                        choices=[
                            ("calling", "Calling plan"),
                            ("circuit", "Circuit"),
                            ("service", "Service"),
                            ("promotion", "Promotion"),
                            ("rules", "General rules"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "sheet",
                    models.CharField(
                        blank=True,
                        help_text="Given when it is first filed, and never changed",
                        max_length=130,
                    ),
                ),
                (
                    "catalog",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="plans",
                        to="tariffs.catalog",
                    ),
                ),
            ],
            options={
                "ordering": ("catalog", "slug"),
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "number",
                    models.PositiveIntegerField(
                        blank=True, help_text="0 is the original", null=True
                    ),
                ),
                (
                    "version",
                    models.PositiveIntegerField(default=1, help_text="Counts the saves of a draft"),
                ),
                ("name", models.CharField(max_length=200)),
                ("section", models.CharField(max_length=120)),
                ("customers", models.CharField(max_length=40)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("closed", "Closed to new customers"),
                            ("discontinued", "Discontinued"),
                        ],
                        default="open",
                        max_length=20,
                    ),
                ),
                ("summary", models.TextField(blank=True)),
                ("priced", models.BooleanField(default=True)),
                ("fixed_term", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("classes", models.TextField(blank=True)),
                ("printed_issued", models.DateField(blank=True, null=True)),
                ("printed_effective", models.DateField(blank=True, null=True)),
                ("printed_page", models.CharField(blank=True, max_length=120)),
                (
                    "based_on",
                    models.ForeignKey(
                        blank=True,
                        help_text="The revision that it was copied from, and cancels once filed",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="successors",
                        to="tariffs.revision",
                    ),
                ),
                (
                    "filing",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="tariffs.filing",
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="tariffs.plan",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Restriction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("only", models.TextField(blank=True, default="")),
                ("promotions", models.TextField(blank=True, default="")),
                ("unless", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Requirement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("code", models.TextField(blank=True, default="")),
                ("within", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Rate",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("where", models.TextField(blank=True, default="")),
                ("kinds", models.TextField(blank=True, default="")),
                ("scopes", models.TextField(blank=True, default="")),
                ("line", models.TextField(blank=True, default="")),
                ("miles", models.TextField(blank=True, default="")),
                ("payphone", models.TextField(blank=True, default="")),
                ("operator_dialed", models.TextField(blank=True, default="")),
                ("seconds", models.TextField(blank=True, default="")),
                ("volume", models.TextField(blank=True, default="")),
                ("volume_of", models.TextField(blank=True, default="")),
                ("periods", models.TextField(blank=True, default="")),
                ("hours", models.TextField(blank=True, default="")),
                ("first", models.TextField(blank=True, default="")),
                ("rate", models.TextField(blank=True, default="")),
                ("unit", models.TextField(blank=True, default="")),
                ("effect", models.TextField(blank=True, default="")),
                ("tag", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Period",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("schedule", models.TextField(blank=True, default="")),
                ("name", models.TextField(blank=True, default="")),
                ("days", models.TextField(blank=True, default="")),
                ("hours", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Option",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("name", models.TextField(blank=True, default="")),
                ("values", models.TextField(blank=True, default="")),
                ("meanings", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Note",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("kind", models.TextField(blank=True, default="")),
                ("text", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Minimum",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("where", models.TextField(blank=True, default="")),
                ("amount", models.TextField(blank=True, default="")),
                ("basis", models.TextField(blank=True, default="")),
                ("counts", models.TextField(blank=True, default="")),
                ("ignores", models.TextField(blank=True, default="")),
                ("part_month", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Mark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "key",
                    models.CharField(
                        help_text="Identifies the change within its revision", max_length=40
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("increase", "Increase"),
                            ("reduction", "Reduction"),
                            ("new", "New"),
                            ("discontinued", "Discontinued"),
                            ("changed", "Changed rule"),
                            ("text", "Text only"),
                            ("moved", "Moved"),
                            ("correction", "Correction"),
                            ("reissued", "Reissued"),
                            ("temporary", "Temporary"),
                        ],
                        max_length=20,
                    ),
                ),
                ("reason", models.CharField(blank=True, max_length=300)),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="marks",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Holiday",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("date", models.TextField(blank=True, default="")),
                ("if_sunday", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Fee",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("where", models.TextField(blank=True, default="")),
                ("line", models.TextField(blank=True, default="")),
                ("miles", models.TextField(blank=True, default="")),
                ("volume", models.TextField(blank=True, default="")),
                ("volume_of", models.TextField(blank=True, default="")),
                ("extra", models.TextField(blank=True, default="")),
                ("billed", models.TextField(blank=True, default="")),
                ("amount", models.TextField(blank=True, default="")),
                ("per_mile", models.TextField(blank=True, default="")),
                ("per", models.TextField(blank=True, default="")),
                ("at_least", models.TextField(blank=True, default="")),
                ("cap", models.TextField(blank=True, default="")),
                ("prorate", models.TextField(blank=True, default="")),
                ("waived", models.TextField(blank=True, default="")),
                ("tag", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Discount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("where", models.TextField(blank=True, default="")),
                ("kinds", models.TextField(blank=True, default="")),
                ("scopes", models.TextField(blank=True, default="")),
                ("volume", models.TextField(blank=True, default="")),
                ("volume_of", models.TextField(blank=True, default="")),
                ("periods", models.TextField(blank=True, default="")),
                ("percent", models.TextField(blank=True, default="")),
                ("amount", models.TextField(blank=True, default="")),
                ("per", models.TextField(blank=True, default="")),
                ("applies_to", models.TextField(blank=True, default="")),
                ("step", models.TextField(blank=True, default="")),
                ("pooled", models.TextField(blank=True, default="")),
                ("after_minimum", models.TextField(blank=True, default="")),
                ("carries", models.TextField(blank=True, default="")),
                ("part_month", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="CallCharge",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("where", models.TextField(blank=True, default="")),
                ("kinds", models.TextField(blank=True, default="")),
                ("scopes", models.TextField(blank=True, default="")),
                ("line", models.TextField(blank=True, default="")),
                ("miles", models.TextField(blank=True, default="")),
                ("payphone", models.TextField(blank=True, default="")),
                ("operator_dialed", models.TextField(blank=True, default="")),
                ("seconds", models.TextField(blank=True, default="")),
                ("amount", models.TextField(blank=True, default="")),
                ("tag", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Allowance",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("kinds", models.TextField(blank=True, default="")),
                ("scopes", models.TextField(blank=True, default="")),
                ("line", models.TextField(blank=True, default="")),
                ("miles", models.TextField(blank=True, default="")),
                ("payphone", models.TextField(blank=True, default="")),
                ("operator_dialed", models.TextField(blank=True, default="")),
                ("seconds", models.TextField(blank=True, default="")),
                ("minutes", models.TextField(blank=True, default="")),
                ("per", models.TextField(blank=True, default="")),
                ("days", models.TextField(blank=True, default="")),
                ("prorate", models.TextField(blank=True, default="")),
                ("rollover", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Symbol",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "change",
                    models.CharField(
                        choices=[
                            ("increase", "Increase"),
                            ("reduction", "Reduction"),
                            ("new", "New"),
                            ("discontinued", "Discontinued"),
                            ("changed", "Changed rule"),
                            ("text", "Text only"),
                            ("moved", "Moved"),
                            ("correction", "Correction"),
                            ("reissued", "Reissued"),
                            ("temporary", "Temporary"),
                        ],
                        max_length=20,
                        verbose_name="kind of change",
                    ),
                ),
                ("letter", models.CharField(max_length=4)),
                ("meaning", models.TextField()),
                (
                    "catalog",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="symbols",
                        to="tariffs.catalog",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Termination",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("where", models.TextField(blank=True, default="")),
                ("served", models.TextField(blank=True, default="")),
                ("basis", models.TextField(blank=True, default="")),
                ("amount", models.TextField(blank=True, default="")),
                ("per", models.TextField(blank=True, default="")),
                ("of", models.TextField(blank=True, default="")),
                ("percent", models.TextField(blank=True, default="")),
                ("later_percent", models.TextField(blank=True, default="")),
                ("most_months", models.TextField(blank=True, default="")),
                ("repay_waived", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Timing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("label", models.TextField(blank=True, default="")),
                ("title", models.TextField(blank=True, default="")),
                ("section", models.TextField(blank=True, default="")),
                ("options", models.TextField(blank=True, default="")),
                ("plans", models.TextField(blank=True, default="")),
                ("customers", models.TextField(blank=True, default="")),
                ("months", models.TextField(blank=True, default="")),
                ("lines", models.TextField(blank=True, default="")),
                ("kinds", models.TextField(blank=True, default="")),
                ("scopes", models.TextField(blank=True, default="")),
                ("line", models.TextField(blank=True, default="")),
                ("miles", models.TextField(blank=True, default="")),
                ("payphone", models.TextField(blank=True, default="")),
                ("operator_dialed", models.TextField(blank=True, default="")),
                ("seconds", models.TextField(blank=True, default="")),
                ("initial", models.TextField(blank=True, default="")),
                ("additional", models.TextField(blank=True, default="")),
                ("rounding", models.TextField(blank=True, default="")),
                ("schedule", models.TextField(blank=True, default="")),
                ("crossing", models.TextField(blank=True, default="")),
                ("holiday_period", models.TextField(blank=True, default="")),
                ("unless_lower", models.TextField(blank=True, default="")),
                ("average", models.TextField(blank=True, default="")),
                ("sums", models.TextField(blank=True, default="")),
                ("sum_increment", models.TextField(blank=True, default="")),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)s_rows",
                        to="tariffs.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "default_permissions": (),
            },
        ),
        migrations.AddConstraint(
            model_name="plan",
            constraint=models.UniqueConstraint(fields=("catalog", "slug"), name="one_plan_a_slug"),
        ),
        migrations.AddConstraint(
            model_name="plan",
            constraint=models.UniqueConstraint(
                condition=models.Q(("sheet", ""), _negated=True),
                fields=("catalog", "sheet"),
                name="one_plan_a_sheet",
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(
                fields=("plan", "filing"), name="one_revision_a_filing"
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(
                fields=("plan", "number"), name="one_revision_a_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="mark",
            constraint=models.UniqueConstraint(
                fields=("revision", "key"), name="one_mark_a_change"
            ),
        ),
    ]
