"""A text file of ten million rows: reading it against numpy.loadtxt, and from upload to damage.

.venv/bin/python -m benchmarks.signals
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.timing import best_time

ROWS = 10_000_000
PART = 1_000_000


def write(path: Path, rows: int) -> None:
    random = np.random.default_rng(1)
    with path.open("w") as file:
        file.write("time (s),stress (MPa)\n")
        for start in range(0, rows, PART):
            values = enumerate(random.normal(0, 60, PART).tolist(), start)
            file.write("".join([f"{i / 1000:.3f},{value:.4f}\n" for i, value in values]))


def read(path: Path) -> None:
    from materials.readers import signals

    with path.open("rb") as file:
        signals.read_signal(signals.open_recording(file), 1, signals.Answers())


def upload_to_damage(path: Path) -> None:
    """The server's share and the worker's, in one process so that one peak covers both."""
    import django
    from django.core.management import call_command

    django.setup()
    from calculations import jobs, signal_imports
    from calculations.calculators import CALCULATORS
    from fatigueweb.accounts.models import User
    from materials.catalogue import Stored

    call_command("migrate", verbosity=0)
    jobs.warm_up()
    user, started = User.objects.create(username=path.name), time.perf_counter()
    with path.open("rb") as file:
        upload = signal_imports.receive(file, path.name, "", user)
    upload.choices |= {"join": False, "record": {"name": path.name, "unit": ""}}
    signal_imports.prepare(upload, lambda share: None)()
    stored = time.perf_counter()
    inputs = {"history": path.name, "curve": {"limit": 150, "knee_cycles": 1e6, "slope": 5}}
    CALCULATORS["damage"].solve(inputs, Stored(user))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    print(
        f"{path.name}: stored in {stored - started:.2f} s, damage in "
        f"{time.perf_counter() - stored:.2f} s, peak {peak:.0f} MB"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        short, long = Path(folder, "1e6.csv"), Path(folder, "1e7.csv")
        write(short, ROWS // 10)
        write(long, ROWS)
        own = {"FATIGUEWEB_DATA_DIR": folder, "DJANGO_SETTINGS_MODULE": "fatigueweb.settings"}
        for path in (short, long):
            command = [sys.executable, "-m", "benchmarks.signals", str(path)]
            subprocess.run(command, check=True, env=os.environ | own | {"DATABASE_URL": ""})
        ours = best_time(lambda: read(long), 3)
        theirs = best_time(lambda: np.loadtxt(long, delimiter=",", skiprows=1), 3)
        print(f"reading: {ours:.0f} ms; loadtxt {theirs:.0f} ms; {ours / theirs:.2f} times as long")


if __name__ == "__main__":
    upload_to_damage(Path(sys.argv[1])) if sys.argv[1:] else main()
