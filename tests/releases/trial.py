"""One upgrade or restore, and its checks, in a process that has the site's real settings.

No server is started, so nothing expires, however old the release's work is.
"""

import atexit
import gc
import sys

from django.conf import settings
from django.core.management import call_command

from tests.releases.databases import SQLite, database_at, losses
from tests.releases.opening import faults_in_opening
from tools.releases.folder import Release


def run(folder, url, command):
    gc.disable()  # collecting would take a quarter of this short process's time
    atexit.register(gc.freeze)
    release, released = Release(folder), SQLite(settings.DATA_DIR / "released.sqlite3")
    released.load(release)
    call_command(*command)
    # Values first, since opening changes some, such as the time of the last sign-in.
    faults = list(losses(released.values(), database_at(url).values()))
    if faults := faults or list(faults_in_opening(release)):
        sys.exit("\n".join(faults))
