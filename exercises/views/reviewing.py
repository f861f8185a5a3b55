"""An exercise as its instructors see it: the class, and each student's work."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext

from calculations import jobs
from calculations.models import Status
from exercises.course import answer_sheet, borrowed_numbers, class_results
from exercises.course.forms import SheetForm
from exercises.course.student_status import StudentStatus, statuses_of
from exercises.models import Exercise, Sheet
from exercises.views import corrections
from exercises.views.access import for_instructors


def overview(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    students = (
        list(exercise.course.enrolments.filter(is_removed=False)) if exercise.published else []
    )
    found = list(statuses_of([exercise], students).values())
    matches = borrowed_numbers.matches(exercise, found)
    context = {
        "course": exercise.course,
        "exercise": exercise,
        "rows": [] if exercise.is_practice else list(zip(students, found, strict=True)),
        "matches": {student: matches[student.pk] for student in students if student.pk in matches},
        "steps": class_results.by_step(exercise, found),
        "correction": corrections.of_exercise(exercise, found),
    }
    return render(request, "exercises/overview.html", context)


@for_instructors
def student_page(request: HttpRequest, exercise: Exercise, enrolment_id: int) -> HttpResponse:
    course, definition = exercise.course, exercise.definition
    student = get_object_or_404(course.enrolments, pk=enrolment_id)
    if not exercise.published:
        raise Http404
    sheets = Sheet.objects.filter(exercise=exercise, enrolment=student)
    sheet = sheets.first() or Sheet(exercise=exercise, enrolment=student)
    status = StudentStatus.of(exercise, sheet)
    if "again" in request.POST and sheet.pk:
        jobs.run_again(sheet.submissions.filter(status=Status.FAILED))
        return redirect(request.path)
    form = SheetForm(request.POST or None, status)
    if form.is_valid():
        changes = {
            name: form.cleaned_data[name] for name in ("due_at", "extra_attempts", "comment")
        }
        if form.cleaned_data["mark"] != form.mark_by_hand:
            changes |= {"override": form.cleaned_data["mark"]}
            changes |= {"overridden_by": request.user, "overridden_at": timezone.now()}
        sheet = Sheet.objects.update_or_create(changes, exercise=exercise, enrolment=student)[0]
        if sheet.solution_seen and StudentStatus.of(exercise, sheet).may_submit:
            messages.warning(
                request, gettext("This student has seen the solution, and can now answer again.")
            )
        messages.success(request, gettext("Saved."))
        return redirect(request.path)
    context = {
        "course": course,
        "exercise": exercise,
        "student": student,
        "status": status,
        "form": form,
        "pending": corrections.pending(exercise),
        "match": borrowed_numbers.matches(exercise, [status]).get(student.pk),
    }
    if sheet.values is not None:
        lines = answer_sheet.question_lines(
            definition, sheet.values, course.system, {}, exercise=exercise
        )
        answer_sheet.show_expected(lines, definition, sheet.values, exercise=exercise)
        context |= {
            "problem": answer_sheet.problem(definition, sheet.values, course.system),
            "attempts": answer_sheet.attempts(status, lines, with_marks=True),
            "report": answer_sheet.solution(definition, sheet.values, course.system),
        }
    return render(request, "exercises/student.html", context)
