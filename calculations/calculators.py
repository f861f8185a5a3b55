"""The calculators, in the order that the home page shows them."""

from calculations.subjects.cracks.fracture import calculator as fracture
from calculations.subjects.cracks.growth import calculator as crack_growth
from calculations.subjects.damage import calculator as damage
from calculations.subjects.damage.block_tests import calculator as damage_tests
from calculations.subjects.lab.growth_rate_fit import calculator as growth_rate_fit
from calculations.subjects.lab.machine_moment import calculator as machine_moment
from calculations.subjects.lab.paris_from_sn import calculator as paris_from_sn
from calculations.subjects.lab.sn_fit import calculator as sn_fit
from calculations.subjects.lab.staircase import calculator as staircase
from calculations.subjects.lab.tensile_test import calculator as tensile_test
from calculations.subjects.lab.toughness_test import calculator as toughness_test
from calculations.subjects.loads import calculator as rainflow
from calculations.subjects.notches import calculator as notch
from calculations.subjects.shafts import calculator as shaft
from calculations.subjects.small_notches import calculator as small_notch
from calculations.subjects.springs.compression import calculator as compression_spring
from calculations.subjects.springs.design import calculator as spring_design
from calculations.subjects.springs.extension import calculator as extension_spring
from calculations.subjects.springs.flat import calculator as flat_spring
from calculations.subjects.springs.torsion import calculator as torsion_spring
from calculations.subjects.stress_life import calculator as stress_life

CALCULATORS = {
    module.CALCULATOR.name: module.CALCULATOR
    for module in (
        notch,
        shaft,
        stress_life,
        flat_spring,
        compression_spring,
        extension_spring,
        torsion_spring,
        spring_design,
        fracture,
        crack_growth,
        small_notch,
        rainflow,
        damage,
        sn_fit,
        staircase,
        tensile_test,
        toughness_test,
        paris_from_sn,
        growth_rate_fit,
        damage_tests,
        machine_moment,
    )
}
