format: 1
title: A rod whose conductivity grows with its temperature
fields:
  u:
    exact: exp(-t)*sin(3*x + 1)
    diffusivity: 1 + u^2
mesh: {shape: interval, n: M}
time: {end: 0.25, step: 1/M^2}
sweep: {M: [8, 16, 32]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
