from django.apps import AppConfig


class ExercisesConfig(AppConfig):
    name = "exercises"

    def ready(self) -> None:
        from calculations.jobs.kinds import KINDS
        from exercises.authoring import publishing
        from exercises.course import submissions as submitting
        from exercises.models import Check, Submission

        KINDS[Submission] = submitting.mark_submission
        KINDS[Check] = publishing.carry_out_check
