"""The XML parts of a zipped workbook, read as streams."""

import io
import zipfile
from collections.abc import Callable
from xml.parsers import expat

from materials.readers.workbooks.grid import password_refusal
from notation.messages import RefusalError, _

MOST_UNPACKED_BYTES = 60_000_000
_PIECE = 1_000_000
_DEEPEST = 100
_MOST_NAMES = 5000
_MOST_LISTED = 200_000

Attributes = dict[str, str]


class Part:
    """A reader of one part. It has `start_x(attributes)` or `end_x()` for each element x it wants.

    An element's `-` is `_` there. `text` gathers the characters, for the reader to clear. Nothing
    inside an element in `skipped` is seen. An attribute in a namespace is named "namespace name".
    """

    skipped: tuple[str, ...] = ()

    def __init__(self) -> None:
        self.text: list[str] = []


class Archive:
    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._members = {
            member.filename.replace("\\", "/").lower(): member for member in self._zip.infolist()
        }
        self._room = MOST_UNPACKED_BYTES  # one part may be named as many sheets
        _check_size(sum(member.file_size for member in self._zip.infolist()), self._room)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def read(self, name: str, part: Part) -> None:
        member = self._members[name.lower()]
        if member.flag_bits & 1:
            raise password_refusal()
        # With these methods, Python's zipfile never unpacks more than a member declares.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("no spreadsheet packs its parts so")
        _check_size(member.file_size, self._room)
        self._room -= member.file_size
        parser = _Events(part).parser
        with self._zip.open(member) as stream:
            while piece := stream.read(_PIECE):
                parser.Parse(piece)
        parser.Parse(b"", True)

    def listed(self, name: str, *elements: str) -> list[tuple[str, Attributes]]:
        """Those elements of a small part, in order, with no namespaces on their attributes."""
        found: list[tuple[str, Attributes]] = []

        def keep(element: str) -> Callable[[Attributes], None]:
            def start(attributes: Attributes) -> None:
                found.append((element, without_namespaces(attributes)))
                if len(found) > _MOST_LISTED:
                    raise ValueError("too long a list")

            return start

        part = Part()
        for element in elements:
            setattr(part, f"start_{element.replace('-', '_')}", keep(element))
        self.read(name, part)
        return found


def _check_size(size: int, room: int) -> None:
    if size > room:
        raise RefusalError("", _("The workbook unpacks to more than the limit of 60 MB."))


def without_namespaces(attributes: Attributes) -> Attributes:
    return {key.rpartition(" ")[2]: value for key, value in attributes.items()}


class _Events:
    """Passes a parser's events to a part's methods."""

    def __init__(self, part: Part) -> None:
        self._part = part
        self._starts: dict[str, Callable[[Attributes], None] | None] = {}
        self._ends: dict[str, Callable[[], None] | None] = {}
        self._depth = 0
        self._skipped_at = 0
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.buffer_text = True
        self.parser.StartDoctypeDeclHandler = self._refuse_entities
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = part.text.append

    def _refuse_entities(self, *declaration: object) -> None:
        if declaration[-1]:  # it has declarations of its own
            raise ValueError("entities can unfold without limit")

    def _start(self, name: str, attributes: Attributes) -> None:
        self._depth += 1
        if name not in self._starts:
            self._learn(name)
        if self._depth > _DEEPEST:
            raise ValueError("nested too deeply")
        if not self._skipped_at and (method := self._starts[name]):
            method(attributes)

    def _end(self, name: str) -> None:
        if not self._skipped_at:
            if method := self._ends[name]:
                method()
        elif self._depth == self._skipped_at:
            self._skipped_at = 0
            self.parser.CharacterDataHandler = self._part.text.append
        self._depth -= 1

    def _skip(self, attributes: Attributes) -> None:
        self._skipped_at = self._depth
        self.parser.CharacterDataHandler = None

    def _learn(self, name: str) -> None:
        if len(self._starts) > _MOST_NAMES:
            raise ValueError("too many kinds of element")
        own = name.rpartition(" ")[2].replace("-", "_")
        is_skipped = own in self._part.skipped
        self._starts[name] = self._skip if is_skipped else getattr(self._part, f"start_{own}", None)
        self._ends[name] = getattr(self._part, f"end_{own}", None)
