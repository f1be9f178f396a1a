from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from tariffs.sheets.document import runs_of

register = template.Library()

FORMATS = {"kept": "{}", "removed": "<del>{}</del>", "added": "<ins>{}</ins>"}


@register.filter
def redlined(text: str) -> SafeString:
    """A sheet's text, escaped, with any removed and added words marked up."""
    return mark_safe("".join(format_html(FORMATS[run.state], run.text) for run in runs_of(text)))
