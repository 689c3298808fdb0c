"""pellet.py M BUG: finite volumes for reactant and heat in a spherical catalyst pellet.

The 2 M steps are BDF2, with coefficients and reaction taken at the extrapolated state.
"""
import sys

import numpy as np
from scipy.linalg import solve_banded

from pellet_forcing import T_exact, T_forcing, T_robin, c_exact, c_forcing

BUGS = ["none", "cylinder", "no-porosity", "warm-start", "activation", "endothermic",
        "pore-radiation", "frozen-surface", "whole-cell-gap", "wrong-isotherm",
        "diffusivity-outside"]
M, BUG = int(sys.argv[1]), sys.argv[2]
if BUG not in BUGS:
    sys.exit(f"unknown bug {BUG}")


def pick(right, bug, wrong):
    """The right value, unless this bug is switched on."""
    return wrong if BUG == bug else right


RADIUS, END = 0.003, 5.0
DEFF, RHOCP, SOLID, K0, ADSORB, FILM = 4e-7, 9e5, 0.25, 4000.0, 0.02, 150.0
POROSITY = pick(0.45, "no-porosity", 1.0)
PORES = pick(4e-10, "pore-radiation", 4e-10 * 4 / 3)
ACTIVATION = pick(6000.0, "activation", 6060.0)
HEAT = pick(2.8e5, "endothermic", -2.8e5)
POWER = pick(2, "cylinder", 1)

h, tau = RADIUS / M, END / (2 * M)
faces = np.linspace(0, RADIUS, M + 1)
centres = (faces[1:] + faces[:-1]) / 2
areas = faces**POWER
volumes = np.diff(faces**(POWER + 1)) / (POWER + 1)


def at_faces(values):
    """Cell values interpolated to the faces, and extrapolated to the surface."""
    surface = 1.5 * values[-1] - 0.5 * values[-2]
    return np.concatenate([values[:1], (values[1:] + values[:-1]) / 2, [surface]])


def solve(storage, diffusivity, transfer, outside, load, row_scale=1.0):
    """Solves storage u - row_scale div(diffusivity grad u) = load.

    The flux out through the surface is transfer (u - outside), with the u of the last cell.
    """
    links = areas * diffusivity / h
    links[-1] = areas[-1] * transfer
    weights = volumes / row_scale
    bands = np.zeros((3, M))
    bands[0, 1:] = bands[2, :-1] = -links[1:-1]
    bands[1] = storage * weights + links[:-1] + links[1:]
    right = load * weights
    right[-1] += links[-1] * outside
    return solve_banded((1, 1), bands, right)


def advance(weight, history, guess, t):
    """Both fields at t, where the time derivative is (weight new - history) / tau."""
    c, T = guess
    uptake = pick(c / (1 + ADSORB * c), "wrong-isotherm", (1 - np.exp(-ADSORB * c)) / ADSORB)
    rate = K0 * np.exp(-ACTIVATION / T) * uptake

    diffusivity, row_scale = DEFF * (at_faces(T) / 600)**1.5, 1.0
    if BUG == "diffusivity-outside":
        diffusivity, row_scale = np.full(M + 1, DEFF), (T / 600)**1.5
    transfer = diffusivity[-1] / pick(h / 2, "whole-cell-gap", h)
    outside = c_exact(RADIUS, 0, 0, pick(t, "frozen-surface", 0.0))
    load = POROSITY * history[0] / tau - rate + c_forcing(centres, 0, 0, t)
    new_c = solve(POROSITY * weight / tau, diffusivity, transfer, outside, load, row_scale)

    conductivity = SOLID + PORES * at_faces(T)**3
    transfer = 1 / (1 / FILM + h / 2 / conductivity[-1])
    outside = T_robin(RADIUS, 0, 0, t, 1, 0, 0, FILM) / FILM
    load = RHOCP * history[1] / tau + HEAT * rate + T_forcing(centres, 0, 0, t)
    new_T = solve(RHOCP * weight / tau, conductivity, transfer, outside, load)
    return np.array([new_c, new_T])


old = np.array([c_exact(centres, 0, 0, 0), pick(1, "warm-start", 1.01) * T_exact(centres, 0, 0, 0)])
now = advance(1, old, old, tau)
for n in range(2, 2 * M + 1):
    old, now = now, advance(1.5, 2 * now - 0.5 * old, 2 * now - old, n * tau)

np.savetxt(f"pellet-{BUG}-{M}.txt", np.column_stack([centres, *now]), header="x c T")
