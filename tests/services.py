"""Real services on loopback, for end-to-end tests and benchmarks."""

import os
import re
import shlex
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psycopg
import yaml

from tests import api_client

ROOT = Path(__file__).resolve().parent.parent
MANAGE = [sys.executable, str(ROOT / "manage.py")]


class MissingServiceError(Exception):
    pass


@dataclass(frozen=True)
class Site:
    url: str
    environment: dict[str, str]
    parts: dict[str, "Service"]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def clean_environment(folder: str) -> dict[str, str]:
    ours = ("DATABASE_URL", "REDIS_URL", "SECRET_KEY", "DJANGO_SETTINGS_MODULE", "FATIGUEWEB_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return inherited | {
        "FATIGUEWEB_DATA_DIR": folder,
        "FATIGUEWEB_LOG_LEVEL": "WARNING",
        "C_FORCE_ROOT": "1",
    }


class Service:
    """A command and all its children, which a test can stop, freeze or kill, and start again."""

    def __init__(
        self, command: list[str], environment: dict[str, str], port: int = 0, **options: Any
    ) -> None:
        self.command, self.environment, self.port = command, environment, port
        self.options: dict[str, Any] = {"cwd": ROOT, "stdout": subprocess.DEVNULL} | options
        if hasattr(os, "killpg"):
            self.options["process_group"] = 0

    def start(self) -> "Service":
        """Returns once it listens on its port."""
        self.process = subprocess.Popen(self.command, env=self.environment, **self.options)
        deadline = time.monotonic() + 120
        while self.port and not _is_listening(self.port):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.stop()
                raise RuntimeError(f"{self.command} did not start")
            time.sleep(0.05)
        return self

    def signal(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, number)

    def kill(self) -> None:
        if hasattr(os, "killpg"):
            self.signal(signal.SIGKILL)
        self.process.kill()
        self.process.wait()

    def stop(self, *error: object) -> None:
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(3)
        self.kill()

    __enter__, __exit__ = start, stop


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def postgres_database() -> Iterator[str]:
    """The URL of an empty database on the local server, or on FATIGUEWEB_TEST_POSTGRES."""
    server = os.environ.get("FATIGUEWEB_TEST_POSTGRES", "postgresql:///postgres")
    name = f"fatigueweb_{uuid.uuid4().hex}"
    try:
        admin = psycopg.connect(server, autocommit=True, connect_timeout=3)
        admin.execute(f"CREATE DATABASE {name}")
    except psycopg.Error as error:
        raise MissingServiceError(f"no PostgreSQL on which to create a database: {error}") from None
    with admin:
        try:
            yield f"postgresql://{urlsplit(server).netloc}/{name}"
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def own_postgres() -> Iterator[tuple[Service, str]]:
    """A server for a test to stop, and its URL."""
    programs = [*Path("/usr/lib/postgresql").glob("*/bin/initdb"), shutil.which("initdb")]
    if not (initdb := next(filter(None, programs), None)):
        raise MissingServiceError("PostgreSQL's initdb is not installed")
    with tempfile.TemporaryDirectory() as folder:
        user, port = "postgres" if os.getuid() == 0 else None, free_port()  # it refuses root
        if user:
            shutil.chown(folder, user)
        made = [initdb, "-D", folder, "-U", "owner", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(made, user=user, cwd=folder, check=True, capture_output=True)
        command = [
            str(Path(initdb).with_name("postgres")),
            "-D",
            folder,
            "-p",
            str(port),
            "-k",
            folder,
        ]
        with Service(command, dict(os.environ), port, user=user, cwd=folder) as server:
            yield server, f"postgresql://owner@127.0.0.1:{port}/postgres"


def redis_server() -> Service:
    if not shutil.which("redis-server"):
        raise MissingServiceError("redis-server is not on the PATH")
    port = free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    return Service(command, dict(os.environ), port)


@contextmanager
def serving(command: list[str] = MANAGE, **settings: str) -> Iterator[Site]:
    """`serve` in a new data folder. With no settings, that is SQLite and no broker."""
    port = free_port()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        environment = clean_environment(folder) | settings
        with Service([*command, "serve", "--port", str(port)], environment, port) as web:
            yield Site(f"http://127.0.0.1:{port}", environment, {"web": web})


def compose_command(service: str, *keys: str, port: int = 0) -> list[str]:
    """What docker-compose.yml runs, with this Python and on a port of loopback."""
    found = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"][service]
    for key in keys or ["command"]:
        found = found[key]
    program, *rest = shlex.split(re.sub(r"[\d.]+:8000", f"127.0.0.1:{port}", found))
    return [sys.executable, *([] if program == "python" else ["-m", program]), *rest]


@contextmanager
def full_stack(database: str = "", **settings: str) -> Iterator[Site]:
    """PostgreSQL, Redis, gunicorn and workers, started by the containers' own commands."""
    with ExitStack() as stack:

        def environment() -> dict[str, str]:  # no two share a disk
            return clean_environment(stack.enter_context(tempfile.TemporaryDirectory())) | settings

        parts, port = {"redis": stack.enter_context(redis_server())}, free_port()
        settings["DATABASE_URL"] = database or stack.enter_context(postgres_database())
        settings["REDIS_URL"] = f"redis://127.0.0.1:{parts['redis'].port}/0"
        subprocess.run(
            compose_command("prepare"), env=environment(), cwd=ROOT, check=True, capture_output=True
        )
        parts["worker"] = stack.enter_context(Service(compose_command("worker"), environment()))
        parts["web"] = stack.enter_context(
            Service(compose_command("web", port=port), environment(), port)
        )
        site = Site(f"http://127.0.0.1:{port}", parts["web"].environment, parts)
        api_client.wait_until_healthy(site.url)
        yield site


def token_for(name: str, environment: dict[str, str]) -> str:
    script = f"print(Token.issue(User.objects.create(username={name!r}), 'test'))"
    return subprocess.check_output(
        [*MANAGE, "shell", "-v0", "-c", script], env=environment, text=True
    ).strip()


def manage(
    environment: dict[str, str], *arguments: object, check: bool = True
) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(
        [*MANAGE, *map(str, arguments)], env=environment, capture_output=True, text=True
    )
    assert not (check and done.returncode), done.stderr
    return done


def run_in_site(environment: dict[str, str], function: Callable[[], None]) -> None:
    """Call a function in a process that has the site's settings and database."""
    script = f"from {function.__module__} import {function.__name__}; {function.__name__}()"
    manage(environment, "shell", "-c", script)
