"""The geometry factor of a crack, step by step, and its plot."""

import math
from collections.abc import Sequence
from functools import partial

from calculations.engine.figures import Axis, Chart, Curve
from calculations.engine.verdicts import qualify
from calculations.engine.working import Working
from calculations.solvers import toughness
from calculations.solvers.cracks import factors
from calculations.solvers.cracks.geometry import TORIBIO_TESTED_DEPTH, CrackGeometry
from calculations.subjects.cracks import shapes
from calculations.subjects.shared.figures import sampled, spread
from notation.dimensions import ANGLE, AREA, LENGTH, NUMBER
from notation.messages import Message, Term, _, say

_TADA = "Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook"
_NEWMAN_RAJU = "Newman and Raju (1981, 1984)"
_LABEL = _("Geometry factor")
_SHALLOW = 0.05
_LONG_CRACK = 500.0  # mm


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


def warn_of_shallow(work: Working, shape: shapes.Cracked, crack: float, about: str) -> None:
    """A shallow crack in a bar must be like one in a plate, whose F is a quarter higher."""
    if not (isinstance(shape, shapes.RoundBarSurface) and crack < _SHALLOW * shape.diameter):
        return
    text = _(
        "Under a twentieth of the diameter, Toribio's factor gives a K up to a quarter too low. "
        "Check so shallow a crack as a surface crack in a plate too."
    )
    work.warn(about, text)
    assert work.verdict is not None
    work.verdict = qualify(work.verdict, say(_("K may be too low for so shallow a crack.")))


def warn_of_range(work: Working, shape: shapes.Cracked, crack: float, about: str) -> None:
    if isinstance(shape, shapes.ConstantFactor) and _LONG_CRACK < crack < math.inf:
        text = _("A constant factor needs a part far larger than the final crack, {size}.")
        work.warn("critical_crack", text, size=Term(crack, LENGTH))
    if isinstance(shape, shapes.RoundBarSurface):
        tested = Term(TORIBIO_TESTED_DEPTH * shape.diameter, LENGTH)
        if tested < crack < math.inf:
            text = _(
                "The geometry factor is tested only to a depth of {depth}, 0.62 of the diameter."
            )
            work.warn(about, text, depth=tested)


def plotted_sizes(shape: shapes.Cracked, *marked: float) -> list[float]:
    """Across the formula's range, short of a pole, and taking in every size that is marked."""
    part, most = shape.solver(), max(size for size in marked if size < math.inf)
    usual = 0.8 * part.largest_crack if part.largest_crack < math.inf or part.corners else 2 * most
    high = min(max(usual, most), part.cracks.high)
    low = max(part.cracks.low, min(high / 400, *(size for size in marked if size)))
    near = spread(low, high, 20, log=True)[:-1]
    return sorted({*spread(low, high, 60), *near, *(a for a in part.corners if low < a < high)})


def factor_chart(shape: shapes.Cracked, crack: float, *others: float) -> Chart:
    part, sizes = shape.solver(), plotted_sizes(shape, crack, *others)
    curves = [sampled(say(_LABEL), "main", sizes, part.factor)]
    if isinstance(shape, shapes.SurfaceCrack):
        curves = [
            sampled(say(label), style, sizes, partial(_at_point, part, i))
            for i, (label, style) in enumerate(
                ((_("At the deepest point"), "main"), (_("At the surface"), "second"))
            )
        ]
    highest = max(y or 0 for curve in curves for y in curve.y)
    lowest = min(0, *(y or 0 for curve in curves for y in curve.y))
    return Chart(
        "factor",
        say(_LABEL),
        say(
            _("F in K = F·S·√(πa). The formula holds for cracks from {low} to {high}."),
            low=Term(part.cracks.low, LENGTH),
            high=Term(_tested(shape), LENGTH),
        ),
        Axis(say(_("Crack size a")), LENGTH.key, span=(0, sizes[-1])),
        Axis(say(_("Geometry factor F")), span=(lowest, 1.15 * highest)),
        [*curves, Curve(say(_("This crack")), "point", [crack], [part.factor(crack)])],
    )


def _at_point(part: CrackGeometry, point: int, crack: float) -> float:
    return part.factors(crack, part.half_length_at(crack))[point]


def _tested(shape: shapes.Cracked) -> float:
    if isinstance(shape, shapes.RoundBarSurface):
        return TORIBIO_TESTED_DEPTH * shape.diameter
    part = shape.solver()
    return part.largest_crack if part.cracks.high > 0.999 * part.largest_crack else part.cracks.high


def area_step(work: Working, shape: shapes.Cracked) -> Term:
    sizes = dict(shape)
    formula = {"bend": "B * W / 6", "round-bar-circumferential": "pi * D**2 / 4"}
    return work.line(
        "area", _("Load over nominal stress"), "A", shapes.loaded_area(shape, "load"), AREA,
        formula.get(shape.kind, "B * W"), B=sizes.get("thickness") or 0, W=sizes.get("width", 0),
        D=sizes.get("diameter", 0),
    )  # fmt: skip
