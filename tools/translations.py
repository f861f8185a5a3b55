"""Bring the Spanish catalogue up to date with the source, and compile it.

.venv/bin/python -m tools.translations

Django's makemessages would need GNU gettext, and mistakes "5 % above" for a format.
"""

import ast
import json
import re
from collections.abc import Iterator
from pathlib import Path

import polib
from django.utils.translation.template import templatize

from calculations.case_origins import credit_of

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = ROOT / "fatigueweb/locale/es/LC_MESSAGES/django.po"
FOLDERS = ("fatigueweb", "exercises", "calculations", "materials", "notation", "templates")
RETIRED = "No longer in the source, but stored reports may hold it."
_WRITE_REPORTS = ("calculations/engine", "calculations/studies", "calculations/subjects")
_MARKERS = {"_": 1, "gettext": 1, "gettext_lazy": 1, "ngettext": 2}
_LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL = re.compile(rf"\b(?:n?gettext|_)\(({_LITERAL})(?:, ({_LITERAL}))?")


def _texts_in(file: Path) -> Iterator[tuple[str, ...]]:
    """Each text, with its plural if it has one."""
    if file.suffix == ".py":
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and (count := _MARKERS.get(getattr(node.func, "id", ""))):
                texts = [getattr(argument, "value", None) for argument in node.args[:count]]
                if all(isinstance(text, str) and text for text in texts):
                    yield tuple(map(str, texts))
    elif file.suffix in (".html", ".txt") and "templates" in file.parts:
        for found in _CALL.findall(templatize(file.read_text(encoding="utf-8"))):
            yield tuple(ast.literal_eval(text) for text in found if text)
    elif file.suffix == ".json" and file.parent.name == "cases":
        for case in json.loads(file.read_text(encoding="utf-8")):
            if "refuses" not in case:  # the validation page leaves those out
                yield (credit_of(case),)


def marked_texts() -> dict[tuple[str, ...], str]:
    """With the first file that has each."""
    found: dict[tuple[str, ...], str] = {}
    for file in (file for folder in FOLDERS for file in sorted((ROOT / folder).rglob("*.*"))):
        for texts in () if "migrations" in file.parts else _texts_in(file):
            found.setdefault(texts, file.relative_to(ROOT).as_posix())
    return found


def _may_be_stored(entry: polib.POEntry) -> bool:
    """A stored report keeps its English texts as keys, which must outlive their source."""
    return entry.translated() and entry.occurrences[0][0].startswith(_WRITE_REPORTS)


def main() -> None:
    catalogue = polib.pofile(str(CATALOGUE), wrapwidth=100)
    known = {entry.msgid: entry for entry in catalogue}
    catalogue.clear()
    for (text, *plural), place in marked_texts().items():
        entry = known.pop(text, None) or polib.POEntry(msgid=text)
        if plural and not entry.msgid_plural:
            entry.msgid_plural, entry.msgstr_plural = plural[0], {0: "", 1: ""}
        entry.occurrences, entry.comment = [(place, "")], ""
        catalogue.append(entry)
    for entry in filter(_may_be_stored, known.values()):
        entry.comment = RETIRED
        catalogue.append(entry)
    catalogue.save()
    catalogue.save_as_mofile(str(CATALOGUE.with_suffix(".mo")))
    print(f"{len(catalogue.untranslated_entries())} of {len(catalogue)} texts lack a translation.")


if __name__ == "__main__":
    main()
