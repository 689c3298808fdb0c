"""rod.py M BUG SCHEME FACTOR: a 1D solver with linear elements for rod.yaml, with planted bugs.

u_t - (sigma(u) u_x)_x = g(u, u_x) + f on (0, 1); Dirichlet at 0, Robin (alpha = 2) at 1.
SCHEME euler: lagged backward Euler, step 1/M^2. SCHEME bdf2: extrapolated BDF2, step 1/M.
BUG is 'none', a key of BUGS, or a term that FACTOR multiplies.
It writes its solution, and prints its own norms.
"""
import math
import sys
from typing import Callable

import numpy as np

import forcing as F

BUGS = {
    "sigma-10pc": "diffusivity 10% high",
    "sigma-1pc": "diffusivity 1% high",
    "sigma-01pc": "diffusivity 0.1% high",
    "sigma-001pc": "diffusivity 0.01% high",
    "sigma-low-1pc": "diffusivity 1% low",
    "sigma-low-01pc": "diffusivity 0.1% low",
    "mass-1pc": "mass matrix 1% high",
    "mass-0166": "1/6 typed as 0.166",
    "alpha-1pc": "Robin coefficient 1% high",
    "alpha-01pc": "Robin coefficient 0.1% high",
    "source-1pc": "source 1% high",
    "source-sign": "convection has the wrong sign",
    "robin-lagged": "Robin data one step old",
    "dirichlet-lagged": "Dirichlet data one step old",
    "forcing-lagged": "forcing one step old",
    "closure": "first-order one-sided difference for the Robin side",
    "one-step-short": "the loop stops a step early",
    "one-step-long": "the loop takes a step too many",
    "norm-no-h": "the norms lack the cell size",
    "norm-squared": "the norms lack their root",
    "norm-nodal": "errors against the interpolant",
    "norm-half": "the norms skip the right half",
    "initial-zero": "the initial value is 0",
    "initial-1pc": "the initial value is 1% high",
    "sigma-frozen": "diffusivity frozen at t = 0",
    "sigma-left": "diffusivity from the cell's left node",
    "last-cell": "the load skips the last cell",
    "gauss-typo": "Gauss weight 0.5556 for 5/9 (and 0.8889)",
    "single": "the solution is stored in single precision",
}
M, bug, scheme, FACTOR = int(sys.argv[1]), sys.argv[2], sys.argv[3], float(sys.argv[4])
assert bug in ("none", "diffusivity", "capacity", "source", "robin-coefficient", *BUGS)
END, ALPHA = 1.0, 2.0
h = 1 / M
steps = M * M if scheme == "euler" else M
tau = END / steps
x = np.linspace(0, 1, M + 1)
q = 0.5 + 0.5 * math.sqrt(0.6) * np.array([-1.0, 0, 1])
w = np.array([5, 8, 5]) / 18
wa = np.array([0.5556, 0.8889, 0.5556]) / 2 if bug == "gauss-typo" else w
xq = x[:-1, None] + h * q


def scale(**factors: float) -> float:
    return factors.get(bug.replace("-", "_"), 1)


def at(function: Callable[..., np.ndarray], points: np.ndarray, t: float) -> np.ndarray:
    return function(points, 0, 0, t)


def inside(U: np.ndarray) -> np.ndarray:
    return U[:-1, None] * (1 - q) + U[1:, None] * q


def tridiagonal(diagonal: np.ndarray, off: np.ndarray) -> np.ndarray:
    middle = np.append(diagonal, 0) + np.append(0, diagonal)
    return np.diag(middle) + np.diag(off, 1) + np.diag(off, -1)


sixth = 0.166 if bug == "mass-0166" else 1 / 6
mass = scale(mass_1pc=1.01, capacity=FACTOR) * tridiagonal(
    np.full(M, 2 * sixth * h), np.full(M, sixth * h))
U0 = at(F.u_exact, x, 0) * scale(initial_zero=0, initial_1pc=1.01)


def solve(m: float, H: np.ndarray, S: np.ndarray, t: float) -> np.ndarray:
    """Solves m (U - H) = ..., with the coefficients at the state S."""
    def when(name: str) -> float:
        return t - tau if bug == name else t
    Sq = inside(U0 if bug == "sigma-frozen" else S)
    sigma = 1 + S[:-1] ** 2 if bug == "sigma-left" else (1 + Sq ** 2) @ wa
    sigma = sigma * scale(diffusivity=FACTOR)
    sigma = sigma * scale(sigma_10pc=1.1, sigma_1pc=1.01, sigma_01pc=1.001, sigma_001pc=1.0001,
                          sigma_low_1pc=0.99, sigma_low_01pc=0.999)
    A = m * mass + tridiagonal(sigma / h, -sigma / h)
    Sq = inside(S)
    g = scale(source_1pc=1.01, source=FACTOR) * (
        Sq - scale(source_sign=-1) * Sq * (np.diff(S) / h)[:, None])
    load = h * wa * (g + at(F.u_forcing, xq, when("forcing-lagged")))
    if bug == "last-cell":
        load[-1] = 0
    b = m * mass @ H + np.append(load @ (1 - q), 0) + np.append(0, load @ q)
    robin = F.u_robin(1, 0, 0, when("robin-lagged"), 1, 0, 0, ALPHA)
    if bug == "closure":
        A[-1], b[-1] = 0, 0
        A[-1, -2:] = -sigma[-1] / h, sigma[-1] / h
    A[-1, -1] += ALPHA * scale(alpha_1pc=1.01, alpha_01pc=1.001, robin_coefficient=FACTOR)
    b[-1] += robin
    A[0] = 0
    A[0, 0], b[0] = 1, F.u_exact(0, 0, 0, when("dirichlet-lagged"))
    Z = np.linalg.solve(A, b)
    return Z.astype(np.float32).astype(float) if bug == "single" else Z


U, older = U0, None
for n in range(1, steps + 1 + (bug == "one-step-long") - (bug == "one-step-short")):
    if scheme == "euler" or older is None:
        new = solve(1 / tau, U, U, n * tau)
    else:
        new = solve(1.5 / tau, (4 * U - older) / 3, 2 * U - older, n * tau)
    older, U = U, new

np.savetxt(f"rod-{M}.txt", np.column_stack([x, U]), header="x u")

value, slope = at(F.u_exact, xq, END), at(F.u_grad_x, xq, END)
if bug == "norm-nodal":
    nodal = at(F.u_exact, x, END)
    value, slope = inside(nodal), (np.diff(nodal) / h)[:, None]
cells = slice(M // 2 if bug == "norm-half" else M)
for name, e in ("l2", inside(U) - value), ("h1", (np.diff(U) / h)[:, None] - slope + 0 * q):
    total = (1 if bug == "norm-no-h" else h) * (e[cells] ** 2 @ w).sum()
    print(name, "%.12e" % (total if bug == "norm-squared" else math.sqrt(total)))
