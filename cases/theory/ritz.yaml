format: 1
title: The Ritz projection as initial value
description: >
  After one very short step the error is that of the initial value. The Ritz projection is
  optimal in L2 and H1, and differs from the interpolant by O(h²) in L2.
fields:
  u:
    exact: exp(-t)*sin(2*x + y + 1)*cos(x - 2*y)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2)/(2 + u^2)
mesh: {file: ../meshes/disk-16.msh, refine: K}
time: {end: 1e-9, step: 1e-9}
method: {initial: ritz}
sweep: {K: [2, 3, 4]}
errors:
  l2: {}
  h1: {norm: h1}
  gap: {against: interpolant}
expect:
  - {error: l2, along: K}
  - {error: h1, along: K}
  - {error: gap, along: K, order: 2}
