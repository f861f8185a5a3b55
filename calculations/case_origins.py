"""Where the expected values of a reference case come from, as its `basis` tells."""

import re
from typing import Any, Literal

Origin = Literal["published", "recalled", "computed"]

_PREFIX = re.compile(r"(published|recalled|computed): ")


def origin_of(case: dict[str, Any], path: str = "") -> Origin:
    """Of the value at `path`. A case names in `computed` the values that its source lacks.

    No source prints our verdicts, warnings or refusals, whose paths are in brackets.

    >>> origin_of({"basis": "published: Norton, example 6-4 (recalled)"})
    'recalled'
    >>> origin_of({"basis": "computed: above the melting point, which is recalled"})
    'computed'
    """
    basis = case["basis"]
    has_source = basis.startswith(("published: ", "recalled: "))
    if not has_source or path.startswith(("(", *case.get("computed", ()))):
        return "computed"
    return "recalled" if "recalled" in basis else "published"


def credit_of(case: dict[str, Any]) -> str:
    """The source, or the way in which the values were computed, in English.

    >>> credit_of({"basis": "published: Haibach 2006, p. 292"})
    'Haibach 2006, p. 292'
    """
    basis: str = case["basis"]
    return basis[prefix.end() :] if (prefix := _PREFIX.match(basis)) else basis
