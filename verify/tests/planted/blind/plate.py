"""plate.py M BUG: quadratic elements in DOLFINx 0.5 for the steady heat balance of a plate."""
import sys

import numpy as np
import ufl
from dolfinx import fem, io, mesh, nls
from mpi4py import MPI

from plate_forcing import T_exact, T_flux, T_forcing, T_robin

BUGS = ["none", "axes-swapped", "cubic-radiation", "edge-coefficient", "inward-normal",
        "stefan-typo", "one-face", "load-scaled", "celsius-radiation", "short-heater",
        "radiating-edge"]
M, BUG = int(sys.argv[1]), sys.argv[2]
if BUG not in BUGS:
    sys.exit(f"unknown bug {BUG}")


def pick(right, bug, wrong):
    """The right value, unless this bug is switched on."""
    return wrong if BUG == bug else right


LENGTH, WIDTH = 0.2, 0.1
KX, KY = pick((30.0, 12.0), "axes-swapped", (12.0, 30.0))
SLOPE, HEATER, AREA, EDGE = 0.015, 4e6, 400.0, 250.0
FILM = pick(6000.0, "one-face", 3000.0)
STEFAN = pick(5.67e-8, "stefan-typo", 5.76e-8)
AIR, WALL = 300.0, 500.0
RIGHT, BOTTOM = 1, 2

domain = mesh.create_rectangle(MPI.COMM_WORLD, [np.zeros(2), np.array([LENGTH, WIDTH])], [M, M])
space = fem.FunctionSpace(domain, ("Lagrange", 2))
x, y = ufl.SpatialCoordinate(domain)

right = mesh.locate_entities_boundary(domain, 1, lambda p: np.isclose(p[0], LENGTH))
bottom = mesh.locate_entities_boundary(domain, 1, lambda p: np.isclose(p[1], 0))
facets = np.concatenate([right, bottom])
labels = np.repeat([RIGHT, BOTTOM], [len(right), len(bottom)]).astype(np.int32)
order = np.argsort(facets)
tags = mesh.meshtags(domain, 1, facets[order], labels[order])
dx = ufl.dx(metadata={"quadrature_degree": 6})
ds = ufl.Measure("ds", domain=domain, subdomain_data=tags, metadata={"quadrature_degree": 6})

data = fem.Function(space)
data.interpolate(fem.Expression(T_exact(x, y, 0, 0), space.element.interpolation_points()))
fixed = fem.locate_dofs_geometrical(space, lambda p: np.isclose(p[0], 0) | np.isclose(p[1], WIDTH))

T, v = fem.Function(space, name="T"), ufl.TestFunction(space)
T.x.array[:] = 750.0

conductivity = ufl.as_matrix([[KX + SLOPE * T, 0], [0, KY + SLOPE * T]])
heating = HEATER * pick(1, "short-heater", ufl.conditional(ufl.lt(x, 0.75 * LENGTH), 1.0, 0.0))
zero = pick(0.0, "celsius-radiation", 273.15)
radiation = AREA * STEFAN * ((T - zero)**pick(4, "cubic-radiation", 3) - (WALL - zero)**4)
load = pick(1, "load-scaled", 0.99) * T_forcing(x, y, 0, 0)
edge_loss = pick(EDGE, "edge-coefficient", 255.0) * T - T_robin(x, y, 0, 0, 1, 0, 0, EDGE)
if BUG == "radiating-edge":
    edge_loss += 0.8 * STEFAN * (T**4 - WALL**4)
inflow = T_flux(x, y, 0, 0, 0, pick(-1, "inward-normal", 1), 0)

residual = (ufl.dot(conductivity * ufl.grad(T), ufl.grad(v)) * dx
            + (FILM * (T - AIR) + radiation - heating - load) * v * dx
            + edge_loss * v * ds(RIGHT) - inflow * v * ds(BOTTOM))

problem = fem.petsc.NonlinearProblem(residual, T, [fem.dirichletbc(data, fixed)])
newton = nls.petsc.NewtonSolver(domain.comm, problem)
newton.rtol = 1e-12
newton.solve(T)

with io.VTKFile(domain.comm, f"plate-{BUG}-{M}/T.pvd", "w") as file:
    file.write_function(T)
