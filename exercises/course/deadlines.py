"""A student's due time, and the days after it, on the clock of the course's zone."""

from datetime import UTC, datetime, timedelta, tzinfo


def due_time(of_class: datetime | None, extension: datetime | None) -> datetime | None:
    """An extension only ever adds time, so it means nothing where the class has no due time."""
    if of_class is None:
        return None
    return max(time.astimezone(UTC) for time in (of_class, extension or of_class))


def latest_moment(clock: datetime, zone: tzinfo) -> datetime:
    """A change of clocks repeats an hour or skips one. The doubt goes to the student."""
    return max(clock.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))


def days_after(due: datetime, days: int, zone: tzinfo) -> datetime:
    """The same time on the clock, so a day may last 23 or 25 hours."""
    return latest_moment(due.astimezone(zone) + timedelta(days=days), zone) if days else due


def days_begun(due: datetime, received: datetime, zone: tzinfo) -> int:
    """How many late days an answer needs in order to be taken."""
    if received <= due:
        return 0
    days = max((received - due).days - 1, 1)
    while days_after(due, days, zone) < received:
        days += 1
    return days
