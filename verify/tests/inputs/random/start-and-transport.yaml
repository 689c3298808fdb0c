# Three of four steps belong to the start, and the lagged flux lowers the order further.
title: aquifer 2d p2 plain transient tensor2 peclet5 bdf4
format: 1
constants: {L: 100, P: 10000.0, u0: 100000.0, du: 10000.0, C: 1.0e-09, k: 1.0e-09}
fields:
  u:
    exact: u0 + du*cos(3*x/L + 1)*sin(1*y/L + 1)*1/(1 + t/P)
    diffusivity:
    - [k*(1 + u/u0/2)/1, 0.15*k]
    - [0.15*k, k*(1 + u/u0/2)/2]
    capacity: C*(1 + 0.3*u/u0)
    flux: [5*k/L*u^2/u0/2, 0]
    boundary: {y0: neumann}
mesh: {shape: square, n: M, scale: L}
method: {degree: 2, scheme: bdf4}
sweep:
  M: [4, 8, 16]
expect:
- {error: l2, along: M}
- {error: h1, along: M}
time: {end: P, step: P/M}
