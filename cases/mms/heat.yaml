format: 1
title: Heat conduction with k(T), and convective cooling
constants: {k0: 1, beta: 0.5}
fields:
  T:
    exact: 1 + exp(-t)*sin(2*x + 1)*cos(3*y)
    diffusivity: k0*(1 + beta*T)
    boundary: {x1: {robin: 2}, y0: neumann}
mesh: {shape: square, n: M}
time: {end: 0.5, step: 1/M^2}
sweep: {M: [8, 16, 32]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
output: {history: true, vtu: true}
