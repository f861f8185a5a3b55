"""Stand-ins for a later program, whose notch calculator works differently."""

from dataclasses import replace

from calculations.calculators import CALCULATORS
from calculations.engine.calculator import Calculator
from calculations.engine.errors import InputError
from exercises.course import answer_sheet
from exercises.models import AnswerKey, Exercise
from exercises.problem import fingerprints, solving
from notation.messages import say

RELIABILITY_99 = 0.814  # Shigley, table 6-5


def forget_solutions():
    solving._solved.cache_clear()
    answer_sheet._problem.cache_clear()


def as_the_first_release_stored_it():
    AnswerKey.objects.all().delete()
    Exercise.objects.update(program="")


class Upgrade:
    def __init__(self, monkeypatch):
        self.monkeypatch, self.work_out = monkeypatch, CALCULATORS["notch"].work_out

    def changing_nothing(self):
        self._install(self.work_out)

    def lowering_the_endurance_limit(self):
        """By taking a reliability of 99 %, whatever was asked."""
        self._install(
            lambda inputs, work: self.work_out(
                inputs.model_copy(update={"reliability": 0.99}), work
            )
        )

    def renaming(self, old, new):
        def work_out(inputs, work):
            self.work_out(inputs, work)
            work.values[new] = work.values.pop(old)
            for section in work.sections:
                section.steps[:] = [
                    replace(step, key=new) if step.key == old else step for step in section.steps
                ]

        self._install(work_out)

    def refusing(self, is_refused):
        validate = Calculator.validate

        def stricter(calculator, inputs, *arguments):
            if is_refused(inputs):
                raise InputError({"inputs": say("Out of range.")})
            return validate(calculator, inputs, *arguments)

        self.monkeypatch.setattr(Calculator, "validate", stricter)
        self.changing_nothing()

    def _install(self, work_out):
        self.monkeypatch.setitem(
            CALCULATORS, "notch", replace(CALCULATORS["notch"], work_out=work_out)
        )
        later = fingerprints.of_program()[1:] + "+"
        self.monkeypatch.setattr(fingerprints, "of_program", lambda: later)
        forget_solutions()
