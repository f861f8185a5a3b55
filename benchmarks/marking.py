"""Marking 200 submissions again, as one job on a Celery worker with PostgreSQL and Redis.

.venv/bin/python -m benchmarks.marking
"""

import random
import time

from benchmarks import classroom
from tests import services

SUBMISSIONS = 200


def mark_again(starter: str) -> None:
    from django.utils import timezone

    from exercises.authoring import publishing
    from exercises.course import answer_sheet

    exercise, sheets = classroom.published_exercise(starter, SUBMISSIONS)
    definition, chance = exercise.definition, random.Random(1)
    for sheet in sheets:
        typed = classroom.flawed_answers(exercise, sheet, chance)
        lines = answer_sheet.question_lines(definition, sheet.values, "si", typed)
        answers = {line.key: line.answer.stored() for line in lines if line.answer}
        sheet.submissions.create(number=1, received=timezone.now(), answers=answers, status="done")

    started = time.perf_counter()
    for sheet in sheets:
        definition.solver.solve(definition.inputs_with(sheet.values))
    solving, started = time.perf_counter() - started, time.perf_counter()
    publishing.start_check(exercise, sheets[0].enrolment.user)
    shares = classroom.wait_for(exercise.checks.get())
    assert len(exercise.checks.get().findings["marks"]) == SUBMISSIONS
    publishing.publish(exercise.checks.get())
    seconds = time.perf_counter() - started
    print(
        f"{starter:18} {seconds:5.1f} s, {seconds / solving:4.1f} × solving each variant once; "
        f"{len(shares)} values of progress"
    )


def main() -> None:
    with services.full_stack() as site:
        classroom.connect_to(site)
        from exercises.exchange.exercise_files import starters

        for starter in starters():
            mark_again(starter)


if __name__ == "__main__":
    main()
