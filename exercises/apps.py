from django.apps import AppConfig


class ExercisesConfig(AppConfig):
    name = "exercises"

    def ready(self) -> None:
        from calculations.jobs.kinds import KINDS
        from exercises.authoring import corrections, publishing
        from exercises.course import submissions
        from exercises.models import Check, Recheck, Submission

        KINDS[Submission] = submissions.mark_submission
        KINDS[Check] = publishing.carry_out_check
        KINDS[Recheck] = corrections.carry_out_recheck
