format: 1
title: A heated plate with no exact solution converges to itself
description: >
  One error is taken against the next finer run, and two against a fixed fine run whose mesh is not
  nested with the others. The heat that leaves through one side gets a grid convergence study. The
  control claims one order more than degree 1 has.
fields:
  u:
    initial: 0
    diffusivity: 1 + u/2
    source: 20*t*exp(x)*sin(pi*y)^2
    boundary: {x0: {dirichlet: t^2*sin(pi*y)^2}, x1: {robin: 2, value: t^2}, y0: neumann, y1: neumann}
mesh: {shape: square, n: M}
time: {end: 0.5, step: 0.1}
method: {scheme: bdf2}
sweep: {M: [8, 16, 32]}
errors:
  next: {against: {M: 2*M}}
  fixed: {against: {M: 75}}
  slope: {norm: h1-semi, against: {M: 75}}
quantities:
  loss: {integral: 2*u - t^2, over: x1}
expect:
  - {error: next, along: M}
  - {error: fixed, along: M}
  - {error: slope, along: M}
  - {quantity: loss, along: M, order: 2}
  - {error: next, along: M, order: 3, fails: too-low}
