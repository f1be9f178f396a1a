"""The staff's pages. Every change goes through `tariffs.filings`, never through a model form."""

from django.contrib import admin

from . import catalogs, plans, records

__all__ = ["catalogs", "plans", "records"]

admin.site.site_header = admin.site.site_title = "Tollbook staff"
admin.site.index_title = "Amend a catalog by filing"
admin.site.index_template = "admin/tariffs/home.html"
admin.site.enable_nav_sidebar = False
