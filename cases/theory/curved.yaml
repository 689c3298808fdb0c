format: 1
title: Curved cells keep the order on the disk, and straight cells lose it
description: >
  The data are zero on the true circle, as in Section 2 of the paper. Straight cells move the
  boundary by O(h²), which caps the L2 order at 2 whatever the degree.
fields:
  u:
    exact: (1 - x^2 - y^2)*exp(x - t)*cos(2*y)
    diffusivity: 1 + u^2
    boundary: {circle: {dirichlet: 0}}
mesh: {shape: disk, n: M, curved: C}
time: {end: 0.002, step: 0.0001}
method: {degree: r, scheme: bdf2}
sweep: {C: [yes, no], r: [2, 3, 4], M: [18, 36, 72]}
expect:
  - {error: l2, along: M, at: {C: yes}}
  - {error: h1, along: M, at: {C: yes}}
  - {error: l2, along: M, at: {C: no}, fails: too-low}
# The smallest errors are near round-off, and builds differ in them by 6e-8.
baseline: {tolerance: 1e-5}
