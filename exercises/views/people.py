"""A course's students and instructors."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from exercises.course.forms import InstructorForm
from exercises.exchange import roster
from exercises.models import Course, new_code
from exercises.views.access import for_instructors
from materials.readers.cells import MOST_BYTES
from notation.messages import RefusalError
from notation.text import plain


@for_instructors
def people(request: HttpRequest, course: Course) -> HttpResponse:
    form = InstructorForm(request.POST if "username" in request.POST else None, label_suffix="")
    fault, file, pasted = "", request.FILES.get("file"), request.POST.get("pasted", "")
    if form.is_valid():
        if not course.enrolments.filter(user=form.cleaned_data["username"], is_removed=False):
            course.instructors.add(form.cleaned_data["username"])
            return redirect(request.path)
        form.add_error("username", gettext("They are a student of this course."))
    elif "new_code" in request.POST:
        Course.objects.filter(pk=course.pk).update(code=new_code())
        return redirect(course)
    elif "pasted" in request.POST:
        try:
            content = file.read(MOST_BYTES + 1) if file else pasted.encode(errors="replace")
            added, known = roster.import_roster(course, content)
            text = gettext("Students added: %(added)d. On the list already: %(known)d.")
            messages.success(request, text % {"added": added, "known": known})
            return redirect(request.path)
        except RefusalError as refusal:
            fault = plain(refusal.message)
    context = {
        "course": course,
        "students": course.enrolments.select_related("user").order_by("is_removed", "name"),
        "instructors": course.instructors.order_by("username"),
        "form": form,
        "fault": fault,
        "pasted": pasted,
    }
    return render(request, "exercises/people.html", context)


@for_instructors
@require_POST
def change_student(request: HttpRequest, course: Course, enrolment_id: int) -> HttpResponse:
    """Remove or restore one; or free a line of the roster that the wrong account has taken."""
    student = get_object_or_404(course.enrolments, pk=enrolment_id)
    if "unlink" in request.POST:
        student.user = None
    else:
        student.is_removed = "remove" in request.POST
    if student.is_removed and student.user is None and not student.sheets.exists():
        student.delete()
    else:
        student.save()
    return redirect("course-people", course.pk)


@for_instructors
@require_POST
@transaction.atomic
def remove_instructor(request: HttpRequest, course: Course, user_id: int) -> HttpResponse:
    Course.objects.select_for_update().get(pk=course.pk)  # two must not remove each other
    if course.instructors.exclude(pk=user_id).exists():
        course.instructors.remove(get_object_or_404(course.instructors, pk=user_id))
        return (
            redirect("courses")
            if user_id == request.user.pk
            else redirect("course-people", course.pk)
        )
    messages.error(request, gettext("A course needs an instructor. Add another one first."))
    return redirect("course-people", course.pk)
