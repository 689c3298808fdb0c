format: 1
title: A FreeFEM script as an external solver
description: >
  The script has linear elements and Euler steps, with the nonlinear terms lagged. It includes
  forcing.edp, which "verifem forcing" writes from this case.
fields:
  u:
    exact: exp(-t)*sin(2*x + y + 1)*cos(x - 2*y)
    diffusivity: 1 + u^2
    source: u*u_x
mesh: {shape: square, n: M}
time: {end: 0.125, step: 1/M^2}
solver:
  command: [FreeFem++-nw, -v, 0, solver.edp, '{M}']
  timeout: 300
sweep: {M: [4, 8, 16]}
errors:
  l2: {}
  h1: {norm: h1-semi}
expect:
  - {error: l2, along: M, order: 2}
  - {error: h1, along: M, order: 1}
