"""Independent values for the schemes in time, which baselines/dolfinx_schemes.csv holds.

The problem is u_t - div((1 + u^2/2) grad u) = u - u^3 + f on the unit square, with P2 on 4 x 4
squares, 6 steps to t = 0.6, and a Robin condition at x = 1. Each scheme is written as its
definition has it: a Runge-Kutta stage holds the whole sum of the earlier residuals.
"""
import logging
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from scipy import sparse

from dolfinx_terms import compiled, newton

STEPS, END, ALPHA = 6, 0.6, 2.0
G2, G3, GC = 1 - 1 / math.sqrt(2), 0.43586652150845900, 0.5 + math.sqrt(3) / 6
LAST = [-(6 * G3**2 - 16 * G3 + 1) / 4, (6 * G3**2 - 20 * G3 + 5) / 4, G3]
TABLEAUX = {
    "trapezoidal": [[0.0], [0.5, 0.5]],
    "sdirk2": [[G2], [1 - G2, G2]],
    "sdirk3": [[G3], [(1 - G3) / 2, G3], LAST],
    "crouzeix": [[GC], [1 - 2 * GC, GC], [0.5, 0.5, 0.0]],  # the last row is b
}


@dataclass
class Variant:
    scheme: str
    explicit: str = ""  # the term u: "extrapolated", "last", or implicit
    ratios: tuple[float, ...] = (1.0,)
    grading: float = 1.0
    projected: bool = False


VARIANTS = {name: Variant(name) for name in TABLEAUX} | {
    "eyre-euler": Variant("euler", "extrapolated"),
    "eyre-bdf2-ratios": Variant("bdf2", "extrapolated", ratios=(1.0, 3.0)),
    "last-level-bdf2": Variant("bdf2", "last"),
    "graded-bdf2": Variant("bdf2", grading=2.0),
    "ratios-sdirk2": Variant("sdirk2", ratios=(1.0, 3.0)),
    "projected-euler": Variant("euler", projected=True),
}


class Solver:
    def __init__(self) -> None:
        self.mesh = mesh.create_unit_square(MPI.COMM_SELF, 4, 4)
        self.space = fem.FunctionSpace(self.mesh, ("Lagrange", 2))
        self.x = ufl.SpatialCoordinate(self.mesh)
        self.v = ufl.TestFunction(self.space)
        self.dx = ufl.dx(metadata={"quadrature_degree": 14})
        self.ds = ufl.ds(metadata={"quadrature_degree": 14})
        self.nodes = self.space.tabulate_dof_coordinates()
        x, y = self.nodes[:, 0], self.nodes[:, 1]
        self.fixed = np.isclose(x, 0) | np.isclose(y, 0) | np.isclose(y, 1)
        self.basis = sparse.identity(len(x), format="csr")[:, ~self.fixed]

    def number(self, value: float) -> Any:
        return fem.Constant(self.mesh, float(value))

    def exact(self, t: Any) -> Any:
        return ufl.sin(self.x[0] + 2 * self.x[1] + 3 * t)

    def function(self, time: float, guess: Any = None) -> Any:
        """The interpolant, or a guess with the Dirichlet values of this time."""
        u = fem.Function(self.space)
        u.x.array[:] = np.sin(self.nodes[:, 0] + 2 * self.nodes[:, 1] + 3 * time)
        if guess is not None:
            u.x.array[~self.fixed] = guess.x.array[~self.fixed]
        return u

    def residual(self, u: Any, time: float, growth: Any) -> Any:
        t = ufl.variable(self.number(time))
        w = self.exact(t)
        flux = (1 + w**2 / 2) * ufl.grad(w)
        f = ufl.diff(w, t) - ufl.div(flux) - w + w**3
        diffusion = (1 + u**2 / 2) * ufl.dot(ufl.grad(u), ufl.grad(self.v))
        inside = (growth - u**3 + f) * self.v - diffusion
        return inside * self.dx + (flux[0] + ALPHA * (w - u)) * self.v * self.ds

    def solve(self, u: Any, form: Any) -> Any:
        newton(u, [compiled(form), compiled(ufl.derivative(form, u))], [], self.basis)
        return u

    def runge_kutta(self, rows: list[list[float]], old: Any, start: float, tau: float) -> Any:
        residuals: list[Any] = []
        for row in rows:
            time = start + tau * sum(row)
            stage = self.function(time, old)
            residuals.append(self.residual(stage, time, stage))
            form = (stage - old) * self.v * self.dx
            for a, r in zip(row, residuals):
                form -= self.number(tau * a) * r
            self.solve(stage, form)
        return stage

    def bdf(self, variant: Variant, past: list[Any], times: list[float]) -> Any:
        """BDF2 starts with an Euler step, which is its formula with the ratio 0."""
        tau = times[-1] - times[-2]
        ratio = tau / (times[-2] - times[-3]) if variant.scheme == "bdf2" and past[1:] else 0.0
        w, last, before = self.number(ratio), past[-1], past[max(-2, -len(past))]
        u = self.function(times[-1], last)
        rate = ((1 + 2 * w) * (u - last) - w**2 * (last - before)) / (1 + w) / self.number(tau)
        growth = {"": u, "last": last, "extrapolated": last + w * (last - before)}
        return self.solve(u, rate * self.v * self.dx
                          - self.residual(u, times[-1], growth[variant.explicit]))

    def error(self, variant: Variant) -> float:
        ends = np.cumsum([0.0] + [variant.ratios[n % len(variant.ratios)] for n in range(STEPS)])
        times = list(END * (ends / ends[-1]) ** variant.grading)
        past = [self.function(0)]
        if variant.projected:
            self.solve(past[0], (past[0] - self.exact(self.number(0))) * self.v * self.dx)
        for n in range(1, STEPS + 1):
            if variant.scheme in TABLEAUX:
                past.append(self.runge_kutta(TABLEAUX[variant.scheme], past[-1], times[n - 1],
                                             times[n] - times[n - 1]))
            else:
                past.append(self.bdf(variant, past, times[:n + 1]))
        gap = past[-1] - self.exact(self.number(END))
        return math.sqrt(fem.assemble_scalar(compiled(gap**2 * self.dx)))


def main() -> None:
    logging.disable(logging.INFO)
    print("name,l2")
    solver = Solver()
    for name, variant in VARIANTS.items():
        print(f"{name},{solver.error(variant):.12e}", flush=True)


if __name__ == "__main__":
    main()
