format: 1
title: A DOLFINx program as an external solver
description: >
  The program has quadratic elements and Newton's method, for a steady problem with a Robin side. It
  writes VTK files, and computes no norm.
fields:
  u:
    exact: sin(2*x + y + 1) + cos(x - 3*y)/2
    diffusivity: 1 + u^2
    source: -u^3
    boundary: {x1: {robin: 2}}
mesh: {shape: square, n: M}
solver:
  command: [python3, solver.py, '{M}']
  forcing: {file: forcing.py, lang: ufl}
  solution: 'out-{M}/u.pvd'
sweep: {M: [8, 16, 32]}
errors: {l2: {}, h1: {norm: h1-semi}}
expect:
  - {error: l2, along: M, order: 3}
  - {error: h1, along: M, order: 2}
