#!/usr/bin/python3
"""Each term of the general equation, solved by DOLFINx 0.5: the answers of dolfinx_terms.csv.

    c du/dt (or db/dt) + div(F - sigma grad u) = g + f

A wrong sign that verifem had in both its weak form and its forcing would keep every order. It
would still change the errors, so core/tests/peer_test.c solves the same problems and compares them.

Needs Debian's python3-dolfinx and python3-scipy. Prints the table: all of it, or the named rows.
"""
import logging
import sys
from dataclasses import dataclass, field
from typing import Any, Callable

import numpy as np
import scipy.sparse as sparse
import scipy.sparse.linalg
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from ufl import as_matrix, as_vector, cos, dot, exp, grad, pi, sin

QUADRATURE = 14
JIT = {"cffi_extra_compile_args": ["-O1"]}

# A formula in the list of fields u, the position x and the time t.
Formula = Callable[[Any, Any, Any], Any]


@dataclass
class Field:
    exact: Callable[[Any, Any], Any]
    capacity: Formula = lambda u, x, t: 1.0
    storage: Formula | None = None
    sigma: Formula | None = lambda u, x, t: 1.0
    flux: Formula | None = None
    source: Formula = lambda u, x, t: 0.0
    natural: dict[str, float] = field(default_factory=dict)  # side: the alpha of its Robin data
    floating: bool = False


@dataclass
class Problem:
    fields: list[Field]
    n: tuple[int, ...] = (4, 4)
    low: tuple[float, ...] = (0, 0, 0)
    high: tuple[float, ...] = (1, 1, 1)
    boxes: bool = False
    degree: int = 1
    steps: int = 4  # to t = 0.5; 0 is steady
    order: int = 1  # of BDF, whose first values are interpolants, or with `ramp` its lower orders
    ramp: bool = False
    midpoint: bool = False
    lagged: bool = False
    nodal_forcing: bool = False
    radial_power: int = 0
    periodic: bool = False  # along x


def wave(x: Any, t: Any) -> Any:
    return 1 + 0.5 * sin(2 * x[0] + x[1] - t) * exp(-t)


def ripple(x: Any, t: Any) -> Any:
    return 0.5 * cos(x[0] - 2 * x[1] + t)


def zero(u: Any, x: Any, t: Any) -> float:
    return 0.0


def dispersion(u: Any, x: Any, t: Any) -> Any:
    v = grad(u[1])
    return 0.2 * ufl.Identity(2) + ufl.outer(v, v)


MIXED = {"x0": 0.0, "y1": 2.0}
NEUMANN = {"x0": 0.0, "x1": 0.0, "y0": 0.0, "y1": 0.0}
HEAT = Field(wave, capacity=lambda u, x, t: 2 + u[0] ** 2 + x[0] * t,
             sigma=lambda u, x, t: 1 + u[0], natural=MIXED)
RICHARDS = Field(wave, storage=lambda u, x, t: (1 + t) * exp(u[0]), sigma=lambda u, x, t: u[0] ** 2,
                 flux=lambda u, x, t: as_vector([0, -u[0] ** 2]), natural=MIXED)
JOULE = [Field(wave, source=lambda u, x, t: (1 + u[0] ** 2) * dot(grad(u[1]), grad(u[1]))),
         Field(ripple, capacity=zero, sigma=lambda u, x, t: 1 + u[0] ** 2)]
RADIAL = Field(lambda x, t: exp(-t) * cos(2 * x[0]) + 2, sigma=lambda u, x, t: u[0],
               flux=lambda u, x, t: as_vector([x[0] * u[0]]), natural={"x0": 0.0, "x1": 2.0})

