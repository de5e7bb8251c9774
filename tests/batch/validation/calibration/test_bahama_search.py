import numpy as np
import pytest

from abm import InputError
from batch.validation.calibration.bahama_search import Loss, search


class NearestInDisc:
    """The distances to the point (3, 4), and the squared distance to the origin."""

    def residuals(self, point):
        if point[0] > 2:
            raise InputError("out of bounds")
        return np.append(point - [3, 4], point @ point)

    def slopes(self, point):
        return np.vstack([np.eye(2), 2 * point])


@pytest.mark.parametrize(("radius", "nearest"), [(1, [0.6, 0.8]), (3, [1.8, 2.4])])
def test_the_search_slides_along_a_bent_limit(radius, nearest):
    loss = Loss(np.array([0, 0, -np.inf]), np.array([0, 0, radius**2]), np.array([1, 1, 1e4]))
    found = search(NearestInDisc(), loss, np.array([0.0, -0.9]), lambda _: None)
    assert found == pytest.approx(nearest, abs=0.03)
