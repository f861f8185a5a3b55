"""Claiming a job, holding its lease while it runs, and ending it exactly once."""

import logging
import threading
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection, transaction
from django.db.models import Exists, F, QuerySet
from django.utils import timezone

from calculations.engine.errors import InputError
from calculations.jobs.kinds import KINDS, OutdatedError
from calculations.models import UNFINISHED, Queue, Status
from notation.messages import Message, RefusalError, _, say

log = logging.getLogger(__name__)

Send = Callable[[uuid.UUID, str], None]  # a job's id, to a queue

LEASE = timedelta(seconds=12)
RESEND_AFTER = timedelta(seconds=8)
MOST_ATTEMPTS = 3
TIME_LIMIT = 300  # seconds
QUICK_LIMIT = 1.5  # seconds, after which a job starts again in the long queue
HEARTBEAT = 0.25  # seconds between writes of progress
_DATABASE_DOWN = (OperationalError, InterfaceError)

CRASHED = say(_("The calculation failed through a fault in the program, which has been logged."))
GAVE_UP = say(_("The calculation was interrupted several times, so it was given up."))
TOO_LONG = say(_("The calculation ran for five minutes without finishing, so it was stopped."))
TOO_LARGE = say(_("The calculation needs more memory than the server has."))


class LeaseLostError(Exception):
    """The job was cancelled or deleted, or another worker has it now."""


class _NotQuickError(Exception):
    pass


def claim_and_run(job_id: uuid.UUID | str, queue: str | None, send: Send) -> None:
    """Run a job if it is free to claim. A message delivered twice does nothing the second time.

    An account runs one job at a time in each queue, so nobody's many jobs hold up the others'.
    `send` gets the account's next job, and this one if it has to start again.
    """
    kind = _kind_of(job_id)
    job = kind and kind.objects.filter(pk=job_id).order_by("pk").first()
    if not job or job.attempts >= MOST_ATTEMPTS or job.queue != (queue or job.queue):
        return
    lease, now = uuid.uuid4(), timezone.now()
    if not (job.status == Status.QUEUED or (job.status == Status.RUNNING and job.overdue_at < now)):
        return
    # Whatever changes a job also moves its overdue_at, so this is the job as it was read.
    free = kind.objects.filter(pk=job_id, status=job.status, overdue_at=job.overdue_at)
    if _takes_turns(job):
        own = {"account": job.account, "queue": job.queue, "status": Status.RUNNING}
        free = free.filter(~Exists(kind.objects.filter(**own, overdue_at__gte=now)))
    job.attempts += 1
    if free.update(
        status=Status.RUNNING, lease=lease, overdue_at=now + LEASE, attempts=job.attempts
    ):
        _carry_out(job, kind.objects.filter(pk=job_id, status=Status.RUNNING, lease=lease), send)
        _send_next(job, send)


def is_one_person(account: str) -> bool:
    return bool(account) and not account.startswith("address:")


def _takes_turns(job: Any) -> bool:
    """A whole class may share an address, so its quick jobs run side by side."""
    return is_one_person(job.account) if job.queue == Queue.QUICK else bool(job.account)


def _kind_of(job_id: uuid.UUID | str) -> Any:
    kinds = list(KINDS)
    parts = (f"SELECT {n} FROM {kind._meta.db_table} WHERE id = %s" for n, kind in enumerate(kinds))
    key = kinds[0]._meta.pk.get_db_prep_value(job_id, connection)
    with connection.cursor() as cursor:
        cursor.execute(" UNION ALL ".join(parts), [key] * len(kinds))
        found = cursor.fetchone()
    return found and kinds[found[0]]


