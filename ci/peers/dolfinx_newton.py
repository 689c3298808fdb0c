#!/usr/bin/python3
"""The two workloads of cases/bench/ that need Newton's method, in DOLFINx 0.5: the speed peer.

Needs Debian's python3-dolfinx. Prints one JSON line.
"""
import argparse
import json
import logging
import time
from types import ModuleType
from typing import Any

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from petsc4py import PETSc
from ufl import div, dot, grad

from dolfinx_peer import JIT

TOLERANCE = 1e-10
NEWTON_LIMIT = 20


def parse() -> argparse.Namespace:
    p = argparse.ArgumentParser(description=__doc__)
    p.add_argument("problem", choices=["steady", "joule"])
    p.add_argument("m", type=int, help="cells per side")
    p.add_argument("steps", type=int, help="time steps on [0, 1]; 1 for the steady problem")
    p.add_argument("--solver", choices=["amg", "ilu", "jacobi", "lu"], default="amg")
    p.add_argument("--krylov", choices=["bcgs", "gmres"], default="gmres")
    return p.parse_args()


def make_space(o: argparse.Namespace) -> fem.FunctionSpace:
    if o.problem == "joule":
        square = mesh.create_unit_square(MPI.COMM_WORLD, o.m, o.m)
        return fem.VectorFunctionSpace(square, ("Lagrange", 1), dim=2)
    cube = mesh.create_unit_cube(MPI.COMM_WORLD, o.m, o.m, o.m, mesh.CellType.hexahedron)
    return fem.FunctionSpace(cube, ("Lagrange", 2))


def exact(problem: str, x: Any, t: Any, lib: ModuleType) -> list[Any]:
    if problem == "steady":
        wave = lib.sin(6 * x[0] + 3 * x[1]) * lib.cos(2 * x[1] - 5 * x[2])
        return [wave + x[0] * x[1] * x[2]]
    return [1 + lib.sin(2 * x[0] + x[1] - t) * lib.exp(-t) / 2, lib.cos(x[0] - 2 * x[1] + t)]


def terms(problem: str, u: list[Any]) -> list[tuple[float, Any, Any]]:
    """The capacity, diffusivity and source of each field."""
    if problem == "steady":
        return [(0, 1 + u[0] ** 2, -u[0] ** 3)]
    conductivity = 1 / (1 + u[0] ** 2)
    return [(1, 1, conductivity * dot(grad(u[1]), grad(u[1]))), (0, conductivity, 0)]


def fields(w: Any) -> list[Any]:
    return [w[i] for i in range(w.ufl_shape[0])] if w.ufl_shape else [w]


def make_solver(o: argparse.Namespace, matrix: PETSc.Mat) -> PETSc.KSP:
    options = PETSc.Options()
    options["pc_hypre_boomeramg_coarsen_type"] = "HMIS"
    options["pc_hypre_boomeramg_interp_type"] = "ext+i"
    options["pc_hypre_boomeramg_P_max"] = 4
    options["pc_hypre_boomeramg_strong_threshold"] = 0.25
    ksp = PETSc.KSP().create(MPI.COMM_WORLD)
    ksp.setOperators(matrix)
    ksp.setType("preonly" if o.solver == "lu" else o.krylov)
    ksp.getPC().setType("hypre" if o.solver == "amg" else o.solver)
    if o.solver != "lu":
        ksp.setPCSide(PETSc.PC.Side.RIGHT)  # so that it measures the true residual
    ksp.setFromOptions()
    return ksp


