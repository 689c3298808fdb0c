format: 1
title: Unconditional convergence in 2D
description: >
  One constant bounds error / (τ + h^(r+1)) however τ compares with h², and the W1,inf norm of the
  solution stays bounded (Theorem 3.1). The case step-restricted is the control.
fields:
  u:
    exact: 16*x*(1-x)*y*(1-y)*sin(x + 2*y + 2*t)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2)/(4 + u^2)
mesh: {shape: square, n: M}
time: {end: 0.5, step: 0.5/N}
method: {degree: r, initial: ritz}
sweep: {r: [1, 2], M: [4, 8, 16, 32], N: [2, 8, 32, 128, 512]}
errors:
  l2: {over_time: max}
  h1: {norm: h1, over_time: max}
  size: {norm: w1inf, against: zero, over_time: max}
expect:
  - {gate: unconditional, error: l2, along: M, across: N}
  - {gate: unconditional, error: h1, along: M, across: N}
  - {gate: bounded, error: size, along: M, across: N}
