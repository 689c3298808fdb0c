format: 1
title: Eyre's splitting lowers the Allen–Cahn energy at any step
description: >
  The concave part of the energy is explicit, and the convex part is implicit. The control takes all
  of the reaction from the last step, and a long step then raises the energy.
constants: {eps: 0.1}
fields:
  u:
    initial: 0.3*cos(pi*x)*cos(2*pi*y) + 0.1
    diffusivity: eps^2
    source: old(u) - u^3
    boundary: {x0: neumann, x1: neumann, y0: neumann, y1: neumann}
mesh: {shape: square, n: 24}
time: {end: 12, step: tau}
sweep: {tau: [1.5, 0.5, 0.1]}
quantities:
  energy: {integral: eps^2*(u_x^2 + u_y^2)/2 + (u^2 - 1)^2/4}
expect:
  - {gate: decreasing, quantity: energy}
readings:
  explicit:
    fields: {u: {source: old(u - u^3)}}
    expect: [{gate: decreasing, quantity: energy, fails: violated}]
