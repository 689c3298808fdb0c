format: 1
title: Allen–Cahn, with a moving front
constants: {eps: 0.2}
fields:
  u:
    exact: tanh((x + y/2 - 0.5 - t/2)/eps)
    source: (u - u^3)/eps^2
    boundary: {x0: neumann, x1: neumann, y0: neumann, y1: neumann}
mesh: {shape: square, n: M}
time: {end: 0.125, step: 1/(16*M)}
method: {scheme: bdf2, nonlinear: linearized}
sweep: {M: [16, 32, 64]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
