from django.urls import path

from . import views

urlpatterns = [
    path("", views.catalogs, name="catalogs"),
    path("<slug:catalog>/", views.catalog, name="catalog"),
    path("<slug:catalog>/<slug:plan>/", views.offering, name="offering"),
]
