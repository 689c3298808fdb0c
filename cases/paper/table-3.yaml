format: 1
title: Example 5.2 on the disk, with τ = 1/M²
description: >
  This table is not reproduced. Its rows are labelled M = 16, 32, 64, but the text says 32, 64, 128
  and the first row continues Table 4's M = 32. So the closest reading has 2M boundary points, and
  takes the step from the label.
constants: {N: 2*M}
fields:
  u:
    exact: sech(x+y-t)^2
    source: -(u*u_x + v*u_y)
  v:
    exact: cosh(x+y-t)^2
    source: -(u*v_x + v*v_y)
mesh: {file: '../meshes/disk-{N}.msh', scale: 0.5, shift: [0.5, 0.5]}
time: {end: 1, step: 1/M^2}
method: {degree: 1, quadrature: 10}
sweep: {M: [16, 32, 64]}
errors:
  l2: {norm: l2, over_time: max}
  h1: {norm: h1-semi, against: interpolant, over_time: max}
expect:
  - {error: l2, along: M, order: 2}
readings:
  caption:
    title: As the caption describes it
    constants: {N: M}
    mesh: {scale: 1, shift: ~}
    errors:
      l2: {over_time: final}
      h1: {norm: h1, against: exact, over_time: final}
    output: {mesh: true} # the paper's Figure 1
  audited:
    title: With H1 as the caption has it, which fits this table better but not Table 4
    errors:
      h1: {norm: h1, against: exact, over_time: final}
alternatives:
  linearized: {method: {nonlinear: linearized}}
  implicit: {method: {nonlinear: implicit}}
  centred: {mesh: {shift: [0, 0]}}
  rings: {mesh: {file: ~, shape: disk, n: N}}
published:
  source: Li and Sun, Table 3
  reading: Closest reading, on the disk of diameter 1 centred at (1/2, 1/2)
  rows:
    - {M: 16, l2: 2.138E-02, h1: 1.596E-01}
    - {M: 32, l2: 4.845E-03, h1: 7.534E-02}
    - {M: 64, l2: 1.314E-03, h1: 3.633E-02}
  rates: {l2: 2.01, h1: 1.06}
  rates_from: first-and-last
  discrepancies:
    - verdict: not-reproduced
      reading: main
      ratio: [0.48, 0.87]
      because: >
        No reading has been found that matches. This one comes closest, and the paper's own
        meshes are unknown.
    - verdict: not-reproduced
      reading: caption
      ratio: [74, 212]
      because: On the unit disk that the paper states, the errors are many times the printed ones.
    - verdict: not-reproduced
      reading: audited
      ratio: [0.69, 1.01]
      because: >
        The H1 column comes within 10%, but Table 4, on the same meshes, is then up to 5 times off.
    - verdict: not-reproduced
      of: rates
      ratio: [0.79, 0.96]
      because: The errors differ from the printed ones, and so do their rates.
