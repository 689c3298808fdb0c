format: 1
title: Richards' equation for soil moisture, with gravity
constants: {alpha: 2}
fields:
  w:
    exact: 0.5 + 0.3*sin(2*x + t)*cos(2*y)
    diffusivity: 0.2*exp(alpha*w)
    source: 3*w^2*w_y
    boundary: {x0: neumann, x1: neumann}
mesh: {shape: square, n: M}
time: {end: 0.5, step: 1/M^2}
sweep: {M: [8, 16, 32]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
