from datetime import timedelta

from django import template
from django.db.models import Q
from django.utils import timezone

from tariffs.models import Filing

register = template.Library()


@register.simple_tag
def open_filings() -> list[Filing]:
    """Drafts, and filings that wait to take effect, each by its catalog's own date."""
    recent = Q(state=Filing.State.FILED, effective__gte=timezone.localdate() - timedelta(days=1))
    filings = Filing.objects.filter(recent | Q(state=Filing.State.DRAFT)).select_related("catalog")
    return [one for one in filings.order_by("-id") if one.is_draft or one.is_pending]
