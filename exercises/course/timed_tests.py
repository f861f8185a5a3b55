"""Closing the calculators to a course's students while one of its timed tests is open."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from django.conf import settings
from django.db import connection
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext

from exercises.course import deadlines
from exercises.models import Exercise, Sheet

_CLOSED = ("/calculate/", "/results/", "/open/", "/diagrams/", "/api/v1/calculations")
_ANY_TEST = (
    "SELECT 1 FROM exercises_exercise JOIN exercises_enrolment USING (course_id) "
    "WHERE closes_calculators AND user_id = %s LIMIT 1"
)


def open_test(user: Any) -> tuple[Exercise, datetime] | None:
    """The test that the user is sitting, and its end. Late days do not prolong it."""
    now = timezone.now()
    with connection.cursor() as cursor:  # asked at every calculation, and seldom true
        cursor.execute(_ANY_TEST, [user.pk])
        if cursor.fetchone() is None:
            return None
    tests = Exercise.objects.filter(
        Q(opens_at=None) | Q(opens_at__lte=now),
        course__enrolments__user=user,
        course__enrolments__is_removed=False,
        closes_calculators=True,
        published__isnull=False,
        is_hidden=False,
    )
    for exercise in tests.select_related("course").defer("variants", "draft"):
        sheet = Sheet.objects.filter(exercise=exercise, enrolment__user=user).first()
        end = deadlines.due_time(exercise.due_at, sheet.due_at if sheet else None)
        if end and end >= now:
            return exercise, end
    return None


def is_easily_evaded() -> bool:
    return bool(settings.VISITORS_MAY_CALCULATE or settings.SIGN_UP != "closed")


def close_calculators(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def guarded(request: HttpRequest) -> HttpResponse:
        is_closed = request.path_info.startswith(_CLOSED) and request.user.is_authenticated
        if not (sitting := is_closed and open_test(request.user)):
            return respond(request)
        if request.path_info.startswith("/api/"):
            text = gettext("The calculators are closed during a test")
            return JsonResponse({"errors": {"request": text}}, status=403)
        with timezone.override(sitting[0].course.zone):
            context = {"exercise": sitting[0], "course": sitting[0].course, "end": sitting[1]}
            return render(request, "exercises/closed.html", context, status=403)

    return guarded
