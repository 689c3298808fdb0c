"""solver.py M: Stokes flow with Taylor-Hood elements in DOLFINx. One corner pins the pressure."""
import sys

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI

import forcing as F

M = int(sys.argv[1])
domain = mesh.create_unit_square(MPI.COMM_SELF, M, M)
cell = domain.ufl_cell()
W = fem.FunctionSpace(domain, ufl.VectorElement("P", cell, 2)*ufl.FiniteElement("P", cell, 1))
V, Q = W.sub(0).collapse()[0], W.sub(1).collapse()[0]
x, y = ufl.SpatialCoordinate(domain)
(u, p), (v, q) = ufl.TrialFunctions(W), ufl.TestFunctions(W)

form = ufl.inner(ufl.grad(u), ufl.grad(v)) - p*ufl.div(v) - q*ufl.div(u)
load = ufl.as_vector([F.ux_forcing(x, y, 0, 0), F.uy_forcing(x, y, 0, 0)])

given = fem.Function(V)
exact = ufl.as_vector([F.ux_exact(x, y, 0, 0), F.uy_exact(x, y, 0, 0)])
given.interpolate(fem.Expression(exact, V.element.interpolation_points()))
edge = mesh.locate_entities_boundary(domain, 1, lambda at: np.full(at.shape[1], True))
corner = fem.locate_dofs_geometrical((W.sub(1), Q), lambda at: at[0] + at[1] < 1e-9)
fixed = [fem.dirichletbc(given, fem.locate_dofs_topological((W.sub(0), V), 1, edge), W.sub(0)),
         fem.dirichletbc(fem.Function(Q), corner, W.sub(1))]

solution = fem.petsc.LinearProblem(
    form*ufl.dx, ufl.dot(load, v)*ufl.dx(degree=6), bcs=fixed,
    petsc_options={"ksp_type": "preonly", "pc_type": "lu",
                   "pc_factor_mat_solver_type": "mumps"}).solve()

columns = [Q.tabulate_dof_coordinates()[:, :2]]
for part in solution.sub(0)[0], solution.sub(0)[1], solution.sub(1):
    at_vertices = fem.Function(Q)
    at_vertices.interpolate(fem.Expression(part, Q.element.interpolation_points()))
    columns.append(at_vertices.x.array.copy())
np.savetxt(f"flow-{M}.txt", np.column_stack(columns), header="x y ux uy p")
