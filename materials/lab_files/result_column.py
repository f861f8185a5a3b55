"""The column that says whether each specimen broke, in words or by flags such as 1 and 0."""

import re
from dataclasses import dataclass

from materials.lab_files.evidence import Evidence, Marks
from materials.lab_files.outcome_words import saying_of
from materials.readers import vocabulary
from materials.readers.cells import NO_STORED_VALUE, cell_text
from materials.readers.table import Table
from materials.readers.wording import listed, terms_in
from notation.messages import Message, _, say

_OF_SEVERAL = {"failed": say(_("They broke")), "runout": say(_("They are run-outs"))}
_OF_ONE = {"failed": say(_("It broke")), "runout": say(_("It is a run-out"))}

_YES, _NO = listed(vocabulary.YES), listed(vocabulary.NO)
_USUAL_MARKS = {"x": False, "×": False, "f": False, "o": True, "○": True}
_LEGEND = re.compile(
    r"(?<![\w.])([^\s,;(=:]{1,3})\s*[=:]\s*([^,;)=:\d]+?)(?=\s+\S{1,3}\s*[=:]|[,;)]|$)"
)
_OUTCOME_TERMS = frozenset(["runout", "censored", "broke", "fracture", "outcome"])
_MOST_QUESTIONS, _MOST_ROWS_ASKED = 6, 40

Meanings = dict[str, bool]  # whether each text marks a run-out


def find_result_column(table: Table, evidence: Evidence) -> None:
    """Take for it a column of two marks that its heading, or else the tests, bear out."""
    for index in table.other_columns():
        if index in table.choices.keys:
            continue
        texts = _texts(table, index)
        marks = set(texts.values())
        if len(marks) != 2 or any(
            len(mark) > 3 and saying_of(mark).is_runout is None for mark in marks
        ):
            continue
        title = table.title(index)
        is_named = terms_in(title) & _OUTCOME_TERMS and (marks <= _YES | _NO | {""} or "=" in title)
        ways = ({number: text == mark for number, text in texts.items()} for mark in marks)
        if is_named or any(map(evidence.supports, ways)):
            table.keys[index] = "runout"
            text = _("“{heading}” is taken to say which specimens broke.")
            return table.infer(text, heading=table.title(index))
    return None


def read_result_column(table: Table, evidence: Evidence, remarks: list[str], noted: Marks) -> Marks:
    """`noted` is what other cells say outright, and decides for the rows that are empty here."""
    index = table.index_of("runout")
    if index is None:
        return {}
    texts = {n: text for n, text in _texts(table, index).items() if text or n not in noted}
    column = _ResultColumn(table, index, texts, evidence)
    meanings = column.meanings(remarks)
    return {number: meanings[text] for number, text in texts.items() if text in meanings}


def _texts(table: Table, index: int) -> dict[int, str]:
    texts = {number: cell_text(table.cell(number, index)).casefold() for number in table.rows}
    return {number: "si" if text == "sí" else text for number, text in texts.items()}


