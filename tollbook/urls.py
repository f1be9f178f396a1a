from django.contrib import admin
from django.urls import include, path

from billing.api.routes import api

urlpatterns = [
    path("", include("billing.picker.urls")),
    path("calls/", include("billing.uploads.urls")),
    path("circuits/", include("billing.circuits.urls")),
    path("catalogs/", include("tariffs.sheets.urls")),
    path("catalogs/", include("tariffs.browser.urls")),
    path("api/v1/", api.urls),
    path("admin/impact/", include("billing.impact.urls")),
    path("admin/", admin.site.urls),
]
handler404 = "tollbook.refusals.not_found"
handler500 = "tollbook.refusals.server_error"
