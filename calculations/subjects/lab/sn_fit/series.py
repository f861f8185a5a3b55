"""One of several series of lives, with the load ratio of each test."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from calculations.engine.lab_data import LabData
from calculations.solvers.arrays import Array
from calculations.solvers.sn_fit import grouped_levels
from calculations.subjects.lab.ratios import Ratios
from calculations.subjects.lab.sn_fit.lives import Lives, runouts_of
from notation.messages import Message, RefusalError, say

_ENDS_IN_A_CONDITION = re.compile(r"\b(R|σm) = [^()]*\)$")  # as an import names its groups


@dataclass(frozen=True, kw_only=True)
class Series:
    """`path` is its input. `lives` is None if it gives no curve of its own."""

    name: Message | str
    path: str
    tests: LabData
    stress: Array
    cycles: Array
    runout: np.ndarray
    ratios: Ratios
    lives: Lives | None

    @classmethod
    def of(
        cls, tests: LabData, ratios: Ratios, *, runout_at: float | None, path: str, unnamed: Message
    ) -> "Series":
        try:
            lives = Lives.of(tests, runout_at, path)
        except RefusalError:
            lives = None
        return cls(
            name=tests.name or unnamed,
            path=path,
            tests=tests,
            stress=np.array(tests.column("stress"), float),
            cycles=np.array(tests.column("cycles"), float),
            runout=runouts_of(tests, runout_at),
            ratios=ratios,
            lives=lives,
        )

    @property
    def is_unsound(self) -> bool:
        """Whether it has the levels for a curve, and its lives still give none."""
        return self.lives is None and len(set(grouped_levels(self.stress[~self.runout]))) > 1

    @property
    def held_stress(self) -> Message | None:
        return self.ratios.held_stress(self.stress)

    @property
    def condition(self) -> Message:
        """Its load ratio, or else the stress that was held while the ratio changed."""
        held = self.held_stress if self.ratios.common is None else None
        return held or self.ratios.text

    @property
    def label(self) -> Message:
        if isinstance(self.name, str) and _ENDS_IN_A_CONDITION.search(self.name):
            return say("{name}", name=self.name)
        return say("{name} ({condition})", name=self.name, condition=self.condition)

    def in_tension(self) -> "Series":
        """Without the tests whose cycle never reaches tension."""
        kept = self.ratios.each < 1
        return replace(
            self,
            stress=self.stress[kept],
            cycles=self.cycles[kept],
            runout=self.runout[kept],
            ratios=replace(self.ratios, each=self.ratios.each[kept]),
        )

    def results(self) -> dict[str, Any]:
        found = {
            "ratio": self.ratios.common,
            "failures": int(np.sum(~self.runout)),
            "runouts": int(np.sum(self.runout)),
        }
        if self.lives is None:
            return found | {"basquin": None, "e739": None}
        line = self.lives.line
        e739 = {"a": line.a, "b": line.b, "s": line.s if self.lives.scatters else None}
        return found | {"basquin": vars(self.lives.basquin), "e739": e739}


@dataclass(frozen=True, kw_only=True)
class Pool:
    """The failures, or the run-outs, of several series that reach tension."""

    stress: Array
    cycles: Array
    ratios: Ratios
    series: np.ndarray  # the place of each test's series in the list

    @classmethod
    def of(cls, series: list[Series], *, runouts: bool) -> "Pool":
        kept = np.concatenate([(one.runout == runouts) & (one.ratios.each < 1) for one in series])
        return cls(
            stress=np.concatenate([one.stress for one in series])[kept],
            cycles=np.concatenate([one.cycles for one in series])[kept],
            ratios=Ratios(np.concatenate([one.ratios.each for one in series])[kept]),
            series=np.repeat(range(len(series)), [len(one.stress) for one in series])[kept],
        )

    @property
    def means(self) -> Array:
        return self.ratios.means(self.stress)
