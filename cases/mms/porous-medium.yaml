format: 1
title: The porous medium equation, with a solution that stays positive
constants: {m: 3}
fields:
  u:
    exact: 1 + exp(-t)*sin(pi*x)*cos(2*y)/2
    diffusivity: m*u^(m - 1)
mesh: {shape: square, n: M}
time: {end: 0.5, step: 1/M^2}
sweep: {M: [8, 16, 32]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
