format: 1
title: With a lumped mass, a Fisher–KPP front stays between 0 and 1
description: >
  Lumping gives an M-matrix, and so a discrete maximum principle. The control has the consistent mass
  matrix, which undershoots ahead of a steep front when the step is short.
fields:
  u:
    initial: if(x < 0.26, 1, 0)
    diffusivity: 0.001
    source: old(u*(1 - u))
    boundary: {x0: {dirichlet: 1}, x1: neumann}
mesh: {shape: interval, n: 40}
time: {end: 4, step: 0.02}
method: {mass: lumped}
quantities: {lowest: {min: u}, highest: {max: u}}
expect:
  - {gate: between, quantity: lowest, low: 0}
  - {gate: between, quantity: highest, high: 1}
readings:
  consistent:
    method: {mass: consistent}
    expect: [{gate: between, quantity: lowest, low: 0, fails: violated}]
