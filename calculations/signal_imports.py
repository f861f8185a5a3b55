"""Storing an uploaded file where a worker can reach it, and making a load history of it."""

import tempfile
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any, BinaryIO

from django.db import transaction

from calculations.engine.errors import InputError
from calculations.models import SignalImport
from materials import change_log, samples
from materials.models import Change, LoadHistory
from materials.readers import signals
from materials.readers.signals.channels import tidy
from materials.readers.signals.notes import ANSWERS
from notation.dimensions import FREQUENCY
from notation.messages import Message, Term, _, say

_PART = 4_000_000  # bytes in a row


def receive(file: BinaryIO, name: str, decimal_mark: str, owner: Any) -> SignalImport:
    """Raises RefusalError, and stores nothing, if the file is not a recording."""
    recording = signals.open_recording(file, name, decimal_mark)
    upload = SignalImport.objects.create(
        owner=owner,
        file_name=tidy(name, 200),
        decimal_mark=decimal_mark,
        channels=[asdict(channel) for channel in recording.channels],
        choices={
            "channel": recording.usual_channel(),
            "understood": [sentence.to_json() for sentence in _understood(recording)],
            "asked": ["padding"] if recording.has_frames else [],
        },
    )
    file.seek(0)
    for content in iter(partial(file.read, _PART), b""):
        upload.parts.create(content=content)
    return upload


def _understood(recording: signals.Recording) -> list[Message]:
    """From the start of the file. The rest is known only once it has been read through."""
    sentences, index = [recording.description()], recording.usual_channel()
    if index is not None and (heading := recording.channels[index].heading):
        sentences.append(say(_("The signal seems to be “{name}”."), name=heading))
    clocks = [channel.heading for channel in recording.channels if channel.is_time]
    if clocks:
        sentences.append(say(_("The clock is “{name}”."), name=clocks[0]))
    rates = {channel.rate for channel in recording.channels}
    if len(rates) == 1 and (rate := rates.pop()):
        text = _("The file gives a sampling rate of {rate}.")
        sentences.append(say(text, rate=Term(rate, FREQUENCY)))
    return sentences


def _read(
    recording: signals.Recording, choices: dict[str, Any], progress: Callable[[float], None]
) -> signals.Samples:
    answers = signals.Answers(join=choices["join"], **choices.get("answers", {}))
    try:
        return signals.read_signal(recording, choices["channel"], answers, progress)
    except signals.QuestionError as question:
        groups = {f"group.{n}": say("{name}", name=name) for n, name in enumerate(question.groups)}
        raise InputError({question.topic: question.message} | groups) from None


@dataclass(frozen=True)
class Questions:
    """`asked` has the topics of all that the readings have asked, and `open` the last question."""

    asked: list[str]
    groups: list[str]
    open: Message | None


def questions_of(upload: SignalImport) -> Questions:
    errors = upload.load_errors()
    topics = [topic for topic in ANSWERS if topic in errors]
    count = sum(path.startswith("group.") for path in errors)
    groups = [str(errors[f"group.{number}"].values["name"]) for number in range(count)]
    return Questions(
        asked=list(dict.fromkeys([*upload.choices.get("asked", []), *topics])),
        groups=groups or upload.choices.get("groups", []),
        open=errors[topics[0]] if topics else None,
    )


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
        read = _read(recording, choices, lambda share: progress(0.1 + 0.6 * share))
    chunks = list(samples.chunks_of(read.values, lambda share: progress(0.7 + 0.3 * share)))
    channel = recording.channels[choices["channel"]]
    record = choices["record"]
    own = {
        "unit": record["unit"] or read.unit,
        "sampling_rate": record.get("sampling_rate") or read.rate,
    }
    notes = [signals.Note("remark", recording.description()), *read.notes]
    load = LoadHistory(
        **record | own,
        reading_notes=[note.to_json() for note in notes],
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