PROBLEMS = {
    "capacity": Problem([HEAT]),
    "capacity-lagged": Problem([HEAT], lagged=True),
    "storage": Problem([RICHARDS], degree=2),
    "storage-crank-nicolson": Problem([RICHARDS], degree=2, midpoint=True),
    "storage-bdf3": Problem([RICHARDS], degree=2, order=3, ramp=True),
    "bdf4": Problem([HEAT], degree=2, steps=6, order=4),
    "bdf3-lagged": Problem([HEAT], degree=2, order=3, lagged=True),
    "tensor": Problem([Field(wave, natural=MIXED, sigma=lambda u, x, t: as_matrix(
        [[2 + u[0], 0.7 * x[0]], [-0.2 * u[0], 1 + x[1]]]))], boxes=True, degree=2),
    "minimal-surface": Problem([Field(wave, natural=MIXED, sigma=lambda u, x, t: 1 / ufl.sqrt(
        1 + dot(grad(u[0]), grad(u[0]))))], steps=0, n=(5, 3), high=(2, 1)),
    "joule": Problem(JOULE),
    "joule-lagged": Problem(JOULE, lagged=True),
    "miscible": Problem([
        Field(wave, sigma=dispersion, source=lambda u, x, t: dot(grad(u[1]), grad(u[0]))),
        Field(ripple, capacity=zero, sigma=lambda u, x, t: 1 / (1 + u[0] ** 2))]),
    "drift": Problem([
        Field(wave, flux=lambda u, x, t: -u[0] * grad(u[1]), natural=NEUMANN),
        Field(ripple, capacity=zero, source=lambda u, x, t: u[0], natural=NEUMANN, floating=True)]),
    "steady-mean": Problem([Field(
        wave, sigma=lambda u, x, t: u[0], flux=lambda u, x, t: as_vector([u[0], 0]),
        natural=NEUMANN, floating=True)], steps=0, boxes=True, nodal_forcing=True),
    "cahn-hilliard": Problem([
        Field(wave, sigma=None, flux=lambda u, x, t: -grad(u[1]), natural=NEUMANN),
        Field(ripple, capacity=zero, sigma=None, flux=lambda u, x, t: 0.1 * grad(u[0]),
              source=lambda u, x, t: u[0] ** 3 - u[0] - u[1], natural=NEUMANN)]),
    "traps": Problem([
        Field(wave, storage=lambda u, x, t: u[0] + u[1]),
        Field(ripple, sigma=None, source=lambda u, x, t: u[0] * (1 - u[1]) - 2 * u[1],
              natural=NEUMANN)]),
    "two-materials": Problem([Field(
        lambda x, t: sin(x[1] + t) * ufl.conditional(x[0] < 0.5, 4 * x[0], 1.5 + x[0]),
        sigma=lambda u, x, t: ufl.conditional(x[0] < 0.5, 1.0, 4.0))]),
    "hexahedra": Problem([Field(
        lambda x, t: wave(x, t) * cos(x[2]), sigma=lambda u, x, t: 1 + u[0] ** 2,
        natural={"x0": 0.0, "z1": 2.0})], n=(3, 2, 2), high=(1, 1, 0.5), boxes=True, steps=2),
    "periodic": Problem([Field(
        lambda x, t: sin(pi * x[0] + t) * exp(x[1]), source=lambda u, x, t: u[0] - u[0] ** 3,
        natural={"x0": 0.0, "x1": 0.0})], n=(6, 3), high=(2, 1), degree=2, periodic=True),
    "cylindrical": Problem([Field(
        wave, sigma=lambda u, x, t: 1 + u[0], flux=lambda u, x, t: as_vector([u[0], x[0] * u[0]]),
        natural=MIXED)], low=(0.5, 0), high=(1.5, 1), degree=2, radial_power=1),
    "spherical": Problem([RADIAL], n=(6,), radial_power=2),
    "axis": Problem([Field(
        lambda x, t: cos(2 * x[0]) * sin(x[1] + t + 1), natural={"x0": 0.0, "x1": 2.0},
        sigma=lambda u, x, t: 1 + dot(grad(u[0]), grad(u[0])) / 4)], boxes=True, radial_power=1),
    "nodal-forcing": Problem([HEAT], degree=2, order=2, ramp=True, nodal_forcing=True),
    "tensor-3d": Problem([Field(
        lambda x, t: wave(x, t) * cos(x[2]), natural={"x0": 0.0, "z1": 2.0},
        sigma=lambda u, x, t: as_matrix([[2, 0.3, x[1]], [0, 1, 0.4], [-0.5, 0.1, 1 + u[0]]]),
        flux=lambda u, x, t: as_vector([u[0], -x[2] * u[0], u[0] ** 2]))],
        n=(2, 2, 2), boxes=True, degree=2, steps=0),
}


def make_mesh(p: Problem) -> mesh.Mesh:
    d = len(p.n)
    corners = [np.array(p.low[:d], float), np.array(p.high[:d], float)]
    if d == 1:
        return mesh.create_interval(MPI.COMM_SELF, p.n[0], [p.low[0], p.high[0]])
    if d == 2:
        cell = mesh.CellType.quadrilateral if p.boxes else mesh.CellType.triangle
        return mesh.create_rectangle(MPI.COMM_SELF, corners, p.n, cell)
    return mesh.create_box(MPI.COMM_SELF, corners, p.n, mesh.CellType.hexahedron)


def by_field(function: Any) -> Any:
    return function if function.ufl_shape else as_vector([function])


def bdf(order: int) -> np.ndarray:
    """The weights of U^{n+1}, U^n, ... that differentiate polynomials exactly, for a step of 1."""
    powers = np.vander(-np.arange(order + 1.0), increasing=True).T
    return np.linalg.solve(powers, np.eye(order + 1)[1])


