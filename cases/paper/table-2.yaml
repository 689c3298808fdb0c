format: 1
title: Example 5.1 on the square, with fixed steps
description: >
  With the step fixed, refining the mesh takes the error to a plateau and never makes it grow: the
  scheme needs no step restriction. The printed values are maxima over time, not those at t = 1.
fields:
  u:
    exact: 10*x*(1-x)*y*(1-y)*sech(x+y-t)^2
    source: (u_x^2 + u_y^2)^2/(1+u)
mesh: {shape: square, n: M}
time: {end: 1, step: tau}
method: {degree: 1, quadrature: 10}
sweep: {tau: [0.01, 0.025, 0.05], M: [16, 32, 64]}
errors:
  l2: {norm: l2, over_time: max}
  h1: {norm: h1-semi, against: interpolant, over_time: max}
expect:
  - {error: l2, along: tau, at: {M: 64}, order: 1}
  - {error: h1, along: tau, at: {M: 64}, order: 1}
  - {error: l2, along: M, at: {tau: 0.05}, fails: limited-by-other-step}
readings:
  caption:
    title: As the caption describes it
    errors:
      l2: {over_time: final}
      h1: {norm: h1, against: exact, over_time: final}
published:
  source: Li and Sun, Table 2
  reading: Best reading, with the largest errors over time and H1 against the interpolant
  labels: {τ: '{tau}', h: '1/{M}'}
  rows:
    - {tau: 0.01, M: 16, l2: 9.591E-03, h1: 4.526E-02}
    - {tau: 0.01, M: 32, l2: 5.484E-03, h1: 3.026E-02}
    - {tau: 0.01, M: 64, l2: 4.673E-03, h1: 2.793E-02}
    - {tau: 0.025, M: 16, l2: 1.569E-02, h1: 8.022E-02}
    - {tau: 0.025, M: 32, l2: 1.167E-02, h1: 6.700E-02}
    - {tau: 0.025, M: 64, l2: 1.079E-02, h1: 6.445E-02}
    - {tau: 0.05, M: 16, l2: 2.486E-02, h1: 1.312E-01}
    - {tau: 0.05, M: 32, l2: 2.079E-02, h1: 1.187E-01}
    - {tau: 0.05, M: 64, l2: 1.984E-02, h1: 1.159E-01}
  discrepancies:
    - verdict: not-reproduced
      reading: caption
      error: l2
      ratio: [0.78, 1]
      because: The error at t = 1 is smaller than the largest over time, which is what is printed.
    - verdict: not-reproduced
      reading: caption
      error: h1
      ratio: [0.9, 3.6]
      because: >
        The column is not the H1 norm of the error, which has order 1. It behaves as the
        seminorm against the nodal interpolant, which has order 2 on these meshes.
