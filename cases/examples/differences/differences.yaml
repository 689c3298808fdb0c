format: 1
title: A finite difference script as an external solver
description: >
  The script has five-point differences and explicit Euler steps. It writes a table of its nodes,
  and computes no norm.
fields:
  u:
    exact: exp(-t)*sin(2*x + y + 1) + cos(x - 3*y + 4*t)/2
    diffusivity: 0.5
    source: u - u*u_x
mesh: {shape: square, n: M}
time: {end: 0.25, step: 1/(4*M^2)}
solver:
  command: [python3, solver.py, '{M}']
  forcing: {file: forcing.py, lang: numpy}
  solution: 'u-{M}.txt'
sweep: {M: [8, 16, 32]}
errors: {l2: {}}
expect: {error: l2, along: M, order: 2}
