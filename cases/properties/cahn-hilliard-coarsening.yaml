format: 1
title: Cahn–Hilliard coarsening, with Eyre's splitting
description: >
  A nearly uniform mixture separates into phases, whose regions then merge. The energy falls at every
  step, and the mass stays. In the first control the walls leak. In the second the whole potential is
  explicit, and its long steps raise the energy.
constants: {eps: 0.03}
fields:
  u:
    initial: -0.2 + 0.05*(cos(5*pi*x)*cos(4*pi*y) + cos(3*pi*x)*cos(7*pi*y) + cos(6*pi*x)*cos(pi*y))
    diffusivity: 0
    flux: [-mu_x, -mu_y]
    boundary: {x0: neumann, x1: neumann, y0: neumann, y1: neumann}
  mu:
    capacity: 0
    diffusivity: 0
    flux: [eps^2*u_x, eps^2*u_y]
    source: u^3 - old(u) - mu
    boundary: {x0: neumann, x1: neumann, y0: neumann, y1: neumann}
mesh: {shape: square, n: 32}
time: {end: 0.5, step: 0.5/N, grading: 2}
sweep: {N: [40]}
quantities:
  mass: {integral: u}
  energy: {integral: eps^2*(u_x^2 + u_y^2)/2 + (u^2 - 1)^2/4}
expect:
  - {gate: conserved, quantity: mass}
  - {gate: decreasing, quantity: energy}
output: {picture: true}
readings:
  leaking:
    mesh: {n: 8}
    fields: {u: {boundary: {x1: {neumann: 0.01}}}}
    expect: [{gate: conserved, quantity: mass, fails: violated}]
  explicit:
    mesh: {n: 16}
    time: {end: 0.7, step: 4/N, grading: 1}
    fields: {mu: {source: old(u^3 - u) - mu}}
    expect: [{gate: decreasing, quantity: energy, fails: violated}]
