import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

import heatlab

PAIR = {
    **{"diameter_mm": 219, "thickness_mm": 48, "conductivity_w_mk": 0.033, "soil_w_mk": 1.5},
    **{"supply_c": 110, "return_c": 60, "ground_c": 5, "depth_m": 1.2, "spacing_m": 0.55},
}


def soil_field_w_m(case):
    """Both losses by finite volumes, on a grid that is fine round the pipes and reaches some 100 m away."""
    steel, step = case["diameter_mm"] / 2000, 0.006
    cover, depth, half = steel + case["thickness_mm"] / 1000, case["depth_m"], case["spacing_m"] / 2
    widening = np.cumsum(step * 1.25 ** np.arange(1, 37))
    right = np.arange(0, half + cover + 2 * step, step)
    right = np.append(right, right[-1] + widening)
    near = np.arange(depth - cover - step, depth + cover + 2 * step, step)
    edges_x = np.append(-right[:0:-1], right)
    edges_y = np.concatenate([np.linspace(0, near[0], 25)[:-1], near, near[-1] + widening])
    x, y = np.meshgrid((edges_x[1:] + edges_x[:-1]) / 2, (edges_y[1:] + edges_y[:-1]) / 2)
    dx, dy = np.meshgrid(np.diff(edges_x), np.diff(edges_y))
    k, rise, pipes = np.full(x.shape, float(case["soil_w_mk"])), np.zeros(x.shape), []
    layers = case["conductivity_w_mk"], case.get("return_conductivity_w_mk", case["conductivity_w_mk"])
    for centre, water, layer in zip((-half, half), ("supply_c", "return_c"), layers, strict=True):
        radius = np.hypot(x - centre, y - depth)
        k[radius < cover] = layer
        k[radius < steel], rise[radius < steel] = 1e6, case[water] - case["ground_c"]
        pipes.append((radius < steel).ravel())
    index, links = np.arange(x.size).reshape(x.shape), []
    for resistance, face, cells in ((dy / 2 / k, dx, index), ((dx / 2 / k).T, dy.T, index.T)):
        conductance = face[1:] / (resistance[1:] + resistance[:-1])
        links.append(
            sparse.coo_array((conductance.ravel(), (cells[1:].ravel(), cells[:-1].ravel())), (x.size,) * 2)
        )
    joined = sum(link + link.T for link in links)
    to_surface = np.where(index < x.shape[1], 2 * k * dx / dy, 0).ravel()
    matrix = (sparse.diags_array(joined.sum(axis=1) + to_surface) - joined).tocsr()
    free, rise = ~(pipes[0] | pipes[1]), rise.ravel()
    rise[free] = spsolve(matrix[free][:, free], -(matrix @ rise)[free])
    return [(matrix @ rise)[pipe].sum() for pipe in pipes]


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"return_conductivity_w_mk": 0.15, "soil_w_mk": 2.3},
        {"conductivity_w_mk": 0.2, "depth_m": 2, "spacing_m": 0.7},
    ],
)
def test_the_losses_are_those_of_the_soils_field(change):
    pair = heatlab.buried_pair_loss(**PAIR | change)
    assert [pair.supply_w_m, pair.return_w_m] == pytest.approx(soil_field_w_m(PAIR | change), rel=0.03)


def test_a_cool_return_is_warmed_by_its_neighbour():
    pair = heatlab.buried_pair_loss(**PAIR | {"return_c": [5, 110]})
    assert pair.return_w_m[0] < 0
    assert pair.loss_w_m[1] == pytest.approx(2 * pair.supply_w_m[1])


@pytest.mark.parametrize(
    "change",
    [
        {"spacing_m": 0.3},
        {"depth_m": 0.1},
        {"return_conductivity_w_mk": 0},
        {"diameter_mm": 0.219},
        {"soil_w_mk": -1},
    ],
)
def test_an_impossible_pair_is_refused_by_name(change):
    with pytest.raises(ValueError, match=f"^{next(iter(change))} "):
        heatlab.buried_pair_loss(**PAIR | change)
