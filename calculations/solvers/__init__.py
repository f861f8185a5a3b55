"""The engineering: pure functions on floats and arrays, usable without Django.

Units are MPa, mm, N, N·m, °C, Hz, cycles, MPa·√m and m/cycle, unless a docstring names others.
Factors, ratios and shares have no unit. Where a docstring says so, a fit raises OutOfRangeError
outside the range that it holds for, and the caller decides whether to warn or refuse. Otherwise
arguments are not checked: sizes and strengths are taken to be positive.

"Shigley" is Shigley's *Mechanical Engineering Design*, "Norton" is Norton's *Machine Design*,
"Pilkey" is *Peterson's Stress Concentration Factors*, and "Galeano" is Galeano's *Teorías de falla
bajo condiciones de carga fluctuante: Fatiga*.
"""