class Newton:
    """Stops where verifem does: when the residual is TOLERANCE times the right-hand side of the
    linear system for the next iterate. The last Jacobian serves for that test."""

    def __init__(self, o: argparse.Namespace, residual: ufl.Form, u: fem.Function) -> None:
        domain = u.function_space.mesh
        facet = domain.topology.dim - 1
        domain.topology.create_connectivity(facet, facet + 1)
        sides = mesh.exterior_facet_indices(domain.topology)
        dofs = fem.locate_dofs_topological(u.function_space, facet, sides)
        self.u = u
        self.data = fem.Function(u.function_space)
        self.bcs = [fem.dirichletbc(self.data, dofs)]
        self.residual = fem.form(residual, jit_params=JIT)
        self.jacobian = fem.form(ufl.derivative(residual, u), jit_params=JIT)
        self.matrix = fem.petsc.create_matrix(self.jacobian)
        self.rhs, self.step = self.matrix.createVecLeft(), self.matrix.createVecRight()
        self.ksp = make_solver(o, self.matrix)
        self.keeps_hierarchy = o.solver == "amg"
        self.solves = 0

    def assemble_residual(self, lift: bool) -> None:
        self.rhs.set(0)
        fem.assemble_vector(self.rhs.array, self.residual)
        if lift:
            fem.apply_lifting(self.rhs.array, [self.jacobian], [self.bcs], [self.u.x.array], -1)
        fem.set_bc(self.rhs.array, self.bcs, self.u.x.array, -1)

    def target(self) -> float:
        self.matrix.mult(self.u.vector, self.step)
        self.step.axpy(-1, self.rhs)
        fem.set_bc(self.step.array, self.bcs, scale=0)
        return TOLERANCE * self.step.norm()

    def solve(self) -> None:
        self.assemble_residual(lift=True)
        for _ in range(NEWTON_LIMIT):
            self.matrix.zeroEntries()
            fem.petsc.assemble_matrix(self.matrix, self.jacobian, bcs=self.bcs)
            self.matrix.assemble()
            self.ksp.setTolerances(rtol=0, atol=self.target())
            self.ksp.solve(self.rhs, self.step)
            assert self.ksp.getConvergedReason() > 0
            self.ksp.getPC().setReusePreconditioner(self.keeps_hierarchy)
            self.solves += 1
            self.u.x.array[:] -= self.step.array
            self.assemble_residual(lift=False)
            if self.rhs.norm() <= 4 * self.target():
                return
        raise RuntimeError("Newton's method did not converge")


def main() -> None:
    o = parse()
    logging.disable(logging.INFO)
    start = time.perf_counter()
    space = make_space(o)
    dx = ufl.dx(metadata={"quadrature_degree": 5})
    clock, tau = fem.Constant(space.mesh, 0.0), fem.Constant(space.mesh, 1 / o.steps)
    t = ufl.variable(clock)
    u = exact(o.problem, ufl.SpatialCoordinate(space.mesh), t, ufl)
    new, old = fem.Function(space), fem.Function(space)
    residual = 0
    for i, v in enumerate(fields(ufl.TestFunction(space))):
        capacity, sigma, source = terms(o.problem, u)[i]
        forcing = capacity * ufl.diff(u[i], t) - div(sigma * grad(u[i])) - source
        w = fields(new)[i]
        capacity, sigma, source = terms(o.problem, fields(new))[i]
        rate = capacity * (w - fields(old)[i]) / tau
        residual += ((rate - source - forcing) * v + sigma * dot(grad(w), grad(v))) * dx
    newton = Newton(o, residual, new)

    def interpolate(now: float) -> None:
        newton.data.interpolate(lambda x: np.array(exact(o.problem, x, now, np)))

    interpolate(0)
    new.x.array[:] = newton.data.x.array
    if o.problem == "steady":  # verifem's cold start: the middle of the range
        new.x.array[:] = (new.x.array.min() + new.x.array.max()) / 2
    for n in range(1, o.steps + 1):
        old.x.array[:] = new.x.array
        clock.value = n / o.steps
        if o.problem != "steady":
            interpolate(n / o.steps)
        newton.solve()
    errors = [a - b for a, b in zip(fields(new), u)]
    squares = {"l2_final": sum(e ** 2 for e in errors),
               "h1_semi_final": sum(dot(grad(e), grad(e)) for e in errors)}
    result = {name: fem.assemble_scalar(fem.form(square * dx, jit_params=JIT)) ** 0.5
              for name, square in squares.items()}
    print(json.dumps(result | {"seconds": time.perf_counter() - start, "solves": newton.solves}))


if __name__ == "__main__":
    main()
