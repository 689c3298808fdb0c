# On a fixed mesh, the lagged flux is unstable at the smaller steps.
title: unit 2d p3 plain transient peclet5 bdf4 in-time
format: 1
constants: {L: 1, P: 1, u0: 2, du: 1, C: 1, k: 1.0}
fields:
  u:
    exact: u0 + du*cos(3*x/L + 0.5)*cos(1*y/L + 0.5)*cos(2*t/P)
    diffusivity: k*(u/u0)^1.5
    capacity: C
    flux: [5*k/L*u, 0]
    source: C/P*du*exp(-2*u0/u)
    boundary: {y0: neumann, y1: neumann}
mesh: {shape: square, n: 12, scale: L, cell: quadrilateral}
method: {degree: 3, scheme: bdf4}
sweep:
  M: [8, 16, 32]
expect:
- {error: l2, along: M}
time: {end: P, step: P/M}
