"""Storing an uploaded file where a worker can reach it, and making a load history of it."""

import tempfile
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from typing import Any, BinaryIO

from django.db import transaction

from calculations.models import SignalImport
from materials import change_log, samples
from materials.models import Change, LoadHistory
from materials.readers import signals
from materials.readers.signals.channels import tidy

_PART = 4_000_000  # bytes in a row


def receive(file: BinaryIO, name: str, decimal_mark: str, owner: Any) -> SignalImport:
    """Raises RefusalError, and stores nothing, if the file is not a recording."""
    recording = signals.open_recording(file, name, decimal_mark)
    upload = SignalImport.objects.create(
        owner=owner,
        file_name=tidy(name, 200),
        decimal_mark=decimal_mark,
        channels=[asdict(channel) for channel in recording.channels],
        choices={"channel": recording.usual_channel()},
    )
    file.seek(0)
    for content in iter(partial(file.read, _PART), b""):
        upload.parts.create(content=content)
    return upload


def prepare(
    upload: SignalImport, progress: Callable[[float], None]
) -> Callable[[], dict[str, Any]]:
    """Read and pack the signal. The function that comes back stores it, within a transaction."""
    choices, parts = upload.choices, list(upload.parts.values_list("pk", flat=True))
    with tempfile.TemporaryFile() as file:
        for done, part in enumerate(parts):
            file.write(upload.parts.values_list("content", flat=True).get(pk=part))
            progress(0.1 * done / len(parts))
        recording = signals.open_recording(file, upload.file_name, upload.decimal_mark)
        read = signals.read_channel(
            recording,
            choices["channel"],
            choices["join"],
            lambda share: progress(0.1 + 0.6 * share),
        )
    chunks = list(samples.chunks_of(read.values, lambda share: progress(0.7 + 0.3 * share)))
    channel = recording.channels[choices["channel"]]
    load = LoadHistory(
        **choices["record"] | {"unit": choices["record"]["unit"] or channel.unit},
        kind=LoadHistory.Kind.SIGNAL,
        owner=upload.owner,
        size=len(read.values),
        joined=read.joined,
        channel=channel.name,
        file_name=upload.file_name,
    )

    @transaction.atomic
    def store() -> dict[str, Any]:
        load.save()
        for chunk in chunks:
            chunk.history = load
            chunk.save()
        change_log.log(load, upload.owner, Change.Action.IMPORTED)
        upload.parts.all().delete()
        return {"history": load}

    return store
