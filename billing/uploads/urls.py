from django.urls import path

from . import audit_views, compare_views, views

urlpatterns = [
    path("", views.start, name="calls"),
    path("progress/", views.progress, name="calls-progress"),
    path("sample.csv", views.sample, name="calls-sample"),
    path("<uuid:key>/", views.review, name="calls-review"),
    path("<uuid:key>/delete/", views.delete, name="calls-delete"),
    path("<uuid:key>/reading/", views.reading, name="calls-reading"),
    path("<uuid:key>/columns/", views.columns, name="calls-columns"),
    path("<uuid:key>/skipped.csv", views.skipped, name="calls-skipped"),
    path("<uuid:key>/service/", views.service, name="calls-service"),
    path("<uuid:key>/compare/", compare_views.compare, name="calls-compare"),
    path("<uuid:key>/compare/plan/", compare_views.plan, name="calls-plan"),
    path("<uuid:key>/compare.csv", compare_views.ranking_csv, name="calls-compare-csv"),
    path("<uuid:key>/audit/", audit_views.audit, name="calls-audit"),
    path("<uuid:key>/audit.csv", audit_views.audit_csv, name="calls-audit-csv"),
]
