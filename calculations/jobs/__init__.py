"""The life of a job: submitted, sent, claimed under a lease, finished, or sent again."""

from calculations.jobs.running import cancel
from calculations.jobs.sending import run
from calculations.jobs.submitting import (
    TooManyJobsError,
    account_of,
    enqueue,
    run_again,
    start_import,
    submit,
    validation_run,
)
from calculations.jobs.upkeep import keep_resending, resend_overdue, warm_up
from calculations.jobs.waiting import wait_briefly

__all__ = [
    "TooManyJobsError",
    "account_of",
    "cancel",
    "enqueue",
    "keep_resending",
    "resend_overdue",
    "run",
    "run_again",
    "start_import",
    "submit",
    "validation_run",
    "wait_briefly",
    "warm_up",
]
