format: 1
title: Example 5.3 on the cube, with τ = 8/M²
description: >
  The printed values come close, but the stated problem did not give them. Extrapolated to h = 0, the
  printed error in time is 0.93 (L2) and 0.89 (H1) of the stated problem's. No mesh or quadrature
  changes that part, so the equation, the solution or the scheme differed from the text. The nodal
  diffusivity comes closest, which may be chance. The printed rates repeat those of Table 1.
fields:
  u:
    exact: 100*x*(1-x)*y*(1-y)*z*(1-z)*sin(x+2*y-z)*t*exp(-t)
    diffusivity: 1 + sin(u)^2
    source: (u_x^2 + u_y^2 + u_z^2)^2/(1+u)
mesh: {shape: cube, n: M}
time: {end: 1, step: 8/M^2}
# These rules give the errors of degree 8 to seven digits, in a half and a third of the points.
method: {degree: 1, diffusivity: nodal, quadrature: 'if(M < 32, 6, 5)'}
sweep: {M: [8, 16, 32]}
errors:
  l2: {norm: l2, quadrature: 6}
  h1: {norm: h1-semi, against: interpolant}
expect:
  - {error: l2, along: M, order: 2}
  - {error: h1, along: M, order: 2}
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
  source: Li and Sun, Table 5
  reading: Closest reading, with nodal diffusivity and H1 against the interpolant
  labels: {τ: '8/{M}²', h: '1/{M}'}
  rows:
    - {M: 8, l2: 2.094E-02, h1: 8.379E-02}
    - {M: 16, l2: 4.996E-03, h1: 1.983E-02}
    - {M: 32, l2: 1.220E-03, h1: 4.755E-03}
  rates: {l2: 2.08, h1: 2.06}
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
      ratio: [3.3, 14.9]
      because: >
        The column is not the H1 norm of the error, which has order 1. It behaves as the
        seminorm against the nodal interpolant, which has order 2 on these meshes.
    - verdict: not-reproduced
      reading: caption
      of: rates
      error: h1
      ratio: [0.45, 0.55]
      because: The H1 error of linear elements has order 1, not 2.
    - verdict: close
      of: rates
      within: 0.02
      because: >
        The printed rates are those of Table 1 again. The printed L2 errors give 2.03, which is 2%
        less.
