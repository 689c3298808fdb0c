format: 1
title: Orders in τ of every scheme in 2D, for coupled fields
description: >
  Euler has order 1, and the two-step schemes order 2, however the nonlinear terms are taken. The
  solution is quadratic in space on purpose: the elements hold it, so only the error in time is
  left.
fields:
  u:
    exact: (1 + x - y^2/2)*cos(2*t)/2
    diffusivity: 1 + u^2 + v^2/2
    source: -(u*u_x + v*u_y) + u*v
    boundary: {x1: neumann}
  v:
    exact: (x*y + 1)*exp(-t) + x*sin(3*t)/2
    diffusivity: 2 + sin(u)
    source: u_x*v_y - v^3
    boundary: {y0: {robin: 2}}
mesh: {shape: square, n: 4}
time: {end: 1, step: 1/N}
method: {degree: 2, scheme: S, nonlinear: L}
sweep:
  S: [euler, crank-nicolson, bdf2]
  L: [lagged, linearized, implicit]
  N: [40, 80, 160]
errors:
  l2: {over_time: max}
expect:
  - {error: l2, along: N}
# The smallest errors are near round-off, and builds differ in them by 2e-7.
baseline: {tolerance: 1e-5}
