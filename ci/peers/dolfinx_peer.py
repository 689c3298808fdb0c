#!/usr/bin/python3
"""The paper's three examples in DOLFINx 0.5: an independent reference and the speed peer.

Needs Debian's python3-dolfinx (and python3-meshio for the disk). Prints one JSON line.
"""
import argparse
import json
import logging
import time
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from petsc4py import PETSc

JIT = {"cffi_extra_compile_args": ["-O3", "-march=native"]}
MESHES = Path(__file__).resolve().parents[2] / "cases" / "meshes"


def parse() -> argparse.Namespace:
    p = argparse.ArgumentParser(description=__doc__)
    p.add_argument("example", choices=["5.1", "5.2", "5.3"])
    p.add_argument("m", type=int, help="cells per side, or boundary points of the disk")
    p.add_argument("steps", type=int, help="time steps on [0, 1]")
    p.add_argument("--degree", type=int, default=1)
    p.add_argument("--quadrature", type=int, default=5)
    p.add_argument("--source-time", choices=["new", "old"], default="new")
    p.add_argument("--nodal-diffusivity", action="store_true")
    p.add_argument("--radius", type=float, default=1.0)
    p.add_argument("--centre", type=float, default=0.0)
    p.add_argument("--norms", choices=["final", "every-step"], default="final")
    p.add_argument("--solver", choices=["amg", "jacobi", "lu"], default="amg")
    p.add_argument("--rtol", type=float, default=1e-10)
    return p.parse_args()


def make_mesh(o: argparse.Namespace) -> mesh.Mesh:
    if o.example == "5.1":
        return mesh.create_unit_square(MPI.COMM_WORLD, o.m, o.m)
    if o.example == "5.3":
        return mesh.create_unit_cube(MPI.COMM_WORLD, o.m, o.m, o.m)
    import meshio

    data = meshio.read(MESHES / f"disk-{o.m}.msh", file_format="gmsh")
    points = data.points[:, :2] * o.radius + o.centre
    cell = ufl.Mesh(ufl.VectorElement("Lagrange", ufl.triangle, 1))
    triangles = data.cells_dict["triangle"].astype(np.int64)
    return mesh.create_mesh(MPI.COMM_SELF, triangles, points, cell)


def exact(example: str, x: Any, t: Any, lib: ModuleType) -> list[Any]:
    if example == "5.3":
        bubble = 100 * x[0] * (1 - x[0]) * x[1] * (1 - x[1]) * x[2] * (1 - x[2])
        return [bubble * lib.sin(x[0] + 2 * x[1] - x[2]) * t * lib.exp(-t)]
    cosh2 = lib.cosh(x[0] + x[1] - t) ** 2
    if example == "5.1":
        return [10 * x[0] * (1 - x[0]) * x[1] * (1 - x[1]) / cosh2]
    return [1 / cosh2, cosh2]


def source(example: str, u: list[ufl.core.expr.Expr], i: int) -> ufl.core.expr.Expr:
    if example == "5.2":
        return -ufl.dot(ufl.as_vector(u), ufl.grad(u[i]))
    return ufl.dot(ufl.grad(u[i]), ufl.grad(u[i])) ** 2 / (1 + u[i])


def make_solver(o: argparse.Namespace, comm: MPI.Comm, matrix: PETSc.Mat) -> PETSc.KSP:
    options = PETSc.Options()
    options["pc_hypre_boomeramg_coarsen_type"] = "HMIS"
    options["pc_hypre_boomeramg_interp_type"] = "ext+i"
    options["pc_hypre_boomeramg_P_max"] = 4
    options["pc_hypre_boomeramg_strong_threshold"] = 0.5 if o.example == "5.3" else 0.25
    ksp = PETSc.KSP().create(comm)
    ksp.setOperators(matrix)
    ksp.setType("preonly" if o.solver == "lu" else "cg")
    ksp.getPC().setType({"amg": "hypre", "jacobi": "jacobi", "lu": "lu"}[o.solver])
    if o.solver != "lu":
        ksp.setNormType(PETSc.KSP.NormType.UNPRECONDITIONED)
        ksp.setInitialGuessNonzero(True)
        ksp.setTolerances(rtol=o.rtol)
    ksp.setFromOptions()
    return ksp


