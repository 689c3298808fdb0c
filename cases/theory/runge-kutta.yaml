format: 1
title: Runge–Kutta schemes reach their order in time
description: >
  The elements hold the solution exactly, and no Dirichlet data cause order reduction. Each control
  claims one order more than its scheme has. The readings add a storage and a capacity.
fields:
  u:
    exact: (2 + sin(2*t))*(1 + x^2*(3 - 2*x)/4)
    diffusivity: (1 + u/4)/100
    source: -u^2/4
    boundary: {x0: neumann, x1: {robin: 0.01}}
mesh: {shape: interval, n: 2}
time: {step: 1/N}
method: {degree: 3, scheme: s}
sweep: {s: [trapezoidal, sdirk2, sdirk3], N: [16, 32, 64, 128]}
errors: {l2: {over_time: max}}
expect:
  - {error: l2, along: N}
  - {error: l2, along: N, at: {s: sdirk3}, order: 3}
  - {error: l2, along: N, at: {s: trapezoidal}, order: 3, fails: too-low}
  - {error: l2, along: N, at: {s: sdirk2}, order: 3, fails: too-low}
  - {error: l2, along: N, at: {s: sdirk3}, order: 4, fails: too-low}
readings:
  storage:
    fields: {u: {storage: u + u^2/4}}
    expect: [{error: l2, along: N}, {error: l2, along: N, at: {s: sdirk3}, order: 3}]
  capacity:
    fields: {u: {capacity: 1 + u/2}}
    expect: [{error: l2, along: N}, {error: l2, along: N, at: {s: sdirk3}, order: 3}]
