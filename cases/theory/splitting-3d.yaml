format: 1
title: The error splitting in 3D
description: >
  The error is split at the time-discrete solution, which has the same step and elements two degrees
  higher. The spatial part is O(h²) with a constant that does not depend on τ, and the temporal part
  is O(τ) in H1 (Theorem 3.2).
fields:
  u:
    exact: 64*x*(1-x)*y*(1-y)*z*(1-z)*sin(x + 2*y - z + 2*t)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2 + u_z^2)/(4 + u^2)
mesh: {shape: cube, n: M}
time: {end: 0.5, step: 0.5/N}
method: {initial: ritz}
sweep: {N: [4, 8, 16], M: [5, 7, 9]}
errors:
  spatial: {against: time-discrete, over_time: max}
  temporal: {norm: h1, of: time-discrete, over_time: max}
expect:
  - {error: spatial, along: M}
  - {gate: uniform, error: spatial, along: M, across: N}
  - {error: temporal, along: N, at: {M: 9}}
