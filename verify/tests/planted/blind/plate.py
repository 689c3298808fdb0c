"""plate.py M BUG: quadratic DOLFINx elements for a steady plate that radiates.

The equation is -div((1 + beta u^2) grad u) = 2 exp(-u) - 0.3 u^4 + f on the unit square, with a
Robin condition at x = 1, a Neumann condition at y = 1, and Dirichlet data on the other sides.
"""
import sys

import numpy as np
import ufl
from dolfinx import fem, io, mesh, nls
from mpi4py import MPI

from plate_forcing import u_exact, u_flux, u_forcing, u_robin

ROBIN_SIDE, NEUMANN_SIDE = 1, 2


def mark_sides(domain: mesh.Mesh) -> mesh.MeshTagsMetaClass:
    """Tag the facets of the Robin side and of the Neumann side."""
    right = mesh.locate_entities_boundary(domain, 1, lambda p: np.isclose(p[0], 1))
    top = mesh.locate_entities_boundary(domain, 1, lambda p: np.isclose(p[1], 1))
    facets = np.concatenate([right, top])
    tags = np.repeat([ROBIN_SIDE, NEUMANN_SIDE], [len(right), len(top)]).astype(np.int32)
    order = np.argsort(facets)
    return mesh.meshtags(domain, 1, facets[order], tags[order])


def solve(cells: int, bug: str) -> fem.Function:
    """Solve by Newton's method, starting from 1."""
    domain = mesh.create_unit_square(MPI.COMM_WORLD, cells, cells)
    space = fem.FunctionSpace(domain, ("Lagrange", 2))
    x, y = ufl.SpatialCoordinate(domain)
    u, v = fem.Function(space, name="u"), ufl.TestFunction(space)
    u.x.array[:] = 1

    beta = 0.45 if bug == "mistyped-beta" else 0.4
    conductivity = 1 + beta * u**2
    if bug == "conductivity-without-square":
        conductivity = 1 + beta * u
    heating = 2 * ufl.exp(-u)
    if bug == "heating-sign":
        heating = -heating
    if bug == "heating-rational":
        heating = 2 / (1 + u)
    radiation = 0.3 * u**(3 if bug == "radiation-cubed" else 4)
    if bug == "radiation-on-half":
        radiation = ufl.conditional(ufl.lt(x, 0.5), radiation, 0)
    forcing = u_forcing(x, y, 0, 0)
    alpha = 3.3 if bug == "robin-coefficient" else 3
    robin_data = u_robin(x, y, 0, 0, 1, 0, 0, 3)
    if bug == "robin-data-scaled":
        robin_data = alpha * robin_data
    neumann_data = u_flux(x, y, 0, 0, 0, -1 if bug == "inward-normal" else 1, 0)

    quadrature = {"quadrature_degree": 6}
    dx = ufl.dx(metadata=quadrature)
    ds = ufl.Measure("ds", domain=domain, subdomain_data=mark_sides(domain), metadata=quadrature)
    residual = (conductivity * ufl.dot(ufl.grad(u), ufl.grad(v)) * dx
                + (radiation - heating - forcing) * v * dx
                + (alpha * u - robin_data) * v * ds(ROBIN_SIDE)
                - neumann_data * v * ds(NEUMANN_SIDE))

    data = fem.Function(space)
    data.interpolate(fem.Expression(u_exact(x, y, 0, 0), space.element.interpolation_points()))
    fixed = fem.locate_dofs_geometrical(space, lambda p: np.isclose(p[0], 0) | np.isclose(p[1], 0))
    problem = fem.petsc.NonlinearProblem(residual, u, [fem.dirichletbc(data, fixed)])
    newton = nls.petsc.NewtonSolver(domain.comm, problem)
    newton.rtol = 1e-12
    newton.solve(u)
    return u


if __name__ == "__main__":
    solution = solve(int(sys.argv[1]), sys.argv[2])
    with io.VTKFile(MPI.COMM_WORLD, f"plate-{sys.argv[1]}/u.pvd", "w") as file:
        file.write_function(solution)
