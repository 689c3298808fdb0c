format: 1
title: Poisson's equation with Strang and Fix's rule, from Long Chen's iFEM
description: >
  The published numbers are Long Chen's. The load and the L2 error take a rule of degree 3 that has a
  negative weight.
fields:
  u: {exact: cos(pi*x)*cos(pi*y), boundary: {x0: neumann}}
mesh: {shape: square, n: n}
method: {quadrature: strang-fix}
sweep: {n: [32, 64, 128]}
errors:
  l2: {}
  h1: {norm: h1-semi}
  discrete: {norm: h1-semi, against: interpolant}
  nodal: {norm: nodal-max}
expect:
  - {error: l2, along: n}
  - {error: h1, along: n}
published:
  source: Long Chen, iFEM, Poissonfemrate
  tolerance: 0 # every printed digit
  rows:
    - {n: 32, l2: 1.15027e-3, h1: 1.08974e-1, discrete: 2.21506e-3, nodal: 9.04547e-4}
    - {n: 64, l2: 2.88013e-4, h1: 5.45135e-2, discrete: 5.54571e-4, nodal: 2.26928e-4}
    - {n: 128, l2: 7.20310e-5, h1: 2.72601e-2, discrete: 1.38693e-4, nodal: 5.67600e-5}
