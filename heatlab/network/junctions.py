"""The linear equations of one Newton step: the flow corrections at each junction add up to nothing."""

import numpy as np

from heatlab.network.tree import Floats, Indices

_DENSE_UP_TO = 80


class JunctionEquations:
    """Chains ``start[i]``–``end[i]`` between free junctions and, numbered after them, the roots."""

    def __init__(self, start: Indices, end: Indices, free_count: int, root_count: int) -> None:
        self._start, self._end = start, end
        self._free_count, self._count = free_count, free_count + root_count
        rows, columns = np.concatenate([start, end, start, end]), np.concatenate([start, end, end, start])
        # A chain that comes back to its own junction moves no water between junctions.
        kept = np.flatnonzero((rows < free_count) & (columns < free_count) & np.tile(start != end, 4))
        self._rows, self._columns = rows[kept], columns[kept]
        self._chain = kept % len(start)
        self._sign = np.where(kept < 2 * len(start), 1.0, -1.0)

    def step(self, unspent_pa: Floats, stiffness: Floats) -> tuple[Floats, Floats]:
        """The rise of each pressure and the correction to each chain's flow that spend what is unspent."""
        pushed = unspent_pa / stiffness
        surplus = np.bincount(self._end, pushed, self._count) - np.bincount(self._start, pushed, self._count)
        rise = np.zeros(self._count)
        if size := self._free_count:
            solve = self._solve_dense if size <= _DENSE_UP_TO else self._solve_sparse
            rise[:size] = solve(self._sign / stiffness[self._chain], surplus[:size].astype(float))
        return rise, (unspent_pa + rise[self._start] - rise[self._end]) / stiffness

    def _solve_dense(self, entries: Floats, surplus: Floats) -> Floats:
        size = self._free_count
        matrix = np.bincount(self._rows * size + self._columns, entries, size * size).reshape(size, size)
        return np.asarray(np.linalg.solve(matrix, surplus), dtype=float)

    def _solve_sparse(self, entries: Floats, surplus: Floats) -> Floats:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        matrix = csc_array((entries, (self._rows, self._columns)), shape=(self._free_count,) * 2)
        return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve(
            surplus
        )
