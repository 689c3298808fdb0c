format: 1
title: Example 5.3 on the cube, with fixed steps
description: >
  The printed values come close, but the stated problem did not give them. Extrapolated to h = 0, the
  printed error in time is 0.93 (L2) and 0.89 (H1) of the stated problem's. No mesh or quadrature
  changes that part, so the equation, the solution or the scheme differed from the text. The nodal
  diffusivity comes closest, which may be chance.
fields:
  u:
    exact: 100*x*(1-x)*y*(1-y)*z*(1-z)*sin(x+2*y-z)*t*exp(-t)
    diffusivity: 1 + sin(u)^2
    source: (u_x^2 + u_y^2 + u_z^2)^2/(1+u)
mesh: {shape: cube, n: M}
time: {end: 1, step: tau}
# These rules give the errors of degree 8 to seven digits, in a half and a third of the points.
method: {degree: 1, diffusivity: nodal, quadrature: 'if(M < 32, 6, 5)'}
sweep: {tau: [0.025, 0.05, 0.1], M: [8, 16, 32]}
errors:
  l2: {norm: l2, quadrature: 6}
  h1: {norm: h1-semi, against: interpolant}
expect:
  # The step's share grows as the mesh is refined, so the order in h must sink.
  - {error: l2, along: M, at: {tau: 0.1}, fails: limited-by-other-step}
  - {error: l2, along: tau, at: {M: 8}, fails: limited-by-other-step}
readings:
  caption:
    title: As the caption describes it
    method: {diffusivity: pointwise}
    errors:
      h1: {norm: h1, against: exact, quadrature: 6}
alternatives:
  linearized: {method: {nonlinear: linearized}}
  implicit: {method: {nonlinear: implicit}}
  coarse-quadrature: {method: {quadrature: 2}}
  midpoint-quadrature: {method: {quadrature: 1}}
published:
  source: Li and Sun, Table 6
  reading: Closest reading, with nodal diffusivity and H1 against the interpolant
  labels: {τ: '{tau}', h: '1/{M}'}
  rows:
    - {tau: 0.025, M: 8, l2: 1.808E-02, h1: 6.327E-02}
    - {tau: 0.025, M: 16, l2: 4.858E-03, h1: 1.879E-02}
    - {tau: 0.025, M: 32, l2: 1.549E-03, h1: 7.156E-03}
    - {tau: 0.05, M: 8, l2: 1.862E-02, h1: 6.707E-02}
    - {tau: 0.05, M: 16, l2: 5.478E-03, h1: 2.357E-02}
    - {tau: 0.05, M: 32, l2: 2.181E-03, h1: 1.206E-02}
    - {tau: 0.1, M: 8, l2: 2.008E-02, h1: 7.762E-02}
    - {tau: 0.1, M: 16, l2: 7.241E-03, h1: 3.759E-02}
    - {tau: 0.1, M: 32, l2: 3.976E-03, h1: 2.668E-02}
  discrepancies:
    - verdict: close
      reading: main
      error: l2
      within: 0.045
      because: >
        No reading matches to the printed digits, and no mesh or quadrature can explain the error in
        time. The tolerance is the gap between the print and DOLFINx under this reading.
    - verdict: close
      reading: main
      error: h1
      within: 0.095
      because: As for l2.
    - verdict: close
      reading: caption
      error: l2
      within: 0.09
      because: The gap between the print and DOLFINx, with the diffusivity at quadrature points.
    - verdict: not-reproduced
      reading: caption
      error: h1
      ratio: [2.8, 9.9]
      because: >
        The column is not the H1 norm of the error, which has order 1. It behaves as the
        seminorm against the nodal interpolant, which has order 2 on these meshes.
