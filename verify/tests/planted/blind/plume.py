"""plume.py M BUG: central differences for a steady plume in an anisotropic medium.

The equation is div(w u - K grad u) = -decay u + f on [0, 1.5] x [0, 1], with Dirichlet data.
The grid has M cells along each axis, and the unknowns lie on its nodes.
"""
import sys

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import spsolve

from plume_forcing import u_exact, u_forcing

Array = NDArray[np.float64]
Stencil = dict[tuple[int, int], Array]


def diagonal_diffusivity(x: Array, y: Array, bug: str) -> tuple[Array, Array]:
    """Return the entries xx and yy of K."""
    along_x, along_y = 0.5 + 0.2 * x * y, 0.3 + 0.1 * np.sin(x + y)
    return (along_y, along_x) if bug == "tensor-swapped" else (along_x, along_y)


def velocity(x: Array, y: Array, bug: str) -> tuple[Array, Array]:
    """Return the components of w."""
    if bug == "velocity-transposed":
        x, y = y, x
    along_x, along_y = 1 + 0.5 * y, 0.6 - 0.3 * x
    if bug == "velocity-swapped":
        return along_y, along_x
    if bug == "vertical-velocity-sign":
        return along_x, -along_y
    return along_x, along_y


def build_stencil(x: Array, y: Array, hx: float, hy: float, bug: str) -> Stencil:
    """Return the weight of each neighbour, by its offset, in the equations at the nodes x, y."""
    stencil = {(i, j): np.zeros_like(x) for i in (-1, 0, 1) for j in (-1, 0, 1)}
    for axis, offset in [(0, (1, 0)), (0, (-1, 0)), (1, (0, 1)), (1, (0, -1))]:
        spacing = (hx, hy)[axis]
        face = x + offset[0] * hx / 2, y + offset[1] * hy / 2
        where = face
        if bug == "west-face-index" and offset == (-1, 0):
            where = x + hx / 2, y
        conductance = diagonal_diffusivity(*where, bug)[axis] / spacing**2
        outflow = offset[axis] * velocity(*face, bug)[axis] / spacing
        own_share = np.where(outflow > 0, 1.0, 0.0) if bug == "upwind" else 0.5
        stencil[0, 0] += conductance + own_share * outflow
        stencil[offset] += -conductance + (1 - own_share) * outflow
    cross = 0.1 if bug == "cross-term-once" else 0.2
    for i in (-1, 1):
        for j in (-1, 1):
            stencil[i, j] -= i * j * cross / (4 * hx * hy)
    stencil[0, 0] += 0.75 if bug == "stale-decay" else 0.8
    return stencil


def solve(cells: int, bug: str) -> Array:
    """Return a row of x, y and u for each node."""
    hx, hy = 1.5 / cells, 1 / cells
    x, y = np.meshgrid(hx * np.arange(cells + 1), hy * np.arange(cells + 1), indexing="ij")
    number = np.arange(x.size).reshape(x.shape)
    inner = number[1:-1, 1:-1].ravel()
    outer = np.setdiff1d(number, inner)
    x, y = x.ravel(), y.ravel()

    rows, columns, weights = [outer], [outer], [np.ones(len(outer))]
    for (i, j), weight in build_stencil(x[inner], y[inner], hx, hy, bug).items():
        rows.append(inner)
        columns.append(inner + i * (cells + 1) + j)
        weights.append(weight)
    matrix = sparse.csc_matrix(
        (np.concatenate(weights), (np.concatenate(rows), np.concatenate(columns))))

    right_side = np.array(u_exact(x, y, 0, 0))
    right_side[inner] = u_forcing(x[inner], y[inner], 0, 0)
    if bug == "forcing-unit":
        right_side[inner] *= 1.01325
    return np.column_stack([x, y, spsolve(matrix, right_side)])


if __name__ == "__main__":
    np.savetxt(f"plume-{sys.argv[1]}.csv", solve(int(sys.argv[1]), sys.argv[2]),
               delimiter=",", header="x,y,u", comments="")
