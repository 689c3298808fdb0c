"""pellet.py M BUG: finite volumes and the trapezoidal rule for a reacting spherical pellet.

The equation is 2.5 du/dt - div((0.6 + 0.3 r^2) grad u) = 1.5 u - 0.7 u^3 + f in the unit ball,
with a Robin condition on the surface. There are M + 1 nodes, each in its own shell, and M steps.
"""
import sys

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve_banded

from pellet_forcing import u_exact, u_forcing, u_robin

Array = NDArray[np.float64]
END = 0.8


def reaction(u: Array, bug: str) -> tuple[Array, Array]:
    """Return the source and its derivative."""
    growth = 1.2 if bug == "capacity-and-growth" else 1.5
    loss = 0.77 if bug == "loss-factor" else 0.7
    return growth * u - loss * u**3, growth - 3 * loss * u**2


def solve(cells: int, bug: str) -> Array:
    """Return a row of the radius and the final u for each node."""
    radius = np.linspace(0, 1, cells + 1)
    faces = (radius[1:] + radius[:-1]) / 2
    power = 1 if bug == "cylindrical-weight" else 2
    volumes = np.diff(np.concatenate([[0], faces, [1]])**(power + 1)) / (power + 1)
    diffusivity = 0.6 + 0.3 * faces**2
    if bug == "diffusivity-factor":
        diffusivity *= 0.98
    conductance = diffusivity * faces**power * cells
    capacity = {"capacity-factor": 2.4, "capacity-and-growth": 2.75}.get(bug, 2.5)
    step = END / cells
    mass = capacity * volumes / step
    alpha = 2.0

    def gain(u: Array, time: float) -> Array:
        """Return the heat that each shell gains in unit time."""
        forcing_time = time - step if bug == "forcing-lags" else time
        surface_time = 0.0 if bug == "robin-data-frozen" else time
        total: Array = volumes * (reaction(u, bug)[0] + u_forcing(radius, 0, 0, forcing_time))
        flow = conductance * np.diff(u)
        total[:-1] += flow
        total[1:] -= flow
        surface = u[-2] if bug == "surface-index" else u[-1]
        total[-1] += u_robin(1.0, 0, 0, surface_time, 1, 0, 0, alpha) - alpha * surface
        return total

    bands = np.zeros((3, cells + 1))
    bands[0, 1:] = bands[2, :-1] = -conductance / 2
    stiffness = np.append(conductance, alpha) + np.append(0, conductance)
    if bug == "surface-index":
        stiffness[-1] -= alpha
        bands[2, -2] += alpha / 2

    u = np.array(u_exact(radius, 0, 0, 0.0))
    if bug == "initial-factor":
        u *= 1.05
    for index in range(cells):
        known = mass * u + gain(u, index * step) / 2
        for _ in range(30):
            residual = mass * u - gain(u, (index + 1) * step) / 2 - known
            bands[1] = mass + (stiffness - volumes * reaction(u, bug)[1]) / 2
            change = solve_banded((1, 1), bands, residual)
            u = u - change
            if np.max(np.abs(change)) < 1e-11:
                break
        else:
            raise RuntimeError("Newton's method did not converge")
    return np.column_stack([radius, u])


if __name__ == "__main__":
    np.savetxt(f"pellet-{sys.argv[1]}.csv", solve(int(sys.argv[1]), sys.argv[2]),
               delimiter=",", header="x,u", comments="")