def main() -> None:
    o = parse()
    logging.disable(logging.INFO)
    start = time.perf_counter()
    domain = make_mesh(o)
    space = fem.FunctionSpace(domain, ("Lagrange", o.degree))
    dx = ufl.dx(metadata={"quadrature_degree": o.quadrature})
    clock = fem.Constant(domain, 0.0)
    tau = fem.Constant(domain, 1.0 / o.steps)
    t = ufl.variable(clock)
    u = exact(o.example, ufl.SpatialCoordinate(domain), t, ufl)
    old, new, nodal = ([fem.Function(space) for _ in u] for _ in range(3))
    varies = o.example == "5.3"

    def kappa(w: ufl.core.expr.Expr) -> ufl.core.expr.Expr | float:
        return 1 + ufl.sin(w) ** 2 if varies else 1.0

    def form(f: ufl.Form) -> Any:
        return fem.form(f, jit_params=JIT)

    def interpolate(now: float) -> None:
        for i, w in enumerate(nodal):
            w.interpolate(lambda x, i=i: exact(o.example, x, now, np)[i])

    def square(w: ufl.core.expr.Expr) -> ufl.core.expr.Expr:
        return ufl.inner(w, w)

    trial, test = ufl.TrialFunction(space), ufl.TestFunction(space)
    kappa_h = fem.Function(space)
    k = kappa_h if o.nodal_diffusivity else kappa(old[0])
    a = form((trial * test / tau + k * ufl.dot(ufl.grad(trial), ufl.grad(test))) * dx)
    loads = []
    for i, w in enumerate(u):
        f = ufl.diff(w, t) - ufl.div(kappa(w) * ufl.grad(w)) - source(o.example, u, i)
        loads.append(form((old[i] / tau + source(o.example, old, i) + f) * test * dx))
    norms = {
        "l2": form(sum(square(a - b) for a, b in zip(new, u)) * dx),
        "h1_semi": form(sum(square(ufl.grad(a - b)) for a, b in zip(new, u)) * dx),
        "h1_semi_interp": form(sum(square(ufl.grad(a - b)) for a, b in zip(new, nodal)) * dx),
    }
    dim = domain.topology.dim
    domain.topology.create_connectivity(dim - 1, dim)
    facets = mesh.exterior_facet_indices(domain.topology)
    boundary = fem.locate_dofs_topological(space, dim - 1, facets)
    bcs = [fem.dirichletbc(w, boundary) for w in nodal]
    matrix, rhs = fem.petsc.create_matrix(a), fem.petsc.create_vector(loads[0])
    ksp = make_solver(o, domain.comm, matrix)

    interpolate(0.0)
    for w, w0 in zip(new, nodal):
        w.x.array[:] = w0.x.array
    history, solving = [], 0.0
    for n in range(o.steps):
        now = (n + 1) / o.steps
        for w, w0 in zip(old, new):
            w.x.array[:] = w0.x.array
        interpolate(now)
        clock.value = now if o.source_time == "new" else n / o.steps
        if varies or n == 0:
            kappa_h.x.array[:] = 1 + np.sin(old[0].x.array) ** 2
            matrix.zeroEntries()
            fem.petsc.assemble_matrix(matrix, a, bcs=bcs[:1])
            matrix.assemble()
        for load, bc, w in zip(loads, bcs, new):
            with rhs.localForm() as local:
                local.set(0)
            fem.petsc.assemble_vector(rhs, load)
            fem.petsc.apply_lifting(rhs, [a], [[bc]])
            rhs.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)
            fem.petsc.set_bc(rhs, [bc])
            tick = time.perf_counter()
            ksp.solve(rhs, w.vector)
            solving += time.perf_counter() - tick
            assert ksp.getConvergedReason() > 0
            ksp.getPC().setReusePreconditioner(o.solver != "lu")
            w.x.scatter_forward()
        if o.norms == "every-step" or n == o.steps - 1:
            clock.value = now
            squares = {k: domain.comm.allreduce(fem.assemble_scalar(f)) for k, f in norms.items()}
            history.append({k: v ** 0.5 for k, v in squares.items()})
    result = {f"{k}_final": v for k, v in history[-1].items()}
    if o.norms == "every-step":
        result |= {f"{k}_max": max(h[k] for h in history) for k in norms}
    if domain.comm.rank == 0:
        seconds = time.perf_counter() - start
        print(json.dumps(result | {"seconds": seconds, "solve_seconds": solving}))


if __name__ == "__main__":
    main()
