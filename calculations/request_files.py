"""Reading requests from JSON text."""

import json
from typing import Any

from notation.messages import RefusalError, _


def read_requests(content: bytes) -> Any:
    """UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252 as Notepad once saved."""
    try:
        try:
            return json.loads(content, object_pairs_hook=_without_repeats)
        except UnicodeDecodeError:
            return json.loads(content.decode("cp1252"), object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        text = _("This is not valid JSON at line {line}, column {column}: {reason}.")
        raise RefusalError(
            "", text, line=str(error.lineno), column=str(error.colno), reason=error.msg
        ) from None
    except RefusalError:
        raise
    except (ValueError, RecursionError):
        raise RefusalError("", _("This is not JSON text.")) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise RefusalError("", _("“{name}” is given twice."), name=name[:60])
        found[name] = value
    return found
