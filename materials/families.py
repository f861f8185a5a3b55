"""Families of metals. The family decides which estimates apply."""

from notation.dimensions import _

FAMILIES = {
    "steel": _("Steel"),
    "stainless-steel": _("Stainless steel"),
    "grey-iron": _("Grey cast iron"),
    "iron": _("Ductile or malleable iron"),
    "aluminium": _("Aluminium alloy"),
    "copper": _("Copper alloy"),
    "titanium": _("Titanium alloy"),
    "other": _("Other metal"),
}

# Other names, in lower case with hyphens for spaces.
FAMILY_ALIASES = {
    "carbon-steel": "steel",
    "alloy-steel": "steel",
    "stainless": "stainless-steel",
    "grey-cast-iron": "grey-iron",
    "gray-cast-iron": "grey-iron",
    "gray-iron": "grey-iron",
    "ductile-iron": "iron",
    "aluminium-alloy": "aluminium",
    "aluminum": "aluminium",
    "copper-alloy": "copper",
    "titanium-alloy": "titanium",
}
