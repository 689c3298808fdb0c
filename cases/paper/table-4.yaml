format: 1
title: Example 5.2 on the disk, with fixed steps
description: >
  This table is not reproduced. The plateaus that it is meant to show do appear.
fields:
  u:
    exact: sech(x+y-t)^2
    source: -(u*u_x + v*u_y)
  v:
    exact: cosh(x+y-t)^2
    source: -(u*v_x + v*v_y)
mesh: {file: '../meshes/disk-{M}.msh', scale: 0.5, shift: [0.5, 0.5]}
time: {end: 1, step: tau}
method: {degree: 1, quadrature: 10}
sweep: {tau: [0.005, 0.01, 0.025], M: [32, 64, 128]}
errors:
  l2: {norm: l2, over_time: max}
  h1: {norm: h1-semi, against: interpolant, over_time: max}
expect:
  - {error: l2, along: tau, at: {M: 128}, order: 1}
  - {error: h1, along: tau, at: {M: 128}, order: 1}
readings:
  caption:
    title: As the caption describes it
    mesh: {scale: 1, shift: ~}
    errors:
      l2: {over_time: final}
      h1: {norm: h1, against: exact, over_time: final}
alternatives:
  linearized: {method: {nonlinear: linearized}}
  implicit: {method: {nonlinear: implicit}}
  centred: {mesh: {shift: [0, 0]}}
  rings: {mesh: {file: ~, shape: disk, n: M}}
published:
  source: Li and Sun, Table 4
  reading: Closest reading, on the disk of diameter 1 centred at (1/2, 1/2)
  labels: {τ: '{tau}', M: '{M}'}
  rows:
    - {tau: 0.005, M: 32, l2: 2.112E-02, h1: 1.644E-01}
    - {tau: 0.005, M: 64, l2: 5.493E-03, h1: 8.883E-02}
    - {tau: 0.005, M: 128, l2: 4.882E-03, h1: 5.508E-02}
    - {tau: 0.010, M: 32, l2: 2.078E-02, h1: 1.897E-01}
    - {tau: 0.010, M: 64, l2: 9.551E-03, h1: 1.158E-01}
    - {tau: 0.010, M: 128, l2: 1.020E-02, h1: 8.863E-02}
    - {tau: 0.025, M: 32, l2: 2.741E-02, h1: 2.862E-01}
    - {tau: 0.025, M: 64, l2: 2.520E-02, h1: 2.228E-01}
    - {tau: 0.025, M: 128, l2: 2.654E-02, h1: 2.051E-01}
  discrepancies:
    - verdict: not-reproduced
      reading: main
      ratio: [0.49, 0.97]
      because: >
        No reading has been found that matches. This one comes closest, and the paper's own
        meshes are unknown.
    - verdict: not-reproduced
      reading: caption
      ratio: [17, 68]
      because: On the unit disk that the paper states, the errors are many times the printed ones.