def _carry_out(job: Any, held: QuerySet[Any], send: Send) -> None:
    name, outcome = f"{job._meta.model_name} {job.pk}", "done"
    with _Heartbeat(held, job.queue) as heartbeat:
        try:
            store = KINDS[type(job)](job, heartbeat)
            with transaction.atomic():
                if not _finish(held, Status.DONE, progress=1, **store()):
                    raise LeaseLostError
        except RefusalError as refusal:
            outcome = fail(held, {"file": refusal.message})
        except InputError as refused:
            outcome = fail(held, refused.errors)
        except LeaseLostError:
            outcome = "cancelled or taken over"
        except _NotQuickError:
            outcome = _start_again(job, held, Queue.LONG, send)
        except OutdatedError:
            outcome = _start_again(job, held, job.queue, send)
        except _DATABASE_DOWN as error:  # the lease runs out, and the job is sent again
            connection.close()
            outcome = f"lost the database ({error})"
        except MemoryError:
            outcome = fail(held, {"calculation": TOO_LARGE})
        except Exception:
            log.exception("%s crashed", name)
            outcome = fail(held, {"calculation": CRASHED})
    seconds = time.monotonic() - heartbeat.started
    log.info("%s, attempt %d: %s after %.3f s", name, job.attempts, outcome, seconds)


def _start_again(job: Any, held: QuerySet[Any], queue: str, send: Send) -> str:
    if held.update(**waiting(), queue=queue, attempts=F("attempts") - 1):
        send(job.pk, queue)
    return f"sent to the {queue} queue"


def _send_next(job: Any, send: Send) -> None:
    if not _takes_turns(job):
        return
    waits = type(job).objects.filter(account=job.account, queue=job.queue, status=Status.QUEUED)
    if following := waits.order_by("created").values_list("pk").first():
        send(following[0], job.queue)


def waiting() -> dict[str, Any]:
    """The fields of a job that has just been sent."""
    overdue_at = timezone.now() + RESEND_AFTER
    return {"status": Status.QUEUED, "lease": None, "progress": 0, "overdue_at": overdue_at}


class _Heartbeat:
    """Called with the share done: records it, and stops a job that is cancelled or out of time.

    A thread renews the lease, as a library's routine may not call back for many seconds.
    """

    def __init__(self, held: QuerySet[Any], queue: str) -> None:
        self.held, self.queue = held, queue
        self.started = self.last = time.monotonic()
        self.ended = threading.Event()

    def __enter__(self) -> "_Heartbeat":
        threading.Thread(target=self._keep_lease, name="lease", daemon=True).start()
        return self

    def __exit__(self, *error: object) -> None:
        self.ended.set()

    def _keep_lease(self) -> None:
        while not self.ended.wait(LEASE.total_seconds() / 4):
            with suppress(*_DATABASE_DOWN):
                if time.monotonic() - self.started > TIME_LIMIT:
                    fail(self.held, {"calculation": TOO_LONG})
                self.held.update(overdue_at=timezone.now() + LEASE)
            connection.close()

    def __call__(self, share: float) -> None:
        now = time.monotonic()
        if now - self.started > TIME_LIMIT:
            raise InputError({"calculation": TOO_LONG})
        if self.queue == Queue.QUICK and now - self.started > QUICK_LIMIT and share < 0.8:
            raise _NotQuickError
        if now - self.last >= HEARTBEAT:
            self.last = now
            try:
                if not self.held.update(progress=share):
                    raise LeaseLostError
            except _DATABASE_DOWN:  # it may be back before the work is done
                connection.close()


def _finish(jobs: QuerySet[Any], status: Status, **outcome: Any) -> int:
    return jobs.update(
        status=status, finished=timezone.now(), version=settings.VERSION, overdue_at=None, **outcome
    )


def fail(jobs: QuerySet[Any], errors: dict[str, Message]) -> str:
    _finish(jobs, Status.FAILED, errors={path: text.to_json() for path, text in errors.items()})
    return "failed"


def cancel(job_id: uuid.UUID) -> None:
    for kind in KINDS:
        _finish(kind.objects.filter(pk=job_id, status__in=UNFINISHED), Status.CANCELLED)
