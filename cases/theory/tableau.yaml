format: 1
title: Tableaux of one's own reach their order in time
description: >
  Crouzeix's scheme of order 3 is not stiffly accurate. The readings take the classical explicit
  scheme of order 4, and TR-BDF2, whose first stage is explicit. The control claims one order more.
constants: {g: 1/2 + sqrt(3)/6, d: 1 - 1/sqrt(2), w: sqrt(2)/4}
fields:
  u:
    exact: (2 + sin(2*t))*(1 + x^2*(3 - 2*x)/4)
    diffusivity: (1 + u/4)/100
    source: -u^2/4
    boundary: {x0: neumann, x1: {robin: 0.01}}
mesh: {shape: interval, n: 2}
time: {step: 1/N}
method:
  degree: 3
  scheme: {a: [[g], [1 - 2*g, g]], b: [1/2, 1/2], order: 3}
sweep: {N: [32, 64, 128, 256]}
errors: {l2: {over_time: max}}
expect:
  - {error: l2, along: N, order: 3}
  - {error: l2, along: N, order: 4, fails: too-low}
readings:
  classical:
    method:
      scheme: {a: [[0], [1/2, 0], [0, 1/2, 0], [0, 0, 1, 0]], b: [1/6, 1/3, 1/3, 1/6], order: 4}
    expect: [{error: l2, along: N, order: 4}]
  tr-bdf2:
    method:
      scheme: {a: [[0], [d, d], [w, w, d]], b: [w, w, d], order: 2}
    expect: [{error: l2, along: N}]
