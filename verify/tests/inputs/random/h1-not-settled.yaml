# The values dominate the full H1 norm, and the seminorm has not settled yet.
title: aquifer 2d p2 plain steady tensor100 elliptic
format: 1
constants: {L: 100, P: 10000.0, u0: 100000.0, du: 10000.0, C: 1.0e-09, k: 5.0e-11}
fields:
  u:
    exact: u0 + du*sin(pi*x/L)*sin(2*y/L + 0.3)
    diffusivity:
    - [k*exp(u/u0 - 1)/1, 0.003*k]
    - [0.003*k, k*exp(u/u0 - 1)/100]
    source: -C/P*u + C/P*du*v/(1 + v)
    boundary:
      y0: {robin: 2*k/L}
      y1: {robin: 2*k/L}
  v: {exact: 1000.0*(2 + cos(3*x/L + 1)*cos(3*y/L + 0.5)), diffusivity: L^2/P*(1 + u/u0/4), source: -v*u/u0/P}
mesh: {shape: square, n: M, scale: L}
method: {degree: 2}
sweep:
  M: [4, 8, 16]
expect:
- {error: l2, along: M}
- {error: h1, along: M}
