"""A single load, which has a quick route of its own, against the full search that arrays get."""

import numpy as np
import pytest

from tests.concrete.samples import KINDS, answers, random_column, random_loads
from xlrod import concrete as rc

BARS = rc.rc_rect_bars(16, 20, 1.5, "#8", 4, 4, "kip-in")
MATERIALS = 4.0, 60.0, "ACI318-19", "kip-in"


@pytest.mark.parametrize("function", [rc.rc_ratio, rc.rc_capacity])
@pytest.mark.parametrize("kind", KINDS)
def test_one_load_gives_what_it_gives_in_an_array(function, kind):
    rng = np.random.default_rng(KINDS.index(kind))
    column = random_column(rng, kind, "ACI318-19")
    loads = random_loads(rng, column, 30)
    together, kept = answers(function, loads, column)
    alone = [function(*load, **column) for load in loads[:, kept].T.tolist()]
    assert alone == pytest.approx(together, rel=2e-6)


def test_a_sweep_across_the_jumps_of_the_stress_block():
    """An array of f'c also turns off the test for folds, so that every load is searched."""
    axial, column = np.linspace(-300, 800, 200), (rc.rc_rect(16, 20), BARS)
    searched = rc.rc_capacity(axial, 3, 1, *column, np.full(200, 4.0), *MATERIALS[1:])
    alone = [rc.rc_capacity(P, 3, 1, *column, *MATERIALS) for P in axial.tolist()]
    assert alone == pytest.approx(searched, rel=2e-6)
