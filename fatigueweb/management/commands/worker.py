import os
import signal
import subprocess
import sys
import threading
import time
from typing import Any

from celery import signals
from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from calculations.jobs.sending import queue_name
from calculations.models import Queue
from fatigueweb.celery import app

_SUPERVISOR = "FATIGUEWEB_SUPERVISOR"
LONG_NICENESS = 15
_MOST_KILOBYTES = 700_000  # a process that has grown past this is replaced after its job


class Command(BaseCommand):
    help = "Run the jobs that the site sends through Redis."

    def add_arguments(self, parser: CommandParser) -> None:
        usual = min(max(os.cpu_count() or 2, 2), 8)
        parser.add_argument("--concurrency", type=int, default=usual, help="for each queue")
        parser.add_argument("--queue", choices=Queue.values, help="serve this one alone")

    def handle(self, *args: Any, concurrency: int, queue: str | None, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("Set REDIS_URL. Without it the server runs calculations itself.")
        if queue is None:
            return _supervise(concurrency)
        if queue == Queue.LONG and hasattr(os, "nice"):
            signals.worker_process_init.connect(_give_way)
        if supervisor := os.environ.get(_SUPERVISOR):
            threading.Thread(target=_end_with, args=[int(supervisor)], daemon=True).start()
        app.worker_main(
            [
                "worker",
                f"--queues={queue_name(queue)}",
                f"--concurrency={concurrency}",
                f"--pool={'threads' if os.name == 'nt' else 'prefork'}",
                f"--hostname={queue}-{os.getpid()}@%h",
                f"--max-memory-per-child={_MOST_KILOBYTES}",
                f"--prefetch-multiplier={1 if queue == Queue.LONG else 4}",
                "--without-mingle",
                "--without-gossip",
                "--without-heartbeat",
            ]
        )


def _give_way(**details: Any) -> None:
    os.nice(LONG_NICENESS)


def _end_with(supervisor: int) -> None:
    """A supervisor that is killed outright must leave no workers behind."""
    while os.name == "nt" or os.getppid() == supervisor:
        time.sleep(1)
    os.kill(os.getpid(), signal.SIGTERM)


def _supervise(concurrency: int) -> None:
    """A worker for each queue, so that long jobs never fill the processes of the quick ones."""

    def start(queue: str) -> subprocess.Popen[bytes]:
        options = [f"--queue={queue}", f"--concurrency={concurrency}"]
        return subprocess.Popen([sys.executable, "-m", "fatigueweb", "worker", *options])

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    os.environ[_SUPERVISOR] = str(os.getpid())
    os.environ["PYTHONPATH"] = os.pathsep.join(
        filter(None, (str(settings.BASE_DIR), os.environ.get("PYTHONPATH")))
    )
    workers = {queue: start(queue) for queue in Queue.values}
    try:
        while True:
            time.sleep(2)
            workers = {q: start(q) if w.poll() is not None else w for q, w in workers.items()}
    except KeyboardInterrupt:
        for worker in workers.values():
            worker.terminate()
        for worker in workers.values():
            worker.wait()
