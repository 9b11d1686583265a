"""The linear equations of one Newton step: the flow corrections at each junction add up to nothing."""

from typing import Any

import numpy as np

from heatlab.network._tree import Floats, Indices

_DENSE_UP_TO = 80
# Keeps the matrix regular where short wide pipes hang on a long thin one, which rounding would drop.
_DIAGONAL_MARGIN = 1e-14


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
        self._sign = np.where(kept < 2 * len(start), 1 + _DIAGONAL_MARGIN, -1.0)
        self._matrix: Any = None
        self._order: Indices
        self._slots: Indices

    def step(
        self, unspent_pa: Floats, stiffness: Floats, moved: Floats | float = 0.0
    ) -> tuple[Floats, Floats]:
        """What each chain's pressure difference gains, and the correction to its flow that spends it all.

        ``moved`` sums the earlier corrections, so that what rounding left unbalanced in them is undone.
        """
        pushed = unspent_pa / stiffness + moved
        surplus = np.bincount(self._end, pushed, self._count) - np.bincount(self._start, pushed, self._count)
        rise = np.zeros(self._count)
        if size := self._free_count:
            solve = self._solve_dense if size <= _DENSE_UP_TO else self._solve_sparse
            rise[:size] = solve(self._sign / stiffness[self._chain], surplus[:size].astype(float))
        added = rise[self._start] - rise[self._end]
        return added, (unspent_pa + added) / stiffness

    def _solve_dense(self, entries: Floats, surplus: Floats) -> Floats:
        size = self._free_count
        matrix = np.bincount(self._rows * size + self._columns, entries, size * size).reshape(size, size)
        return np.asarray(np.linalg.solve(matrix, surplus), dtype=float)

    def _solve_sparse(self, entries: Floats, surplus: Floats) -> Floats:
        from scipy.sparse import csc_array

        size = self._free_count
        if self._matrix is not None:
            self._matrix.data[:] = np.bincount(self._slots, entries)
            reordered = np.empty(size)
            reordered[self._order] = surplus
            return np.asarray(_factorise(self._matrix, "NATURAL").solve(reordered)[self._order])

        # Only the values change from step to step, so the order that keeps the factors sparse is found once.
        factors = _factorise(
            csc_array((entries, (self._rows, self._columns)), shape=(size, size)), "MMD_AT_PLUS_A"
        )
        self._order = factors.perm_c.astype(np.intp)
        cells, self._slots = np.unique(
            self._order[self._columns] * size + self._order[self._rows], return_inverse=True
        )
        column_starts = np.searchsorted(cells, np.arange(size + 1) * size)
        self._matrix = csc_array(
            (np.zeros(len(cells)), (cells % size).astype(np.intc), column_starts.astype(np.intc)),
            shape=(size, size),
        )
        return np.asarray(factors.solve(surplus))


def _factorise(matrix: Any, ordering: str) -> Any:
    from scipy.sparse.linalg import splu

    # The matrix is positive definite, so it needs no pivoting, and too sparse to gain from wide panels.
    return splu(matrix, ordering, diag_pivot_thresh=0, relax=1, panel_size=1, options={"SymmetricMode": True})
