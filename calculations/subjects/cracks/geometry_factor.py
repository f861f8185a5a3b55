"""The geometry factor of a crack, step by step."""

import math
from collections.abc import Sequence
from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import toughness
from calculations.solvers.cracks import factors
from calculations.subjects.cracks import shapes
from notation.dimensions import ANGLE, LENGTH, NUMBER
from notation.messages import Message, Term, _, say

_TADA = "Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook"
_NEWMAN_RAJU = "Newman and Raju (1981, 1984)"
DOWLING = "Dowling, Mechanical Behavior of Materials, 4th ed., figure 8.17(d)"
_HALF_TURN = Term(180, ANGLE)

GEOMETRY_FACTOR = Step("factor", label=_("Geometry factor"), symbol="F", role=Role.GEOMETRY_FACTOR)

# The parts of a geometry factor. Their keys follow its own; see `_part_of`.
SHAPE_FACTOR = Step(
    "specimen", label=_("Shape factor"), symbol="f", role=Role.GEOMETRY_FACTOR, source="ASTM E399"
)
EDGE_WIDTH_FACTOR = Step(
    "width", label=_("Factor for the width"), symbol="g", role=Role.GEOMETRY_FACTOR
)
HOLE_FACTOR = Step(
    "hole",
    label=_("Factor in a wide plate"),
    symbol="F_h",
    role=Role.GEOMETRY_FACTOR,
    source="Bowie (1956)",
    note=_("With v = R/(R + a), for a hole of radius R."),
)
HOLE_WIDTH_FACTOR = replace(EDGE_WIDTH_FACTOR, symbol="F_w")
THREAD_DEPTH = Step(
    "thread_depth", label=_("Depth of the thread"), symbol="h", dimension=LENGTH, role=Role.SIZE
)
BAR_FACTOR = Step(
    "bar",
    label=_("Factor for the thread and crack as one"),
    symbol="F_b",
    role=Role.GEOMETRY_FACTOR,
    source=_TADA,
)
ELLIPSE_FACTOR = Step(
    "shape",
    label=_("Shape of the ellipse"),
    symbol="Q",
    role=Role.GEOMETRY_FACTOR,
    source=_NEWMAN_RAJU,
)
BOUNDARY_FACTOR = Step(
    "boundary",
    label=_("Factor for the two faces"),
    symbol="M",
    role=Role.GEOMETRY_FACTOR,
    source=_NEWMAN_RAJU,
    note=_("M_1 + M_2·(a/t)² + M_3·(a/t)⁴, each a function of a/c."),
)
SURFACE_WIDTH_FACTOR = replace(EDGE_WIDTH_FACTOR, symbol="f_w")
FACTOR_AT_SURFACE = Step(
    "surface", label=_("At the surface"), symbol="F_s", role=Role.GEOMETRY_FACTOR
)


def _series(coefficients: Sequence[float], x: str = "x") -> str:
    """A polynomial, as a step's formula.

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
# By author: F in terms of x, and its source.
_CIRCUMFERENTIAL = {
    "tada": (f"({_series(factors.CIRCUMFERENTIAL)}) / (2 * x**1.5)", _TADA),
    "dieter": ("(1.72 / x - 1.27) * sqrt(pi / (8 * (1 - x)))", "Dieter, Mechanical Metallurgy"),
}


def factor_steps(
    work: Working, shape: shapes.Cracked, crack: Term, step: Step = GEOMETRY_FACTOR
) -> list[Term]:
    """F at the deepest point and, for a surface crack in a plate, at the surface too."""
    if isinstance(shape, shapes.RoundBarCircumferential | shapes.RoundBarSurface):
        work.could_be_read(step, lambda: _published_factors(shape, crack))
    if isinstance(shape, shapes.SurfaceCrack):
        return _surface_steps(work, shape, crack, step)
    return [_one_factor_steps(work, shape, crack, step)]


def _published_factors(
    shape: shapes.RoundBarCircumferential | shapes.RoundBarSurface, crack: float
) -> list[float]:
    """F by each author whose formula for this crack in a bar reaches its size."""
    ways: list[dict[str, str]] = []
    if isinstance(shape, shapes.RoundBarCircumferential):
        ways = [{"formula": author} for author in _CIRCUMFERENTIAL]
    elif shape.front != "flat":
        ways = [{"front": "semicircular"}, {"front": "dowling"}]
    parts = (shape.model_copy(update=way).solver() for way in ways or [{}])
    return [part.factor(crack) for part in parts if crack in part.cracks]


def given_scale(worked: float, own: float) -> float:
    """F as it was worked, with any given steps, over the shape's own; exactly 1 with none."""
    return 1.0 if math.isclose(worked, own) else worked / own


