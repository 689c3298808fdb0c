format: 1
title: Example 5.2 on the disk, with fixed steps
description: >
  The paper prints the solution's argument as x + y - t on the unit disk, and that does not give its
  numbers. We infer a misprint for x + 2y - t, on the disk of diameter 1; the authors have not
  confirmed it. The evidence is the part of the error that is proportional to τ, which hardly depends
  on the mesh. At M = 128 the printed values give it the coefficients 1.0717 (L2) and 7.7129 (H1), and
  x + 2y - t gives 1.0704 and 7.7129. Only whole coefficients were tried, and the mirror image
  2x + y - t, with u and v exchanged, fits equally. The authors' meshes were random, so each printed
  value stands against the range over 24 evenly spaced turns of ours.
fields:
  u:
    exact: sech(x+2*y-t)^2
    source: -(u*u_x + v*u_y)
  v:
    exact: cosh(x+2*y-t)^2
    source: -(u*v_x + v*v_y)
mesh: {file: '../meshes/disk-{M}.msh', rotate: turn, scale: 0.5, shift: [0.5, 0.5]}
time: {end: 1, step: tau}
# On the finest mesh, assembly by a rule of degree 5 changes no error before its eighth digit.
method: {degree: 1, quadrature: 'if(M < 128, 6, 5)'}
sweep:
  tau: [0.005, 0.01, 0.025]
  M: [32, 64, 128]
  turn: [0, 15, 30, 45, 60, 75, 90, 105, 120, 135, 150, 165,
         180, 195, 210, 225, 240, 255, 270, 285, 300, 315, 330, 345]
errors:
  l2: {norm: l2, quadrature: 6}
  h1: {norm: h1-semi, against: interpolant}
expect:
  - {error: l2, along: tau, at: {M: 128, turn: 0}, order: 1}
  # At τ = 0.005 the mesh gives half of this error. The printed column sinks too, from 0.92 to 0.69.
  - {error: h1, along: tau, at: {M: 128, turn: 0}, order: 1, fails: limited-by-other-step}
readings:
  printed-argument:
    title: The same, with the argument x + y - t that the paper prints
    fields: &printed {u: {exact: sech(x+y-t)^2}, v: {exact: cosh(x+y-t)^2}}
    expect: {error: l2, along: tau, at: {M: 128, turn: 0}, order: 1}
  caption:
    title: As the caption describes it
    fields: *printed
    mesh: {rotate: ~, scale: 1, shift: ~}
    method: {quadrature: 10}
    errors:
      l2: {quadrature: 10}
      h1: {norm: h1, against: exact}
published:
  source: Li and Sun, Table 4
  reading: Best reading, with the argument x + 2y - t that we infer, on the disk of diameter 1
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
    - verdict: within-spread
      reading: main
      within: 0.005
      because: >
        The turns of one mesh are a sample of meshes, so the authors' may lie a little outside their
        range. The margin is small beside the ranges themselves, which reach 40% on the coarsest mesh.
    - verdict: not-reproduced
      reading: printed-argument
      ratio: [0.08, 0.19]
      because: No turn comes near, so it is the argument that decides, and not the freedom of the mesh.
    - verdict: not-reproduced
      reading: caption
      ratio: [17, 68]
      because: On the unit disk that the paper states, the errors are many times the printed ones.
