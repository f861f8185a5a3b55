"""How fatigue specimens were loaded. In torsion, their stresses are shear stresses."""

from materials.readers.columns import words_of
from notation.messages import RefusalError, _

LOADINGS = {"bending": _("Bending"), "axial": _("Axial"), "torsion": _("Torsion (shear stress)")}
ASSUMED_LOADING = "bending"
UNKNOWN_LOADING = _("Not known: bending is assumed")
SN_LOADING_LABEL = _("Loading in the fatigue tests")

_OTHER_NAMES = {
    "rotating bending": "bending",
    "flexion": "bending",
    "flexion rotativa": "bending",
    "push pull": "axial",
    "tension compression": "axial",
    "traccion compresion": "axial",
    "torsion shear stress": "torsion",
    "torsion esfuerzo cortante": "torsion",
}


def loading_label(loading: str) -> str:
    return LOADINGS.get(loading, UNKNOWN_LOADING)


def read_loading(text: str, path: str = "") -> str:
    """The key of a loading named in English or Spanish. An empty text stays empty."""
    name = " ".join(words_of(text))
    name = _OTHER_NAMES.get(name, name)
    if text.strip() and name not in LOADINGS:
        raise RefusalError(path, _("Choose one of: {options}."), options=", ".join(LOADINGS))
    return name
