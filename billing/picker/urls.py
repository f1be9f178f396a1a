from django.urls import path

from . import decision_views, views

urlpatterns = [
    path("", views.picker, name="picker"),
    path("compare/plan/", views.plan, name="picker-plan"),
    path("compare/switch/", decision_views.switch, name="picker-switch"),
    path("compare/what-if/", decision_views.what_if, name="picker-what-if"),
    path("compare/side-by-side/", decision_views.side_by_side, name="picker-side-by-side"),
    path("compare/print/", views.printable, name="picker-print"),
    path("compare/ranking.csv", views.download, name="picker-csv"),
    path("how-it-works/", views.how_it_works, name="how-it-works"),
]
