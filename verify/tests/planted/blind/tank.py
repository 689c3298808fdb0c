"""tank.py M BUG: central differences for the suspended solids in a settling tank.

The M steps are BDF2, with implicit diffusion and extrapolated convection and reaction.
"""
import sys

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from tank_forcing import c_exact, c_forcing

BUGS = ["none", "upwind", "hindrance-sign", "old-forcing", "old-boundary", "stops-early",
        "floc-halved", "inlet-high", "mixing-high", "linear-current", "transposed-forcing"]
M, BUG = int(sys.argv[1]), sys.argv[2]
if BUG not in BUGS:
    sys.exit(f"unknown bug {BUG}")


def pick(right, bug, wrong):
    """The right value, unless this bug is switched on."""
    return wrong if BUG == bug else right


LENGTH, DEPTH = 6.0, 2.0
END = pick(40.0, "stops-early", 39.0)
MIXING = pick(0.02, "mixing-high", 0.021)
FLOC = pick(0.003, "floc-halved", 0.0015)
CURRENT, FALL, PACKED, DECAY = 0.05, 0.012, 12.0, 0.005

hx, hy, tau = LENGTH / M, DEPTH / M, END / M
x, y = np.meshgrid(np.linspace(0, LENGTH, M + 1), np.linspace(0, DEPTH, M + 1), indexing="ij")
height = y / DEPTH
velocity = CURRENT * pick(height * (2 - height), "linear-current", height)
inner = np.s_[1:-1, 1:-1]


def rate(c):
    """Convection and reaction at the inner nodes."""
    along = velocity * c
    up = -FALL * c + pick(1, "hindrance-sign", -1) * FALL * c**2 / PACKED
    if BUG == "upwind":
        outflow = (along[inner] - along[:-2, 1:-1]) / hx + (up[1:-1, 2:] - up[inner]) / hy
    else:
        outflow = ((along[2:, 1:-1] - along[:-2, 1:-1]) / (2 * hx)
                   + (up[1:-1, 2:] - up[1:-1, :-2]) / (2 * hy))
    return -outflow - FLOC * c[inner]**2 - DECAY * c[inner]


def laplacian(c):
    """The five-point Laplacian at the inner nodes."""
    return np.diff(c, 2, axis=0)[:, 1:-1] / hx**2 + np.diff(c, 2, axis=1)[1:-1] / hy**2


def factorise(weight):
    """The factors of weight / tau - MIXING laplace."""
    second = sparse.diags([1, -2, 1], [-1, 0, 1], shape=(M - 1, M - 1))
    matrix = (weight / tau * sparse.identity((M - 1)**2)
              - MIXING * sparse.kronsum(second / hy**2, second / hx**2))
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A")


def advance(factors, known, t):
    """The solution at t, given what earlier steps contribute."""
    c = c_exact(x, y, 0, pick(t, "old-boundary", t - tau))
    c[0] *= pick(1, "inlet-high", 1.01)
    c[inner] = 0
    load = c_forcing(x, y, 0, pick(t, "old-forcing", t - tau))[inner]
    load = pick(load, "transposed-forcing", load.T)
    c[inner] = factors.solve((known + load + MIXING * laplacian(c)).ravel()).reshape(M - 1, M - 1)
    return c


old = c_exact(x, y, 0, 0)
now = advance(factorise(1), old[inner] / tau + rate(old), tau)
bdf2 = factorise(1.5)
for n in range(2, M + 1):
    history = (2 * now - 0.5 * old)[inner] / tau + 2 * rate(now) - rate(old)
    old, now = now, advance(bdf2, history, n * tau)

table = np.column_stack([x.ravel(), y.ravel(), now.ravel()])
np.savetxt(f"tank-{BUG}-{M}.txt", table, header="x y c")
