"""Checking an exercise and publishing it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import translation
from django.utils.translation import gettext
from django_htmx.http import HttpResponseClientRefresh

from calculations.models import Status
from calculations.views.panel import is_htmx
from exercises.authoring import publishing
from exercises.authoring.copying_advice import LITTLE_FOR_COPYING
from exercises.course import answer_sheet, timed_tests
from exercises.course.mark_changes import mark_changes
from exercises.models import Check, Exercise
from exercises.problem.definition import LANGUAGES, Definition, Values
from exercises.views.access import for_instructors
from exercises.views.authoring import MARKS_MOVED
from notation.dimensions import System
from notation.messages import RefusalError, from_json
from notation.text import html, plain


@for_instructors
def check_page(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    check = exercise.checks.order_by("created").last()
    if check and "publish" in request.POST:
        try:
            if request.POST["publish"] != str(check.pk):
                raise Http404
            publishing.publish(check)
            messages.success(request, gettext("The exercise is published."))
            return redirect(exercise)
        except RefusalError as refusal:
            messages.error(request, plain(refusal.message))
    elif check and "cancel" in request.POST:
        check.delete()
    elif "start" in request.POST:
        publishing.start_check(exercise, request.user)
    if request.method == "POST":
        return redirect(request.path)
    if is_htmx(request) and not (check and check.is_unfinished):
        return HttpResponseClientRefresh()
    if check is None:
        return redirect(exercise)
    context: dict[str, Any] = {"course": exercise.course, "exercise": exercise, "check": check}
    if check.is_unfinished:
        context["messages"] = []  # they wait for the page that will stay
    elif check.status == Status.DONE:
        context |= _findings(exercise, check)
        tags = [message.extra_tags for message in messages.get_messages(request)]
        context["rules_moved_marks"] = MARKS_MOVED in tags
    context.setdefault("faults", [html(message) for message in check.load_errors().values()])
    return render(request, "exercises/check.html", context)


def _findings(exercise: Exercise, check: Check) -> dict[str, Any]:
    found, system = check.findings or {}, exercise.course.system
    definition = Definition.model_validate(check.definition)

    def shown(stored: Any) -> Any:
        return html(from_json(stored), system)

    is_outdated = publishing.is_outdated(check, exercise)
    context = {
        "faults": list(map(shown, found["faults"])),
        "advice": [shown(text) for text in found["advice"] if text["key"] != LITTLE_FOR_COPYING],
        "good_news": [shown(text) for text in found["advice"] if text["key"] == LITTLE_FOR_COPYING],
        "set_aside": [(count, shown(text)) for count, text in found.get("set_aside", [])],
        "is_outdated": is_outdated,
    }
    if found["faults"] or is_outdated:
        return context
    students = exercise.course.enrolments.filter(is_removed=False).count()
    lines = answer_sheet.question_lines(definition, {}, system, {})
    return context | {
        "variants": len(found["variants"]),
        "students": students,
        "ranges": [(line, *map(shown, found["answers"][line.key])) for line in lines],
        "changes": mark_changes(exercise, definition, found),
        "statements": _statements(definition, found["variants"][0], system),
        "is_easily_evaded": timed_tests.is_easily_evaded(),
    }


def _statements(definition: Definition, values: Values, system: System) -> dict[str, Any]:
    """By each language that is written."""
    problems = {}
    for language in LANGUAGES:
        words = definition.wording.get(language)  # type: ignore[call-overload]
        if words and (words.title or words.statement):
            with translation.override(language):
                problems[language] = answer_sheet.problem(definition, values, system)
    return problems
