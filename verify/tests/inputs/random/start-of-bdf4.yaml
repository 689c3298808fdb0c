# The coarsest run has four steps, of which three belong to the start.
title: laser 2d p3 plain transient peclet1 coupled bdf4
format: 1
constants: {L: 1.0e-05, P: 1.0e-06, u0: 800, du: 500, C: 2400000.0, k: 12.0}
fields:
  u:
    exact: u0 + du*sin(1*x/L + 1)*cos(2*y/L + 0.3)*sin(3*t/P + 1)
    diffusivity: k*(u/u0)^1.5
    capacity: C
    flux: [1*k/L*u, 0]
    source: -C/P*u + C/P*du*v/(1 + v)
    boundary: {}
  v: {exact: 1000.0*(2 + exp(-x/L)*sin(1*y/L + 0.5)*sin(3*t/P + 1)), diffusivity: L^2/P*(1 + u/u0/4), source: -v*u/u0/P}
mesh: {shape: square, n: M, scale: L}
method: {degree: 3, scheme: bdf4}
sweep:
  M: [4, 8, 16]
expect:
- {error: l2, along: M}
- {error: h1, along: M}
time: {end: P, step: P/M}
