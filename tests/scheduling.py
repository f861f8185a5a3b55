"""A pytest plugin: which tests run, in what order, and in how many processes."""

import gc
import os

import pytest

# The tests under each path share costly servers, and so stay in one process. The longest come
# first, so that no process is left to finish one alone.
RECOVERY = "tests/calculations/jobs/test_recovery.py"
GROUPS = [
    RECOVERY,
    "tests/browser/test_every_page.py",
    "tests/browser/",
    "tests/fatigueweb/test_backup.py",
    "tests/fatigueweb/test_limits.py",
]
# Each test here is short, but together they would take a quarter of the quick run.
SLOW = ("tests/calculations/laws/", "tests/exercises/views/test_corrections.py")
MOST_PROCESSES = 8  # no run is shorter than its longest group


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="leave out the slow tests, and draw fewer examples"
    )


@pytest.hookimpl(wrapper=True)
def pytest_cmdline_main(config):
    """Run in parallel, unless told otherwise or asked for so little that it would not pay."""
    if config.option.numprocesses is None and not (_is_worker(config) or _is_narrow(config)):
        config.option.numprocesses = "auto"
    return (yield)


@pytest.hookimpl(wrapper=True)
def pytest_xdist_auto_num_workers(config):
    """One more than there are cores, as some tests mostly wait. The quick ones never do."""
    cores = yield
    return min(cores if config.option.quick else cores + 1, MOST_PROCESSES)


def _is_worker(config):
    return hasattr(config, "workerinput")


def _is_narrow(config):
    option = config.option
    is_debugging = option.usepdb or option.trace or option.capture == "no"
    return is_debugging or option.file_or_dir or option.keyword or getattr(option, "lf", False)


@pytest.hookimpl(wrapper=True)
def pytest_collection(session):
    """What is imported stays, so the garbage collector need never walk through it."""
    gc.set_threshold(20_000)
    collected = yield
    gc.freeze()
    return collected


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if group := _group(item):
            item.add_marker(pytest.mark.xdist_group(f"group-{GROUPS.index(group)}"))
        if group or item.nodeid.startswith(SLOW):
            item.add_marker(pytest.mark.slow)
    yield
    if config.option.quick:
        config.hook.pytest_deselected(items=[item for item in items if _is_slow(item)])
        items[:] = [item for item in items if not _is_slow(item)]
    items.sort(key=_turn)


def _is_slow(item):
    return item.get_closest_marker("slow") is not None


def _group(item):
    return next((path for path in GROUPS if item.nodeid.startswith(path)), None)


def _turn(item):
    group = _group(item)
    return GROUPS.index(group) if group else len(GROUPS), not _is_slow(item)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    """Give way to the tests of recovery, whose long jobs have a deadline and a low priority.

    Beside busy processes of the usual priority, such a job would get a thirtieth of a core.
    """
    if _is_worker(item.config) and hasattr(os, "nice") and _group(item) != RECOVERY:
        # Not at the top: this plugin loads before Django is set up.
        from fatigueweb.management.commands.worker import LONG_NICENESS

        os.nice(max(LONG_NICENESS - os.nice(0), 0))
