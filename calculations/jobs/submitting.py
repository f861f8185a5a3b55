"""Accepting work."""

import uuid
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from calculations.engine.calculator import Runnable
from calculations.engine.errors import InputError
from calculations.jobs import sending
from calculations.jobs.running import is_one_person, waiting
from calculations.models import (
    UNFINISHED,
    Calculation,
    Job,
    Queue,
    SignalImport,
    Status,
    ValidationRun,
)
from materials.catalogue import Copying, Stored
from notation.messages import _, say

MOST_UNFINISHED = 200  # for a user, or a visitor's browser
MOST_UNFINISHED_FOR_VISITORS = 2000  # all together, as a whole class may share an address
_MANY_SAMPLES = 200_000


class TooManyJobsError(InputError):
    def __init__(self) -> None:
        text = _("Too many calculations are waiting. Let some finish, or cancel them.")
        super().__init__({"request": say(text)})


def account_of(user: Any) -> str:
    return f"user:{user.pk}"


def submit(calculator: Runnable, inputs: Any, owner: Any = None, visitor: str = "") -> Calculation:
    """Check the inputs, store the job and send it. Raises InputError.

    `visitor` tells one without an account from the others: "browser:…" or "address:…".
    """
    account, unfinished = visitor, Calculation.objects.filter(status__in=UNFINISHED)
    if owner is not None:
        account = account_of(owner)
    elif unfinished.filter(owner=None).count() >= MOST_UNFINISHED_FOR_VISITORS:
        raise TooManyJobsError
    if is_one_person(account) and unfinished.filter(account=account).count() >= MOST_UNFINISHED:
        raise TooManyJobsError
    copies = Copying(Stored(owner))
    checked = calculator.validate(inputs, copies)
    samples = sum(history["size"] for history in copies.records["history"].values())
    is_long = samples > _MANY_SAMPLES or getattr(checked, "every_cycle", False)
    job = Calculation(
        calculator=calculator.name,
        inputs=inputs,
        records=copies.records,
        owner=owner,
        account=account,
        queue=Queue.LONG if is_long else Queue.QUICK,
    )
    enqueue(job)
    return job


def enqueue(job: Job) -> None:
    """Store a new job, and send it once that is committed."""
    job.overdue_at = waiting()["overdue_at"]
    job.save(force_insert=True)
    transaction.on_commit(partial(sending.send, job.pk, job.queue))


def run_again(jobs: QuerySet[Any], **changes: Any) -> None:
    """Whatever their state. A worker that holds one of them loses its lease."""
    chosen = list(jobs.values_list("pk", "queue"))
    if jobs.update(**waiting(), errors={}, attempts=0, **changes):
        for job_id, queue in chosen:
            transaction.on_commit(partial(sending.send, job_id, changes.get("queue", queue)))


def start_import(upload: SignalImport, choices: dict[str, Any]) -> None:
    """Read an uploaded file, or read it again in another way. A second click does nothing."""
    idle = SignalImport.objects.filter(pk=upload.pk).exclude(status__in=(*UNFINISHED, Status.DONE))
    run_again(idle, choices=choices, queue=Queue.LONG, account=account_of(upload.owner))


def validation_run() -> ValidationRun:
    """The only one, which is started if need be."""
    new = waiting() | {"queue": Queue.LONG}
    run, is_new = ValidationRun.objects.get_or_create(pk=uuid.UUID(int=1), defaults=new)
    if is_new:
        transaction.on_commit(partial(sending.send, run.pk, run.queue))
    return run
