"""The matrices that carry larvae between the cells of a cove."""

from typing import Any

import numpy as np

from fishmort._inputs import Array
from fishmort._labels import paired
from fishmort.transport.cove import Cove


def by_cell(cove: Cove, **densities: Any) -> list[Any]:
    """Each density, with any labels on its last axis matched to the cove's cells."""
    return [paired(cells=cove.cells.depth, **{n: x})[n] for n, x in densities.items()]


def transfer_rates(cove: Cove, flow: Array) -> tuple[Array, Array]:
    """What a flow does to larvae that drift with it.

    The first array holds, per second, the share of the larvae in each cell (columns)
    that moves to each other cell (rows), with all that leaves as a negative diagonal;
    its last row and column are the sea. The second is the inflow to each cell from
    the sea, m³ per second.
    """
    n, count = len(cove.cells), len(cove.faces)
    source, target = cove.faces[["source", "target"]].to_numpy().T
    giver, taker = np.r_[source, target], np.r_[target, source]
    share = np.append(1 / cove.volume, 0)[giver]
    unit, way = np.zeros((2 * count, n + 1, n + 1)), np.arange(2 * count)
    unit[way, taker, giver], unit[way, giver, giver] = share, -share
    one_way = np.maximum(np.concatenate([flow, -flow], axis=-1), 0)
    from_sea = (giver == n)[:, None] & (taker[:, None] == np.arange(n))
    return np.tensordot(one_way, unit, 1), one_way @ from_sea.astype(float)


def propagators(
    cove: Cove, flow: Array, hours: Array, mortality: Array | float, step: float = 1
) -> tuple[Array, Array]:
    """Where larvae end up: those there at the start, and those added evenly.

    In both matrices the columns are the cells of origin, and the rows are the cells
    and then the sea. Repeated squaring gives what step after step would, far faster.
    """
    rates, _ = transfer_rates(cove, flow)
    seconds = 3600 * hours
    # A step may not move more than a cell holds, or larvae would go negative.
    fastest = -np.einsum("...ii->...i", rates).min(axis=-1)
    steps = np.ceil(seconds * np.maximum(1 / (60 * step), fastest * (1 + 1e-9)))
    steps = np.maximum(steps, 1).astype(np.int64)[..., None, None]
    dt, same = seconds[..., None, None] / steps, np.eye(rates.shape[-1])
    in_cove = np.arange(len(same))[:, None] < len(cove.cells)
    living = np.exp(-np.asarray(mortality)[..., None, None] * dt / 86400 * in_cove)
    power = living * (same + rates * dt)
    series = np.broadcast_to(same, power.shape)
    carried, added = series.copy(), np.zeros_like(power)
    for bit in range(int(steps.max()).bit_length()):
        if bit:
            series, power = series + power @ series, power @ power
        use = np.broadcast_to((steps[..., 0, 0] >> bit) & 1 == 1, power.shape[:-2])
        used = power[use]
        added[use], carried[use] = used @ added[use] + series[use], used @ carried[use]
    return carried[..., :-1], added[..., :-1] / steps


def arrivals(
    cove: Cove, flow: Array, hours: Array, immigration: Array, background: Array
) -> tuple[Array, Array]:
    """Numbers that enter each cell in an interval, from the beach and from the sea."""
    _, inflow = transfer_rates(cove, flow)
    beach = immigration[..., None] * cove.volume.sum() * cove.cells.beach.to_numpy()
    return beach, inflow * background * 3600 * hours[..., None]
