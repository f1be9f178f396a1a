from django.contrib import admin
from django.urls import path

from billing.api.routes import api

urlpatterns = [
    path("api/v1/", api.urls),
    path("admin/", admin.site.urls),
]
