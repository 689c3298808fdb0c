# On coarse meshes, the anisotropic error falls faster than it will in the end.
title: laser 2d p1 radial transient tensor10 peclet5 bdf4
format: 1
constants: {L: 1.0e-05, P: 1.0e-06, u0: 800, du: 500, C: 2400000.0, k: 12.0}
fields:
  u:
    exact: u0 + du*cos(2*x/L)*sin(3*y/L + 1)*exp(-t/P)
    diffusivity:
    - [k*(u/u0)^1.5/1, 0]
    - [0, k*(u/u0)^1.5/10]
    capacity: C*(1 + 0.3*u/u0)
    flux: [0, 5*k/L*u^2/u0/2]
    boundary:
      y0: {robin: 2*k/L}
      y1: neumann
      x0: neumann
mesh: {shape: square, n: M, scale: L, coordinates: cylindrical}
method: {degree: 1, scheme: bdf4}
sweep:
  M: [8, 16, 32]
expect:
- {error: l2, along: M}
- {error: h1, along: M}
time: {end: P, step: P/M}