def _one_factor_steps(work: Working, shape: shapes.Cracked, crack: Term, step: Step) -> Term:
    factor = shape.solver().factor(crack)
    match shape:
        case shapes.OneAtAHole():
            return _hole_steps(work, shape, crack, step)
        case shapes.Plate():
            return _plate_steps(work, shape, crack, step)
        case shapes.Specimen():
            return _specimen_steps(work, shape, crack, step)
        case shapes.ThreadRoot():
            return _thread_steps(work, shape, crack, step)
        case shapes.RoundBarSurface(front="dowling"):
            note = _("At the worst point of the front, within 10 % to a depth of 0.35 D.")
            return work.step(step, factor, source=DOWLING, note=note)
        case shapes.RoundBarSurface():
            return work.step(
                step,
                factor,
                formula=_series(factors.TORIBIO[shape.front, shape.point]),
                x=Term(crack / shape.diameter, NUMBER, "(a/D)"),
                source="Toribio et al. (1991)",
                note=_("For bending only: a deep crack in tension has a far larger K."),
            )
        case shapes.RoundBarCircumferential():
            formula, source = _CIRCUMFERENTIAL[shape.formula]
            return work.step(
                step,
                factor,
                formula=formula,
                x=Term(1 - 2 * crack / shape.diameter, NUMBER, "x"),
                source=source,
                note=_with_x("(D − 2a)/D"),
                unconfirmed=True,
            )
        case shapes.FactorTable():
            return work.step(step, factor, note=_("Interpolated in your table."))
    return work.step(step, factor)


def _part_of(factor: Step, part: Step) -> Step:
    """`width` becomes `factor_width`, or `initial_factor_width`."""
    return replace(part, key=f"{factor.key}_{part.key}")


def _with_x(ratio: str) -> Message:
    return say(_("With x = {ratio}."), ratio=ratio)


def _specimen_steps(work: Working, shape: shapes.Specimen, crack: Term, step: Step) -> Term:
    x = Term(crack / shape.width, NUMBER, "x")
    computed = toughness.shape_factor(shape.kind, x)
    f = work.step(
        _part_of(step, SHAPE_FACTOR),
        computed,
        formula=SPECIMEN_FORMULAS[shape.kind],
        x=x,
        note=_with_x("a/W"),
    )
    formula = "2 * f / (3 * sqrt(pi * x))" if shape.kind == "bend" else "f / sqrt(pi * x)"
    # The solver's F follows an f that is given.
    return work.step(step, shape.solver().factor(crack) * f / computed, formula=formula, f=f, x=x)


def _plate_steps(work: Working, shape: shapes.Plate, crack: Term, step: Step) -> Term:
    ratio, formula = _PLATES[shape.kind]
    part = shape.solver()
    x = Term(crack / part.largest_crack, NUMBER, "x")
    w = Term(90 * x, ANGLE, "w")
    factor = part.factor(crack)
    note = say(_("With x = {ratio} and w = 90° x."), ratio=ratio)
    if not formula.startswith("g"):
        return work.step(step, factor, formula=formula, x=x, w=w, source=_TADA, note=note)
    computed = factors.edge_width_factor(x)
    g = work.step(
        _part_of(step, EDGE_WIDTH_FACTOR),
        computed,
        formula="sqrt(2 * tan(w) / (pi * x)) / cos(w)",
        w=w,
        x=x,
        note=note,
    )
    # The solver's F follows a g that is given.
    return work.step(step, factor * g / computed, formula=formula, x=x, w=w, g=g, source=_TADA)


