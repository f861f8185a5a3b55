"""Courses: the list, joining, and one course as its instructors and students see it."""

from datetime import timedelta

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from exercises.course import changed_units, joining, notices
from exercises.course.class_results import marked_exercises, marks_table
from exercises.course.forms import CopyForm, CourseForm, JoinForm
from exercises.course.student_status import StudentStatus, statuses_of
from exercises.exchange.exercise_files import copy_exercise
from exercises.models import Course, Enrolment
from exercises.views import corrections
from exercises.views.access import enrolment_in, for_instructors, for_members, teaches
from materials.writers import download
from notation.messages import RefusalError
from notation.text import plain


def _own_statuses(enrolment: Enrolment) -> list[StudentStatus]:
    exercises = enrolment.course.exercises.filter(published__isnull=False, is_hidden=False)
    return list(statuses_of(list(exercises.defer("variants", "draft")), [enrolment]).values())


@login_required
def course_list(request: HttpRequest) -> HttpResponse:
    user = request.user
    assert user.is_authenticated
    initial = {"code": request.GET.get("code", "")[:20], "name": user.get_full_name()}
    form = JoinForm(request.POST or None, initial=initial, label_suffix="")
    if form.is_valid():
        try:
            return redirect(joining.join(user=user, **form.cleaned_data))
        except RefusalError as refusal:
            form.add_error(refusal.path, plain(refusal.message))
    enrolments = user.enrolments.filter(is_removed=False).select_related("course").order_by("-pk")
    taken = [
        (enrolment.course, [s for s in _own_statuses(enrolment) if s.may_submit])
        for enrolment in enrolments
    ]
    context = {"form": form, "taken": taken, "taught": user.taught_courses.all()}
    return render(request, "exercises/courses.html", context)


@login_required
def add_course(request: HttpRequest) -> HttpResponse:
    if not getattr(request.user, "creates_courses", False):
        raise PermissionDenied
    initial = {"time_zone": settings.TIME_ZONE}
    form = CourseForm(request.POST or None, initial=initial, label_suffix="")
    if form.is_valid():
        with transaction.atomic():
            course = form.save()
            course.instructors.add(request.user)
        return redirect(course)
    context = {"form": form, "title": gettext("Create a course"), "back": reverse("courses")}
    return render(request, "exercises/form.html", context | {"guesses_zone": not form.is_bound})


@for_instructors
def edit_course(request: HttpRequest, course: Course) -> HttpResponse:
    form = CourseForm(
        request.POST or None, instance=Course.objects.get(pk=course.pk), label_suffix=""
    )
    if form.is_valid():
        with transaction.atomic():
            form.save()
            if "units" in form.changed_data:
                changed_units.keep_drafts(course, typed_in=course.system)
        return redirect(course)
    return render(
        request,
        "exercises/form.html",
        {"form": form, "title": gettext("Settings"), "course": course},
    )


@for_instructors
def copy_course(request: HttpRequest, course: Course) -> HttpResponse:
    if not getattr(request.user, "creates_courses", False):
        raise PermissionDenied
    form = CopyForm(request.POST or None, initial={"name": course.name}, label_suffix="")
    if not form.is_valid():
        context = {
            "form": form,
            "course": course,
            "title": gettext("Copy for another term"),
            "lead": gettext(
                "The copy has the same instructors and exercises, as drafts, and no students."
            ),
        }
        return render(request, "exercises/form.html", context)
    weeks = form.cleaned_data.pop("weeks")
    kept = {name: getattr(course, name) for name in ("convention", "units", "time_zone", "joining")}
    with transaction.atomic():
        copy = Course.objects.create(**form.cleaned_data, **kept)
        copy.instructors.set(course.instructors.all())
        for exercise in course.exercises.order_by("pk"):
            copy_exercise(exercise, copy, None if weeks is None else timedelta(weeks=weeks))
    messages.success(request, gettext("This is the copy. Check and publish each exercise."))
    return redirect(copy)


@for_members
@require_safe
def course_page(request: HttpRequest, course: Course) -> HttpResponse:
    if not teaches(request, course):
        statuses = _own_statuses(enrolment_in(request, course))
        context = {"course": course, "rows": [(each, notices.catch_up(each)) for each in statuses]}
        return render(request, "exercises/course_taken.html", context)
    exercises = (
        course.exercises.defer("variants")
        .annotate(answered=Count("sheets__submissions__sheet", distinct=True))
        .order_by(*course.exercises.model._meta.ordering or ())
    )
    return render(
        request,
        "exercises/course_taught.html",
        {
            "course": course,
            "exercises": exercises,
            "students": course.enrolments.filter(is_removed=False).exclude(user=None).count(),
            "invitation": request.build_absolute_uri(f"{reverse('courses')}?code={course.code}"),
            **corrections.of_course(exercises),
        },
    )


@for_instructors
@require_safe
def marks_page(request: HttpRequest, course: Course) -> HttpResponse:
    exercises, students = marked_exercises(course), list(course.enrolments.filter(is_removed=False))
    found = statuses_of(exercises, students)
    rows = [
        (student, [found[exercise.pk, student.pk] for exercise in exercises])
        for student in students
    ]
    context = {"course": course, "exercises": exercises, "rows": rows}
    return render(request, "exercises/marks.html", context | corrections.of_course(exercises))


@for_instructors
@require_safe
def export_marks(request: HttpRequest, course: Course, ending: str) -> HttpResponse:
    return download(marks_table(course), f"{course} {gettext('Marks')}", ending)
