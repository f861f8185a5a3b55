"""The cells of a line of text, and what each is: a number, a gap or a label."""

import csv
import re

_ERROR = r"#(?:[A-Z¡¿][A-Z/0]{1,9}[!?]?|#{1,18})"  # a spreadsheet's, such as #N/A, #¡DIV/0! or ####
GAP = re.compile(
    rf"(?i:[+-]?(nan|inf|infinity)|n/?a|null|none|err(or)?|over(load)?)|-*|–|—|{_ERROR}"
)
COMMENT = re.compile(rf"\s*((?!{_ERROR}\s*($|[,;|\t])|#N/A)#|%|//|```)")
LABEL = re.compile(r'\n *"?[^\W\d]')  # a line that starts with a word
_NUMBER = re.compile(r"[+\-−]?(\d[\d.,]*|[.,]\d+)([eEdD][+-]?\d+)?")


def split(line: str, separator: str | None) -> list[str]:
    if separator is None:
        return [cell.strip('"') for cell in line.split()]
    if '"' in line:
        try:
            return [
                c.strip()
                for c in next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            ]
        except csv.Error:
            pass
    return [cell.strip() for cell in line.split(separator)]


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_label(cell: str) -> bool:
    return cell[:1].isalpha() and not GAP.fullmatch(cell)
