format: 1
title: Unconditional convergence in 3D
description: >
  One constant bounds error / (τ + h^(r+1)) however τ compares with h², and the W1,inf norm of the
  solution stays bounded (Theorem 3.1). The case step-restricted is the control.
fields:
  u:
    exact: 64*x*(1-x)*y*(1-y)*z*(1-z)*sin(x + 2*y - z + 2*t)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2 + u_z^2)/(4 + u^2)
mesh: {shape: cube, n: M}
time: {end: 0.5, step: 0.5/N}
method: {initial: ritz, quadrature: 5}
sweep: {M: [3, 6, 12], N: [1, 5, 25, 125, 625]}
errors:
  l2: {over_time: max}
  h1: {norm: h1, over_time: max}
  size: {norm: w1inf, against: zero, over_time: max}
expect:
  - {gate: unconditional, error: l2, along: M, across: N}
  - {gate: unconditional, error: h1, along: M, across: N}
  - {gate: bounded, error: size, along: M, across: N}
