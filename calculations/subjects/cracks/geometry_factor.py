"""The geometry factor of a crack, step by step."""

from collections.abc import Sequence

from calculations.engine.working import Working
from calculations.solvers import toughness
from calculations.solvers.cracks import factors
from calculations.subjects.cracks import shapes
from notation.dimensions import ANGLE, LENGTH, NUMBER
from notation.messages import Message, Term, _, say

_TADA = "Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook"
_NEWMAN_RAJU = "Newman and Raju (1981, 1984)"
_LABEL = _("Geometry factor")


def _series(coefficients: Sequence[float], x: str = "x") -> str:
    """
    >>> _series((1, -2, 3))
    '1 - 2 * x + 3 * x**2'
    """
    first, *others = coefficients
    powers = [x, *(f"{x}**{power}" for power in range(2, len(coefficients)))]
    terms = (f"{'-' if c < 0 else '+'} {abs(c)} * {p}" for c, p in zip(others, powers, strict=True))
    return " ".join((str(first), *terms))


SPECIMEN_FORMULAS = {
    name: f"(2 + x) * ({_series(coefficients)}) / (1 - x)**1.5"
    for name, coefficients in toughness.COMPACT_POLYNOMIALS.items()
} | {
    "bend": "3 * sqrt(x) * (1.99 - x * (1 - x) * (2.15 - 3.93 * x + 2.7 * x**2))"
    " / (2 * (1 + 2 * x) * (1 - x)**1.5)"
}
# By kind: the ratio x, and F in terms of it and of w = 90° x.
_PLATES = {
    "centre-crack": ("2a/W", "(1 - 0.025 * x**2 + 0.06 * x**4) / sqrt(cos(w))"),
    "edge-crack": ("a/W", "g * (0.752 + 2.02 * x + 0.37 * (1 - sin(w))**3)"),
    "edge-crack-bending": ("a/W", "g * (0.923 + 0.199 * (1 - sin(w))**4)"),
    "double-edge-crack": ("2a/W", f"({_series(factors.DOUBLE_EDGE)}) / sqrt(1 - x)"),
}


def factor_steps(work: Working, shape: shapes.Cracked, crack: Term, key: str) -> Term:
    """F at the deepest point, under `key`; a surface crack's other is `key`_surface."""
    head = key, _LABEL, "F", shape.solver().factor(crack), NUMBER

    match shape:
        case shapes.SurfaceCrack():
            return _surface_steps(work, shape, crack, key)
        case shapes.OneAtAHole():
            return _hole_steps(work, shape, crack, key)
        case shapes.Plate():
            return _plate_steps(work, shape, crack, key)
        case shapes.Specimen():
            x = Term(crack / shape.width, NUMBER, "x")
            own = toughness.shape_factor(shape.kind, x)
            f = work.line(
                f"{key}_specimen", _("Shape factor"), "f", own, NUMBER,
                SPECIMEN_FORMULAS[shape.kind], x=x, source="ASTM E399",
                note=say(_("With x = {ratio}."), ratio="a/W"),
            )  # fmt: skip
            formula = "2 * f / (3 * sqrt(pi * x))" if shape.kind == "bend" else "f / sqrt(pi * x)"
            return work.line(*head[:3], head[3] * f / own, NUMBER, formula, f=f, x=x)
        case shapes.RoundBarSurface():
            return work.line(
                *head, _series(factors.TORIBIO[shape.front, shape.point]),
                x=Term(crack / shape.diameter, NUMBER, "(a/D)"), source="Toribio et al. (1991)",
                note=_("For bending only: a deep crack in tension has a far larger K."),
            )  # fmt: skip
        case shapes.RoundBarCircumferential():
            by_tada = shape.formula == "tada"
            return work.line(
                *head,
                f"({_series(factors.CIRCUMFERENTIAL)}) / (2 * x**1.5)"
                if by_tada else "(1.72 / x - 1.27) * sqrt(pi / (8 * (1 - x)))",
                x=Term(1 - 2 * crack / shape.diameter, NUMBER, "x"),
                source=_TADA if by_tada else "Dieter, Mechanical Metallurgy",
                note=say(_("With x = {ratio}."), ratio="(D − 2a)/D"), unconfirmed=True,
            )  # fmt: skip
        case shapes.FactorTable():
            return work.line(*head, note=_("Interpolated in your table."))
    return work.line(*head)


