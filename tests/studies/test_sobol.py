"""Our Sobol' points against SciPy's."""

import numpy as np
import pytest
from scipy import stats

from xlengine.studies import sobol
from xlengine.studies.statistics import SOBOL_POINTS, variance_shares


def in_order(points):
    return points[:, np.argsort(points[0])]


@pytest.mark.parametrize(("dimensions", "power", "seed"), [(2, 13, 0), (24, 8, 1), (300, 5, 12345)])
def test_the_points_are_those_of_scipy(dimensions, power, seed, monkeypatch, tmp_path):
    assert sobol.DIRECTION_NUMBERS.exists()
    ours = sobol.points(dimensions, power, seed)
    monkeypatch.setattr(sobol, "DIRECTION_NUMBERS", tmp_path / "absent.npz")
    assert np.array_equal(in_order(ours), in_order(sobol.points(dimensions, power, seed)))


def test_the_indices_are_those_of_scipy():
    def output(at):
        return (at[0] + 2 * at[1] * at[2])[None]

    theirs = stats.sobol_indices(func=output, n=SOBOL_POINTS, dists=[stats.uniform()] * 3, rng=7)
    first, total = zip(*variance_shares(output, 3, seed=7), strict=True)
    assert first == pytest.approx(theirs.first_order, abs=1e-12)
    assert total == pytest.approx(theirs.total_order, abs=1e-12)
