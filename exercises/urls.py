from django.urls import include, path

import materials.urls  # noqa: F401 - for its converter of file endings
from exercises.views import (
    answering,
    authoring,
    checking,
    corrections,
    courses,
    new_exercise,
    people,
    reviewing,
)

_COURSE = [
    path("", courses.course_page, name="course"),
    path("settings/", courses.edit_course, name="course-edit"),
    path("copy/", courses.copy_course, name="course-copy"),
    path("marks/", courses.marks_page, name="course-marks"),
    path("marks.<ending:ending>", courses.export_marks, name="course-export"),
    path("people/", people.people, name="course-people"),
    path("students/<int:enrolment_id>/", people.change_student, name="course-student"),
    path("instructors/<int:user_id>/", people.remove_instructor, name="course-instructor"),
    path("add/", new_exercise.add_exercises, name="course-exercises"),
]
_EXERCISE = [
    path("", answering.exercise_page, name="exercise"),
    path("read/", answering.read_answers, name="exercise-read"),
    path("marking/", answering.marking, name="exercise-marking"),
    path("solution/", answering.solution, name="exercise-solution"),
    path("practice/", answering.practice, name="exercise-practice"),
    path("pictures/<int:picture_id>/", answering.picture, name="exercise-picture"),
    path("preview/", answering.preview, name="exercise-preview"),
    path("edit/", authoring.edit, name="exercise-edit"),
    path("check/", checking.check_page, name="exercise-check"),
    path("mark-again/", corrections.mark_again, name="exercise-mark-again"),
    path("discard/", authoring.discard, name="exercise-discard"),
    path("problem/", authoring.open_problem, name="exercise-problem"),
    path("file/", new_exercise.export_exercise, name="exercise-export"),
    path("duplicate/", new_exercise.duplicate, name="exercise-duplicate"),
    path("delete/", new_exercise.delete, name="exercise-delete"),
    path("students/<int:enrolment_id>/", reviewing.student_page, name="exercise-student"),
]

urlpatterns = [
    path("courses/", courses.course_list, name="courses"),
    path("courses/add/", courses.add_course, name="course-add"),
    path("courses/<int:course_id>/", include(_COURSE)),
    path("exercises/from/<uuid:job_id>/", new_exercise.from_result, name="exercise-new"),
    path("exercises/<int:exercise_id>/", include(_EXERCISE)),
]
