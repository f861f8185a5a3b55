#!/usr/bin/env python3
"""Set up Fatigueweb in .venv and run it.

python3 run.py                 serve on http://127.0.0.1:8000
python3 run.py test [ARGS]     run the tests; ARGS go to pytest, and --quick omits slow tests
python3 run.py COMMAND [ARGS]  any manage.py command: serve, worker, calc, mark, createsuperuser
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(requirements: str) -> None:
    """Install a requirements file, unless its current contents are installed already."""
    pins = (ROOT / "requirements.txt").read_bytes() + (ROOT / requirements).read_bytes()
    digest = hashlib.sha256(pins).hexdigest()
    stamp = VENV / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing {requirements} into .venv; this takes a minute or two.", file=sys.stderr)
    commands = [[str(PYTHON), "-m", "pip", "install", "-q", "-r", str(ROOT / requirements)]]
    if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
        commands.insert(0, [sys.executable, "-m", "venv", "--clear", str(VENV)])
    quiet_pip = os.environ | {"PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    for command in commands:
        # Standard input and output belong to the command that follows, such as `calc -`.
        if subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr, env=quiet_pip):
            sys.exit("Installation failed: see the messages above, then run this command again.")
    stamp.write_text(digest)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Fatigueweb needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "pytest", *arguments[1:]]
    else:
        install("requirements.txt")
        command = [str(PYTHON), str(ROOT / "manage.py"), *arguments]
    if os.name != "nt":
        os.execv(command[0], command)  # signals then reach the server or worker itself
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
