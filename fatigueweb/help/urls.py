from django.urls import path

from fatigueweb.help import validation, views

urlpatterns = [
    path("help/", views.contents, name="help"),
    path("help/introduction/", views.introduction, name="introduction"),
    path("help/units/", views.units, name="unit-help"),
    path("help/<slug:name>/", views.method, name="method"),
    path("validation/", validation.validation, name="validation"),
]