def _hole_steps(work: Working, shape: shapes.OneAtAHole, crack: Term, step: Step) -> Term:
    radius = Term(shape.hole_diameter / 2, LENGTH, "R")
    v = Term(radius / (radius + crack), NUMBER, "v")
    if shape.count == 1:
        formula, reach = _series(factors.ONE_AT_A_HOLE, "v"), "(R + a / 2) / (W - a)"
    else:
        formula, reach = "0.5 * (2 + v) * (1 + 1.243 * v**3)", "(R + a) / W"
    wide = work.step(
        _part_of(step, HOLE_FACTOR),
        factors.cracks_at_a_hole(shape.count, v),
        formula=formula,
        v=v,
        unconfirmed=shape.count != 1,
    )
    finite = work.step(
        _part_of(step, HOLE_WIDTH_FACTOR),
        factors.hole_width_factor(shape.count, crack, radius, shape.width),
        formula=f"1 / sqrt(cos(half * R / W) * cos(half * {reach}))",
        half=_HALF_TURN,
        R=radius,
        a=crack,
        W=shape.width,
        unconfirmed=shape.count != 1,
    )
    return work.step(step, wide * finite, formula="Fh * Fw", Fh=wide, Fw=finite)


def _thread_steps(work: Working, shape: shapes.ThreadRoot, crack: Term, step: Step) -> Term:
    part = shape.solver()
    depth = work.step(
        _part_of(step, THREAD_DEPTH),
        part.notch_depth,
        formula="(D - d) / 2",
        D=shape.major_diameter,
        d=shape.minor_diameter,
    )
    x = Term(part.ligament_share(crack), NUMBER, "x")
    bar = work.step(
        _part_of(step, BAR_FACTOR),
        factors.circumferential_crack(x),
        formula=_CIRCUMFERENTIAL["tada"][0],
        x=x,
        note=_with_x("(d − 2a)/D"),
        unconfirmed=True,
    )
    return work.step(
        step,
        bar * math.sqrt(1 + depth / crack),
        formula="Fb * sqrt(1 + h / a)",
        Fb=bar,
        h=depth,
        a=crack,
        note=_(
            "The thread counts as part of the crack, which is cautious for a shallow one. "
            "The load that a nut puts on the flanks is left out."
        ),
    )


def _surface_steps(
    work: Working, shape: shapes.SurfaceCrack, crack: Term, step: Step
) -> list[Term]:
    length = Term(shape.solver().half_length_at(crack), LENGTH, "c")
    parts = factors.newman_raju(crack, length, shape.thickness, shape.width)
    aspect = "a / c" if crack <= length else "c / a"
    q = work.step(
        _part_of(step, ELLIPSE_FACTOR),
        parts.shape,
        formula=f"1 + 1.464 * ({aspect})**1.65",
        a=crack,
        c=length,
    )
    boundary = work.step(_part_of(step, BOUNDARY_FACTOR), parts.boundary)
    finite = work.step(
        _part_of(step, SURFACE_WIDTH_FACTOR),
        parts.width,
        formula="1 / sqrt(cos(half * c / W * sqrt(a / t)))",
        half=_HALF_TURN,
        a=crack,
        c=length,
        t=shape.thickness,
        W=shape.width,
    )
    values = parts._replace(shape=q, boundary=boundary, width=finite).factors(shape.bending_share)
    bent = " * (1 - s + s * H)" if shape.bending_share else ""
    points = replace(step, label=_("At the deepest point")), _part_of(step, FACTOR_AT_SURFACE)
    return [
        work.step(
            point,
            values[i],
            formula=f"M * g * fw / sqrt(Q){bent}",
            M=boundary,
            Q=q,
            fw=finite,
            g=Term(parts.angle[i], NUMBER, "g_φ"),
            s=Term(shape.bending_share, NUMBER, "s_b"),
            H=parts.bending[i],
        )
        for i, point in enumerate(points)
    ]