@dataclass(frozen=True)
class _ResultColumn:
    table: Table
    index: int
    texts: dict[int, str]
    evidence: Evidence

    @property
    def heading(self) -> str:
        return self.table.title(self.index)

    def meanings(self, remarks: list[str]) -> Meanings:
        distinct = list(dict.fromkeys(self.texts.values()))
        legend = self._legend(remarks)
        said = {text: legend.get(text, saying_of(text).is_runout) for text in distinct}
        known = {text: meaning for text, meaning in said.items() if meaning is not None}
        flags = [text for text in distinct if text not in known]
        if flags == [""] and set(known.values()) <= {True}:
            return known  # only the run-outs are marked
        known |= self._read_flags(flags, known)
        return known | self._ask([text for text in distinct if text not in known])

    def _legend(self, remarks: list[str]) -> Meanings:
        """As in "Status (1 = failed, 0 = run-out)"."""
        pairs = (pair for line in (*remarks, self.heading) for pair in _LEGEND.findall(line[:500]))
        said = {mark.casefold(): saying_of(words).is_runout for mark, words in pairs}
        legend = {mark: meaning for mark, meaning in said.items() if meaning is not None}
        if len(legend) == 1 and (mark := next(iter(legend))) in ("0", "1"):
            legend["1" if mark == "0" else "0"] = not legend[mark]
        return legend

    def _read_flags(self, flags: list[str], known: Meanings) -> Meanings:
        """By the heading and by custom, as far as the lives and the steps let that stand."""
        name = re.sub(r"[(\[].*", "", self.heading)
        asks = False if "event" in terms_in(name) else saying_of(name).is_runout
        is_firm = asks is not None and not terms_in(name) & {"censored", "event"}
        usual = {flag: way for flag in flags if (way := _usual_meaning(flag, asks)) is not None}
        if len(usual) < len(flags):
            ways = [{flag: flag == runout for flag in flags} for runout in flags if len(flags) < 3]
            borne_out = [
                way for way in ways if usual.items() <= way.items() and self._holds(known | way)
            ]
            return self._told(borne_out[0]) if len(borne_out) == 1 else usual
        reverse = {flag: not meaning for flag, meaning in usual.items()}
        if not self._holds(known | usual):
            if self._holds(known | reverse):
                return {} if is_firm else self._told(reverse)
            marks = self._marks(known | usual)
            if not is_firm and (all(marks.values()) or self.evidence.has_short_runouts(marks)):
                return {}
        return usual

    def _marks(self, meanings: Meanings) -> Marks:
        return {number: meanings[text] for number, text in self.texts.items() if text in meanings}

    def _holds(self, meanings: Meanings) -> bool:
        return self.evidence.supports(self._marks(meanings))

    def _told(self, meanings: Meanings) -> Meanings:
        for flag in (flag for flag, is_runout in meanings.items() if is_runout):
            text = _(
                "Under “{heading}”, {mark} is taken for a run-out, as the tests themselves show."
            )
            self.table.infer(text, heading=self.heading, mark=_quoted(flag))
        return meanings

    def _ask(self, flags: list[str]) -> Meanings:
        firsts = {text: number for number, text in reversed(self.texts.items())}
        if len(flags) > _MOST_QUESTIONS or NO_STORED_VALUE.casefold() in flags:
            text = _("It is not clear whether this specimen broke. Write “failed” or “run-out”.")
            for flag in flags:
                self.table.fault_in_cell(firsts[flag], self.index, say(text))
            return {}
        text = _("Row {row}: it is not clear what {mark} under “{heading}” says of the specimen.")
        answers = {
            flag: self.table.ask(
                f"mark-{firsts[flag]}",
                say(text, row=str(firsts[flag]), mark=_quoted(flag), heading=self.heading),
                _OF_ONE,
            )
            for flag in flags
        }
        return {flag: answer == "runout" for flag, answer in answers.items() if answer}


def _usual_meaning(flag: str, asks: bool | None) -> bool | None:
    """`asks` is whether the heading's "yes" is a run-out."""
    if asks is not None and (flag in _YES or flag in _NO):
        return asks == (flag in _YES)
    if asks:
        return False if flag in ("", "-") else None
    return _USUAL_MARKS.get(flag)


def _quoted(flag: str) -> Message:
    return say(_("“{text}”"), text=flag[:40]) if flag else say(_("an empty cell"))


def ask_of_rows(table: Table, key: str, question: Message, numbers: list[int]) -> Marks:
    """They count as failures while the question is open."""
    answer = table.ask(key, question, _OF_SEVERAL if len(numbers) > 1 else _OF_ONE)
    return dict.fromkeys(numbers, answer == "runout")


def ask_of_each_row(table: Table, text: str, numbers: list[int]) -> Marks:
    """`text` names its {row}. Of very many, the rest are faults, to be mended in the file."""
    marks: Marks = {}
    for place, number in enumerate(numbers):
        question = say(text, row=str(number))
        if place < _MOST_ROWS_ASKED:
            marks |= ask_of_rows(table, f"row-{number}", question, [number])
        else:
            table.fault(question, number)
    return marks
