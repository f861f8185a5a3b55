"""The ways in which labs mark a specimen that did not break."""

import re

from materials.readers.columns import words_of
from notation.messages import RefusalError, _

RUNOUT_WORDS = (
    "runout runouts ro censored censor suspended suspension survived survivor unbroken dnf "
    "censurado censurada suspendido suspendida sobrevive sobrevivio superviviente"
)
FAILURE_WORDS = (
    "failed failure fail fails fracture fractured broke broken ruptured event "
    "falla fallo fallada fallado rota roto rotura rompe rompio fractura fracturada"
)
NEUTRAL_WORDS = "result status outcome state resultado estado"

_RUNOUTS, _FAILURES = set(RUNOUT_WORDS.split()), set(FAILURE_WORDS.split()) - {"event"}
_NEGATIONS = {"no", "not", "non", "sin", "without"}
_YES, _NO = {"1", "yes", "y", "si", "true", "verdadero", "x"}, {"0", "no", "n", "false", "falso"}
_ON_A_LIFE = re.compile(
    r"^(?:>=?|≥)\s*|\s*(?:[+*→]|->|\(?\b(?:r\.?o\.?|run[- ]?out)\)?)$", re.IGNORECASE
)


def _words(text: str) -> list[str]:
    return words_of(re.sub(r"(?i)\brun[-_ ]?out|\br[./]o\b", "runout", text))


def says_runout(text: str) -> bool | None:
    """What a phrase such as "did not fail" or "rota" says; None if it says neither."""
    words = _words(text)
    for i, word in enumerate(words):
        if word in _RUNOUTS or word in _FAILURES:
            return (word in _RUNOUTS) != bool(_NEGATIONS & set(words[max(i - 2, 0) : i]))
    return None


def mentions_runout(comment: str) -> bool:
    return bool(says_runout(comment))


def read_mark(text: str, heading: str) -> bool:
    """Whether a cell of the result column marks a run-out. "Yes" means what its heading asks."""
    said = says_runout(text)
    if said is not None:
        return said
    asks = False if _words(heading) == ["event"] else says_runout(heading)
    word = "".join(words_of(text))
    if word == "f" and not asks:
        return False
    if asks is not None and (word in _YES or word in _NO):
        return asks == (word in _YES)
    if asks and not text:
        return False
    raise RefusalError(
        "", _("It is not clear whether this specimen broke. Write “failed” or “run-out”.")
    )


def without_mark(life: str) -> tuple[str, bool]:
    """A life such as ">1e7" or "10000000 RO" without its mark, and whether it had one."""
    bare = _ON_A_LIFE.sub("", life)
    return bare, bare != life