def _plate_steps(work: Working, shape: shapes.Plate, crack: Term, key: str) -> Term:
    relative, formula = _PLATES[shape.kind]
    x, factor = (
        Term(crack / shape.solver().largest_crack, NUMBER, "x"),
        shape.solver().factor(crack),
    )
    angle, width = Term(90 * x, ANGLE, "w"), Term(1)
    note: Message | None = say(_("With x = {ratio} and w = 90° x."), ratio=relative)
    if formula.startswith("g"):
        own = factors.edge_width_factor(x)
        width = work.line(
            f"{key}_width", _("Factor for the width"), "g", own, NUMBER,
            "sqrt(2 * tan(w) / (pi * x)) / cos(w)", w=angle, x=x, note=note,
        )  # fmt: skip
        factor, note = factor * width / own, None
    return work.line(
        key, _LABEL, "F", factor, NUMBER, formula, x=x, w=angle, g=width, source=_TADA, note=note
    )


def _hole_steps(work: Working, shape: shapes.OneAtAHole, crack: Term, key: str) -> Term:
    radius, is_one = Term(shape.hole_diameter / 2, LENGTH, "R"), shape.count == 1
    v = Term(radius / (radius + crack), NUMBER, "v")
    wide = work.line(
        f"{key}_hole", _("Factor in a wide plate"), "F_h", factors.cracks_at_a_hole(shape.count, v),
        NUMBER, _series(factors.ONE_AT_A_HOLE, "v") if is_one
        else "0.5 * (2 + v) * (1 + 1.243 * v**3)", v=v, source="Bowie (1956)",
        note=_("With v = R/(R + a), for a hole of radius R."),
    )  # fmt: skip
    reach = "(R + a / 2) / (W - a)" if is_one else "(R + a) / W"
    finite = work.line(
        f"{key}_width", _("Factor for the width"), "F_w",
        factors.hole_width_factor(shape.count, crack, radius, shape.width), NUMBER,
        f"1 / sqrt(cos(half * R / W) * cos(half * {reach}))", half=Term(180, ANGLE), R=radius,
        a=crack, W=shape.width, unconfirmed=not is_one,
    )  # fmt: skip
    return work.line(key, _LABEL, "F", wide * finite, NUMBER, "Fh * Fw", Fh=wide, Fw=finite)


def _surface_steps(work: Working, shape: shapes.SurfaceCrack, crack: Term, key: str) -> Term:
    length = Term(shape.solver().half_length_at(crack), LENGTH, "c")
    terms = factors.newman_raju(crack, length, shape.thickness, shape.width)
    sizes = {"a": crack, "c": length, "t": shape.thickness, "W": shape.width}
    q = work.line(
        f"{key}_shape", _("Shape of the ellipse"), "Q", terms.shape, NUMBER,
        f"1 + 1.464 * ({'a / c' if crack <= length else 'c / a'})**1.65", source=_NEWMAN_RAJU,
        note=None, **sizes,
    )  # fmt: skip
    boundary = work.line(
        f"{key}_boundary", _("Factor for the two faces"), "M", terms.boundary, source=_NEWMAN_RAJU,
        note=_("M_1 + M_2·(a/t)² + M_3·(a/t)⁴, each a function of a/c."),
    )  # fmt: skip
    finite = work.line(
        f"{key}_width", _("Factor for the width"), "f_w", terms.width, NUMBER,
        "1 / sqrt(cos(half * c / W * sqrt(a / t)))", half=Term(180, ANGLE), source="", note=None,
        **sizes,
    )  # fmt: skip
    values = terms._replace(shape=q, boundary=boundary, width=finite).factors(shape.bending_share)
    bent = " * (1 - s + s * H)" if shape.bending_share else ""
    places = (key, _("At the deepest point"), "F"), (f"{key}_surface", _("At the surface"), "F_s")
    deep, _surface = (
        work.line(
            *place, values[i], NUMBER, f"M * g * fw / sqrt(Q){bent}", M=boundary, Q=q, fw=finite,
            g=Term(terms.angle[i], NUMBER, "g_φ"), s=Term(shape.bending_share, NUMBER, "s_b"),
            H=terms.bending[i],
        )
        for i, place in enumerate(places)
    )  # fmt: skip
    return deep
