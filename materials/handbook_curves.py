"""Fatigue curves fitted to tests, from MIL-HDBK-5J (a work of the US government)."""

from dataclasses import dataclass
from functools import cache
from typing import Self

from materials.builtin import read_data
from materials.models import lookup_key
from notation.dimensions import STRESS, TEMPERATURE
from notation.units import to_inside

SOURCE = "MIL-HDBK-5J"


@dataclass(frozen=True, kw_only=True)
class HandbookCurve:
    """log N = a − b log(Smax (1 − R)^p − c), in ksi on the net section."""

    figure: str
    alloy: str
    form: str
    sut_ksi: float | None
    kt: float
    temperature_f: float
    a: float
    b: float
    c_ksi: float
    p: float
    scatter: float | None  # the standard error of log N
    specimens: int

    @classmethod
    def from_row(cls, row: dict[str, str]) -> Self:
        return cls(
            figure=row["figure"],
            alloy=row["material"],
            form=row["form"],
            sut_ksi=float(row["sut_ksi"] or 0) or None,
            kt=float(row["kt"]),
            temperature_f=float(row["temperature_f"]),
            a=float(row["a"]),
            b=float(row["b"]),
            c_ksi=float(row["c_ksi"]),
            p=float(row["p"]),
            scatter=float(row["std_err_log10_life"] or 0) or None,
            specimens=int(row["samples"]),
        )

    @property
    def family(self) -> str:
        return "steel" if self.alloy.startswith("AISI") else "aluminium"

    @property
    def sut(self) -> float | None:
        return self.sut_ksi and to_inside(self.sut_ksi, "ksi", STRESS)

    @property
    def temperature(self) -> float:
        return to_inside(self.temperature_f, "°F", TEMPERATURE)

    @property
    def name(self) -> str:
        """In the handbook's own units, by which its curves are known."""
        parts = [self.alloy, self.form, f"{self.sut_ksi:g} ksi" if self.sut_ksi else ""]
        parts += [
            f"Kt {self.kt:g}",
            f"{self.temperature_f:g} °F" if self.temperature_f != 70 else "",
        ]
        return ", ".join(filter(None, parts))

    def is_for(self, material_name: str) -> bool:
        return lookup_key(self.alloy.removeprefix("AISI")) in lookup_key(material_name)


@cache
def handbook_curves() -> dict[str, HandbookCurve]:
    """By the number of the handbook's figure."""
    curves = map(HandbookCurve.from_row, read_data("milhdbk5j-equivalent-stress.csv"))
    return {curve.figure: curve for curve in curves}


def curves_for(material_name: str, sut: float | None) -> list[HandbookCurve]:
    """The alloy's curves; the first is the plain, cold one of the nearest strength."""
    found = [curve for curve in handbook_curves().values() if curve.is_for(material_name)]
    if sut is None:  # which the diagrams need, to cut the curves off
        return []
    return sorted(found, key=lambda c: (c.temperature_f, abs((c.sut or sut) - sut), c.kt))
