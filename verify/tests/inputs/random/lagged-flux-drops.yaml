# The lagged flux is unstable on the coarsest level.
title: chip 2d p3 periodic transient peclet20 crank-nicolson
format: 1
constants: {L: 0.001, P: 0.01, u0: 300, du: 20, C: 1600000.0, k: 32.0}
fields:
  u:
    exact: u0 + du*sin(2*pi*x/L + 1)*1/(1 + (y/L)^2)*(1 - exp(-2*t/P))
    diffusivity: k*(1 + u/u0/2)
    capacity: C*(1 + 0.3*u/u0)
    flux: [20*k/L*u, 0]
    boundary: {}
mesh:
  shape: square
  n: M
  scale: L
  cell: quadrilateral
  periodic: [x]
method: {degree: 3, scheme: crank-nicolson}
sweep:
  M: [4, 8, 16]
expect:
- {error: l2, along: M}
- {error: h1, along: M}
time: {end: P, step: P/ceil(M^2)}
