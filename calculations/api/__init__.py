"""The JSON API, under /api/v1."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext
from ninja import NinjaAPI, Swagger
from ninja.errors import ValidationError

from calculations.api import calculations, records
from calculations.api.common import RefusedError, refusal
from calculations.engine.errors import InputError
from calculations.jobs import TooManyJobsError

_DESCRIPTION = """Send a personal token from your account page as `Authorization: Bearer TOKEN`.
Without one you are a visitor, and see public records only.

Numbers are in MPa, mm, N, N·m, °C, Hz, cycles, MPa·√m and m/cycle. An input may also be a text
with its own unit, such as `"68 ksi"`. An infinite life is `null`."""


class _Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> Any:
        """Middleware reads the token, so no route declares it."""
        schema = super().get_openapi_schema(**options)
        schema["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        schema["security"] = [{"token": []}, {}]
        return schema


class _Docs(Swagger):
    template = "calculations/api.html"


api = _Api(
    title="Fatigueweb",
    version="1",
    description=_DESCRIPTION,
    urls_namespace="api",
    docs=_Docs({"validatorUrl": None, "deepLinking": False}),  # no other host; no nested links
)
api.add_router("", calculations.router)
api.add_router("", records.router)


@api.exception_handler(RefusedError)
def _refused(request: HttpRequest, error: Any) -> HttpResponse:
    return refusal(error.status, error.errors)


@api.exception_handler(InputError)
def _bad_input(request: HttpRequest, error: Any) -> HttpResponse:
    return refusal(429 if isinstance(error, TooManyJobsError) else 422, error.texts())


@api.exception_handler(ValidationError)
def _bad_parameter(request: HttpRequest, error: Any) -> HttpResponse:
    return refusal(422, {str(fault["loc"][-1]): fault["msg"] for fault in error.errors})


@api.exception_handler(Http404)
def _not_found(request: HttpRequest, error: Any) -> HttpResponse:
    return refusal(404, {"id": gettext("There is nothing at this address")})
