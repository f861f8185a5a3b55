"""How a later interface would break a program that was written against an earlier one."""

import re

from tools.releases.interface.signatures import refused_calls


def breaks(old, new):
    return [
        f"{section}: {fault}"
        for section, names in old.items()
        for fault in _breaks_in(names, new.get(section, {}))
    ]


def _breaks_in(old, new):
    for name, was in old.items():
        now = new.get(name)
        if now is None:
            yield f"{name} is gone"
        elif was.startswith("(") and now.startswith("("):
            yield from (f"{name} {fault}" for fault in refused_calls(was, now))
        elif now != was and (was, now) != ("required", "optional"):
            yield f"{name} was “{was}” and is now “{now}”"
    for name, now in new.items():
        # Within a group that is itself new, no earlier request can have left it out.
        if now == "required" and name not in old and re.sub(r"[. ][^. ]*$", "", name) in old:
            yield f"{name} is new, and required"
