"""Where the textbooks' rules differ."""

from dataclasses import dataclass, replace
from typing import Literal

from calculations.solvers import marin

GALEANO = "Galeano, Teorías de falla bajo condiciones de carga fluctuante: Fatiga"
SHIGLEY = "Shigley, Mechanical Engineering Design, ch. 6"
SHIGLEY_11 = "Shigley, Mechanical Engineering Design, 11th ed., ch. 6"
SHIGLEY_SHAFTS = "Shigley, Mechanical Engineering Design, ch. 7"
SHIGLEY_GEARS = "Shigley, Mechanical Engineering Design, ch. 13"
SHIGLEY_SPRINGS = "Shigley, Mechanical Engineering Design, ch. 10"
NORTON = "Norton, Machine Design"
PILKEY = "Pilkey, Peterson's Stress Concentration Factors"

MARIN_FACTORS = ("surface", "size", "load", "temperature", "reliability", "other")


@dataclass(frozen=True)
class Convention:
    source: str
    symbols: tuple[str, ...]  # of MARIN_FACTORS
    surface: dict[str, tuple[float, float]]
    size: marin.SizeRule
    temperature: Literal["quartic", "table", "quadratic", "norton"]
    fraction: Literal["fixed", "shigley-10", "shigley-11"]
    iron: marin.SpecimenRule = marin.IRON
    axial_factor: float = 0.85
    divides_combined_axial: bool = True
    is_axial_rule_confirmed: bool = True
    heat_lowers_ultimate: bool = False
    neuber_cubics: bool = False
    torsion_by_von_mises: bool = False
    relaxes_mean: bool = False
    prefers_power_laws: bool = False
    brinell_to_mpa: float = marin.BRINELL_TO_MPA
    twists_whole_rim: bool = False  # so alternating torsion takes the diameter, turning or not
    channel_leg_share: float = 1.0  # of the legs of a channel that counts as highly stressed

    def symbol(self, factor: str) -> str:
        return self.symbols[MARIN_FACTORS.index(factor)]


_SHIGLEY_10 = Convention(
    SHIGLEY,
    ("k_a", "k_b", "k_c", "k_d", "k_e", "k_f"),
    marin.SURFACE_SHIGLEY_10,
    marin.SIZE_SHIGLEY_10,
    temperature="table",
    fraction="shigley-10",
    heat_lowers_ultimate=True,
    neuber_cubics=True,
    brinell_to_mpa=3.4,
    channel_leg_share=0.1,
)

RULES = {
    "galeano": Convention(
        GALEANO,
        ("C_a", "C_b", "C_c", "C_d", "C_e", "C_f"),
        marin.SURFACE_SHIGLEY_10,
        marin.SIZE_SHIGLEY_11,
        temperature="quartic",
        fraction="fixed",
        twists_whole_rim=True,
    ),
    "shigley-10": _SHIGLEY_10,
    "shigley-11": replace(
        _SHIGLEY_10,
        source=SHIGLEY_11,
        surface=marin.SURFACE_SHIGLEY_11,
        size=marin.SIZE_SHIGLEY_11,
        temperature="quadratic",
        fraction="shigley-11",
        divides_combined_axial=False,
        is_axial_rule_confirmed=False,
    ),
    "norton": Convention(
        NORTON,
        ("C_surf", "C_size", "C_load", "C_temp", "C_reliab", "C_other"),
        marin.SURFACE_SHIGLEY_10,
        marin.SIZE_NORTON,
        temperature="norton",
        fraction="fixed",
        iron=marin.IRON_NORTON,
        axial_factor=0.70,
        is_axial_rule_confirmed=False,
        torsion_by_von_mises=True,
        relaxes_mean=True,
        prefers_power_laws=True,
    ),
}