def extrapolation(order: int) -> np.ndarray:
    powers = np.vander(-np.arange(1.0, order + 1), increasing=True).T
    return np.linalg.solve(powers, np.eye(order)[0])


class Solver:
    def __init__(self, p: Problem) -> None:
        self.p = p
        self.domain = make_mesh(p)
        self.x = ufl.SpatialCoordinate(self.domain)
        element = ufl.FiniteElement("Lagrange", self.domain.ufl_cell(), p.degree)
        if len(p.fields) > 1:
            element = ufl.VectorElement(element, dim=len(p.fields))
        self.space = fem.FunctionSpace(self.domain, element)
        self.tau = 0.5 / max(p.steps, 1)
        self.clock = fem.Constant(self.domain, 0.0)
        self.alpha = fem.Constant(self.domain, np.zeros(p.order + 1))
        self.levels = [fem.Function(self.space) for _ in range(p.order + 1)]  # U^{n+1}, U^n, ...
        self.lag, self.nodal = fem.Function(self.space), fem.Function(self.space)
        self.weight = (2 * p.radial_power * pi * self.x[0] ** p.radial_power
                       if p.radial_power else 1.0)
        self.dx = ufl.dx(self.domain, metadata={"quadrature_degree": QUADRATURE})
        self.points = np.repeat(self.space.tabulate_dof_coordinates(), len(p.fields), axis=0)
        self.sides = [a + b for a in "xyz"[:len(p.n)] for b in "01"]

    def exact(self, t: Any) -> list[Any]:
        return [f.exact(self.x, t) for f in self.p.fields]

    def on_side(self, side: str, x: np.ndarray) -> np.ndarray:
        axis = "xyz".index(side[0])
        return np.isclose(x[axis], (self.p.low, self.p.high)[int(side[1])][axis])

    def side_measure(self, side: str) -> ufl.Measure:
        """All sides share one set of tags, as DOLFINx requires within a form."""
        if not hasattr(self, "tags"):
            d = len(self.p.n) - 1
            found = [mesh.locate_entities_boundary(self.domain, d, lambda x: self.on_side(s, x))
                     for s in self.sides]
            facets = np.concatenate(found)
            values = np.repeat(np.arange(len(found), dtype=np.int32), [len(f) for f in found])
            order = np.argsort(facets)
            self.tags = mesh.meshtags(self.domain, d, facets[order], values[order])
        return ufl.ds(self.sides.index(side), domain=self.domain, subdomain_data=self.tags,
                      metadata={"quadrature_degree": QUADRATURE})

    def conormal(self, f: Field, state: Any, own: Any, t: Any) -> Any:
        """sigma grad u - F, with the coefficients at `state`."""
        total = 0 * self.x
        if f.sigma:
            total += f.sigma(state, self.x, t) * grad(own)
        if f.flux:
            total -= f.flux(state, self.x, t)
        return total

    def forcing(self, i: int, time: Any) -> Any:
        f, t = self.p.fields[i], ufl.variable(time)
        u = self.exact(t)
        rate = (ufl.diff(f.storage(u, self.x, t), t) if f.storage
                else f.capacity(u, self.x, t) * ufl.diff(u[i], t))
        result = -f.source(u, self.x, t) + (rate if self.p.steps else 0)
        if f.sigma or f.flux:
            result -= ufl.div(self.weight * self.conormal(f, u, u[i], t)) / self.weight
        return result

    def residual(self) -> ufl.Form:
        p, x, v = self.p, self.x, by_field(ufl.TestFunction(self.space))
        levels = [by_field(u) for u in self.levels]
        t = self.clock - self.tau / 2 if p.midpoint else self.clock
        z = (levels[0] + levels[1]) / 2 if p.midpoint else levels[0]
        state = by_field(self.lag) if p.lagged else z
        exact, normal = self.exact(t), ufl.FacetNormal(self.domain)
        form = 0
        for i, f in enumerate(p.fields):
            stored = [f.storage(u, x, self.clock - j * self.tau) if f.storage else u[i]
                      for j, u in enumerate(levels)]
            rate = sum(self.alpha[j] * b for j, b in enumerate(stored)) / self.tau
            if not f.storage:
                rate *= f.capacity(state, x, t)
            forcing = by_field(self.nodal)[i] if p.nodal_forcing else self.forcing(i, t)
            form += self.weight * (rate - f.source(state, x, t) - forcing) * v[i] * self.dx
            if not (f.sigma or f.flux):
                continue
            form += self.weight * dot(self.conormal(f, state, z[i], t), grad(v[i])) * self.dx
            data = dot(self.conormal(f, exact, exact[i], t), normal)
            for side, alpha in f.natural.items():
                if not (p.periodic and side[0] == "x"):
                    form += (self.weight * (alpha * (z[i] - exact[i]) - data) * v[i]
                             * self.side_measure(side))
        return form

    def interpolate(self, formulas: list[Any], target: fem.Function) -> None:
        points = self.space.element.interpolation_points()
        values = as_vector(formulas) if len(formulas) > 1 else formulas[0]
        target.interpolate(fem.Expression(values, points, jit_params=JIT))

    def free_basis(self) -> sparse.csr_matrix:
        """Its columns span the functions that vanish on the Dirichlet sides, and are periodic."""
        count, x = len(self.p.fields), self.points.T
        dofs = np.arange(len(self.points))
        free = np.ones(len(dofs), bool)
        for i, f in enumerate(self.p.fields):
            for side in set(self.sides) - set(f.natural):
                free &= ~(self.on_side(side, x) & (dofs % count == i))
        twin = dofs.copy()
        for k in dofs[self.on_side("x1", x) & self.p.periodic]:
            twin[k] = dofs[self.on_side("x0", x) & np.isclose(x[1], x[1, k])][k % count]
        columns = np.unique(twin[free], return_inverse=True)[1]
        return sparse.csr_matrix((np.ones(len(columns)), (dofs[free], columns)),
                                 shape=(len(dofs), columns.max() + 1))

    def solve(self) -> tuple[float, float]:
        p, new = self.p, self.levels[0]
        exact, v = self.exact(self.clock), by_field(ufl.TestFunction(self.space))
        residual = self.residual()
        forms = [compiled(residual), compiled(ufl.derivative(residual, new))]
        means = [(compiled(self.weight * v[i] * self.dx),
                  compiled(self.weight * (by_field(new)[i] - exact[i]) * self.dx))
                 for i, f in enumerate(p.fields) if f.floating]
        basis = self.free_basis()
        self.interpolate(exact, new)
        for step in range(1, max(p.steps, 1) + 1):
            for j in range(p.order, 0, -1):
                self.levels[j].x.array[:] = self.levels[j - 1 if step > 1 else 0].x.array
            self.clock.value = step * self.tau if p.steps else 0.0
            self.interpolate(exact, new)
            if step < p.order and not p.ramp:
                continue
            order = min(step, p.order)
            if p.steps:
                self.alpha.value[:order + 1] = bdf(order)
            self.lag.x.array[:] = sum(w * u.x.array
                                      for w, u in zip(extrapolation(order), self.levels[1:]))
            if p.nodal_forcing:
                self.interpolate([self.forcing(i, self.clock) for i in range(len(exact))],
                                 self.nodal)
            newton(new, forms, means, basis)
        errors = [by_field(new)[i] - u for i, u in enumerate(exact)]
        l2 = sum(e * e for e in errors)
        h1 = sum(dot(grad(e), grad(e)) for e in errors)
        squares = [fem.assemble_scalar(compiled(self.weight * s * self.dx)) for s in (l2, h1)]
        return squares[0] ** 0.5, squares[1] ** 0.5


