"""Getting a job's id to whoever runs it. A message may be lost, or come twice."""

import logging
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from celery import current_app
from django.conf import settings
from django.db import connection

from calculations.jobs.running import claim_and_run

log = logging.getLogger(__name__)

TASK_NAME = "calculations.run"
_REST = 3  # seconds for which a broker that has failed is left alone, so that pages stay quick
_broker = {"failed_at": -float(_REST)}


def queue_name(queue: str) -> str:
    return f"fatigueweb.{queue}"


def send(job_id: uuid.UUID, queue: str) -> None:
    if not settings.REDIS_URL:
        _executor(queue).submit(_run_in_thread, job_id, queue)
    elif time.monotonic() - _broker["failed_at"] > _REST:
        try:
            current_app.send_task(TASK_NAME, args=[str(job_id), queue], queue=queue_name(queue))
        except Exception as error:
            _broker["failed_at"] = time.monotonic()
            log.warning("Job %s is stored, but the broker did not take it: %s", job_id, error)


def run(job_id: uuid.UUID | str, queue: str | None = None) -> None:
    """What a worker, or a thread, does with a message."""
    claim_and_run(job_id, queue, send)


@cache
def _executor(queue: str) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(max_workers=2, thread_name_prefix=queue)


def _run_in_thread(job_id: uuid.UUID, queue: str) -> None:
    try:
        run(job_id, queue)
    except Exception:
        log.exception("Job %s was interrupted", job_id)
    finally:
        connection.close()
