format: 1
title: Example 5.2 on the disk, with τ = 1/M²
description: >
  The paper prints the solution's argument as x + y - t on the unit disk, and that does not give its
  numbers. They fit x + 2y - t on the disk of diameter 1. We infer this from Table 4, which gives the
  evidence; the authors have not confirmed it. The rows are labelled M = 16, 32, 64, but the text
  says 32, 64, 128 and the first row continues Table 4's M = 32. So the meshes have 2M boundary
  points, and the step comes from the label. The authors' meshes were random, so each printed value
  stands against the range over 24 evenly spaced turns of ours.
constants: {N: 2*M}
fields:
  u:
    exact: sech(x+2*y-t)^2
    source: -(u*u_x + v*u_y)
  v:
    exact: cosh(x+2*y-t)^2
    source: -(u*v_x + v*v_y)
mesh: {file: '../meshes/disk-{N}.msh', rotate: turn, scale: 0.5, shift: [0.5, 0.5]}
time: {end: 1, step: 1/M^2}
# On the finest mesh, assembly by a rule of degree 5 changes no error before its eighth digit.
method: {degree: 1, quadrature: 'if(N < 128, 6, 5)'}
sweep:
  M: [16, 32, 64]
  turn: [0, 15, 30, 45, 60, 75, 90, 105, 120, 135, 150, 165,
         180, 195, 210, 225, 240, 255, 270, 285, 300, 315, 330, 345]
errors:
  l2: {norm: l2, quadrature: 6}
  h1: {norm: h1-semi, against: interpolant}
expect:
  - {error: l2, along: M, at: {turn: 0}, order: 2}
readings:
  caption:
    title: As the caption describes it
    constants: {N: M}
    fields: {u: {exact: sech(x+y-t)^2}, v: {exact: cosh(x+y-t)^2}}
    mesh: {rotate: ~, scale: 1, shift: ~}
    method: {quadrature: 10}
    errors:
      l2: {quadrature: 10}
      h1: {norm: h1, against: exact}
    output: {mesh: true} # the paper's Figure 1
published:
  source: Li and Sun, Table 3
  reading: Best reading, with the argument x + 2y - t that we infer, on the disk of diameter 1
  rows:
    - {M: 16, l2: 2.138E-02, h1: 1.596E-01}
    - {M: 32, l2: 4.845E-03, h1: 7.534E-02}
    - {M: 64, l2: 1.314E-03, h1: 3.633E-02}
  rates: {l2: 2.01, h1: 1.06}
  rates_from: first-and-last
  discrepancies:
    - verdict: within-spread
      reading: main
      within: 0.005
      because: >
        The turns of one mesh are a sample of meshes, so the authors' may lie a little outside their
        range. The margin is that of Table 4.
    - verdict: not-reproduced
      reading: caption
      ratio: [74, 212]
      because: On the unit disk that the paper states, the errors are many times the printed ones.
    - verdict: not-reproduced
      reading: caption
      of: rates
      ratio: [0.79, 0.96]
      because: The errors differ from the printed ones, and so do their rates.
