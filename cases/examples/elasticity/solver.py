"""solver.py M LAMBDA MU: plane strain with linear elements in DOLFINx, written as XDMF."""
import sys

import numpy as np
import ufl
from dolfinx import fem, io, mesh
from mpi4py import MPI

import forcing as F

M, lam, mu = int(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])
domain = mesh.create_unit_square(MPI.COMM_SELF, M, M)
V = fem.VectorFunctionSpace(domain, ("Lagrange", 1))
x, y = ufl.SpatialCoordinate(domain)
u, v = ufl.TrialFunction(V), ufl.TestFunction(V)

strain = ufl.sym(ufl.grad(u))
stress = lam*ufl.tr(strain)*ufl.Identity(2) + 2*mu*strain
load = ufl.as_vector([F.ux_forcing(x, y, 0, 0), F.uy_forcing(x, y, 0, 0)])

given = fem.Function(V)
exact = ufl.as_vector([F.ux_exact(x, y, 0, 0), F.uy_exact(x, y, 0, 0)])
given.interpolate(fem.Expression(exact, V.element.interpolation_points()))
edge = mesh.locate_entities_boundary(domain, 1, lambda p: np.full(p.shape[1], True))
fixed = fem.dirichletbc(given, fem.locate_dofs_topological(V, 1, edge))

solution = fem.petsc.LinearProblem(
    ufl.inner(stress, ufl.grad(v))*ufl.dx, ufl.dot(load, v)*ufl.dx(degree=4), bcs=[fixed],
    petsc_options={"ksp_type": "preonly", "pc_type": "lu"}).solve()
solution.name = "u"
with io.XDMFFile(domain.comm, f"u-{M}.xdmf", "w") as file:
    file.write_mesh(domain)
    file.write_function(solution)
