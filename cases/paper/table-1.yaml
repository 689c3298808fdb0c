format: 1
title: Example 5.1 on the square, with τ = 1/M²
description: >
  The caption speaks of the errors at t = 1 in L2 and H1. The numbers are the L2 error, and the H1
  seminorm against the nodal interpolant.
fields:
  u:
    exact: 10*x*(1-x)*y*(1-y)*sech(x+y-t)^2
    source: (u_x^2 + u_y^2)^2/(1+u)
mesh: {shape: square, n: M}
time: {end: 1, step: 1/M^2}
method: {degree: 1, quadrature: 10}
sweep: {M: [8, 16, 32]}
errors:
  l2: {norm: l2, over_time: max}
  h1: {norm: h1-semi, against: interpolant, over_time: max}
expect:
  # M = 8 barely resolves the source, so its pairwise order is 2.4.
  - {error: l2, along: M, order: 2, within: 0.3}
  - {error: h1, along: M, order: 2, within: 0.3}
readings:
  caption:
    title: As the caption describes it
    errors:
      l2: {over_time: final}
      h1: {norm: h1, against: exact, over_time: final}
published:
  source: Li and Sun, Table 1
  reading: Best reading, with the largest errors over time and H1 against the interpolant
  labels: {h: '1/{M}'}
  rows:
    - {M: 8, l2: 3.861E-02, h1: 1.657E-01}
    - {M: 16, l2: 7.285E-02, h1: 3.211E-02}
    - {M: 32, l2: 1.720E-03, h1: 7.678E-03}
  rates: {l2: 2.08, h1: 2.06}
  discrepancies:
    - verdict: erratum
      error: l2
      at: {M: 16}
      corrected: 7.285E-03
      because: The exponent is misprinted. The paper's own rate, 2.08, follows from 7.285E-03.
    - verdict: not-reproduced
      reading: caption
      error: h1
      ratio: [2, 10.1]
      because: >
        The column is not the H1 norm of the error, which has order 1. It behaves as the
        seminorm against the nodal interpolant, which has order 2 on these meshes.
    - verdict: not-reproduced
      reading: caption
      of: rates
      error: h1
      ratio: [0.45, 0.55]
      because: The H1 error of linear elements has order 1, not 2.
