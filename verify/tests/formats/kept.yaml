# Format 1, as are the baseline, results and history entry beside it. Later versions must read all
# four as they stand: never record or edit them again.
format: 1
title: A kept case
description: It uses every top-level key.
constants: {a: 3, N: 2*M}
definitions: {wave: sin(a*x + 1)}
fields:
  u:
    exact: exp(-t)*wave
    diffusivity: 1 + u^2
    source: u*u_x
    boundary: {x0: {robin: 2}, x1: neumann}
mesh: {shape: interval, n: N, scale: 0.5, shift: [0.25]}
time: {end: 0.25, step: 1/M^2}
method: {degree: 1, scheme: euler, nonlinear: lagged, quadrature: 6}
solver: {tolerance: 1e-13}
sweep: {M: [8, 16, 32]}
errors:
  l2: {norm: l2, over_time: max}
  h1: {norm: h1-semi, against: exact, field: u}
expect:
  - {error: l2, along: M, order: 2, within: 0.3}
output: {history: false}
baseline: {tolerance: 1e-6}
readings:
  lumped: {title: With a lumped mass, method: {mass: lumped}}
alternatives:
  ritz: {method: {initial: ritz}}
published:
  source: A made-up table
  labels: {h: '1/{M}'}
  rows:
    - {M: 8, l2: 1.419E-03}
    - {M: 16, l2: 3.587E-04}
    - {M: 32, l2: 9.003E-04}
  discrepancies:
    - {verdict: erratum, reading: main, at: {M: 32}, corrected: 9.003E-05, because: A wrong exponent.}
    - {verdict: not-reproduced, reading: lumped, ratio: [0.01, 10], because: Another method.}
