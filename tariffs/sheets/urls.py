from django.urls import path

from . import views

urlpatterns = [
    path("filings/<int:pk>/package.pdf", views.filing_package, name="filing-package"),
    path("<slug:catalog>/tariff.pdf", views.tariff, name="tariff-pdf"),
    path("<slug:catalog>/<slug:plan>/sheet/", views.sheet, name="sheet"),
    path("<slug:catalog>/<slug:plan>/sheet.pdf", views.sheet_pdf, name="sheet-pdf"),
    path("<slug:catalog>/<slug:plan>/rates.csv", views.rates_csv, name="rates-csv"),
]