def compiled(form: ufl.Form) -> Any:
    return fem.form(form, jit_params=JIT)


def newton(u: fem.Function, forms: list[Any], means: list[Any], basis: sparse.csr_matrix) -> None:
    """Each mean is a constraint with a Lagrange multiplier."""
    for _ in range(30):
        jacobian = fem.petsc.assemble_matrix(forms[1])
        jacobian.assemble()
        matrix = basis.T @ sparse.csr_matrix(jacobian.getValuesCSR()[::-1]) @ basis
        right = basis.T @ fem.assemble_vector(forms[0]).array
        if means:
            border = basis.T @ np.array([fem.assemble_vector(m).array for m, _ in means]).T
            matrix = sparse.bmat([[matrix, border], [border.T, None]])
            right = np.append(right, [fem.assemble_scalar(gap) for _, gap in means])
        change = basis @ scipy.sparse.linalg.spsolve(matrix.tocsc(), right)[:basis.shape[1]]
        u.x.array[:] -= change
        if np.abs(change).max() < 1e-13:
            return
    raise RuntimeError("Newton's method did not converge")


def main() -> None:
    logging.disable(logging.INFO)
    print("name,l2,h1_semi")
    for name in sys.argv[1:] or PROBLEMS:
        l2, h1_semi = Solver(PROBLEMS[name]).solve()
        print(f"{name},{l2:.12e},{h1_semi:.12e}", flush=True)


if __name__ == "__main__":
    main()
