"""The two staff roles."""

from django.contrib.auth.models import Group, Permission
from django.db import transaction

EDITOR = (
    "view_catalog",
    "view_event",
    "view_plan",
    "add_plan",
    "view_filing",
    "add_filing",
    "change_filing",
    "delete_filing",
    "view_revision",
    "add_revision",
    "change_revision",
    "delete_revision",
)
GROUPS = {"Editor": EDITOR, "Approver": (*EDITOR, "file_filing", "change_catalog")}


@transaction.atomic
def create_groups() -> None:
    """A group that exists is left as an administrator has made it."""
    ours = Permission.objects.filter(content_type__app_label="tariffs")
    for name, codenames in GROUPS.items():
        group, created = Group.objects.get_or_create(name=name)
        if created:
            group.permissions.set(ours.filter(codename__in=codenames))
