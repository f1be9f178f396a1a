from django.contrib import admin
from django.urls import path

from . import views

urlpatterns = [path("<int:pk>/", admin.site.admin_view(views.impact), name="impact")]
