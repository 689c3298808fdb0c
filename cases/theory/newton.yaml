format: 1
title: Newton's method solves the nonlinear equations
description: >
  With small steps, one Newton iteration keeps the order of any scheme. Here there is one long step,
  and the solution is linear in t, so that implicit Euler has no error in time. Whatever Newton's
  method leaves unsolved then stops the convergence in h.
fields:
  u:
    exact: (1 + t)*sin(3*x + 1)/2
    diffusivity: 1 + u^2
    source: u*u_x - u^3
mesh: {shape: interval, n: M}
time: {end: 1, step: 1}
method: {nonlinear: implicit}
sweep: {M: [16, 32, 64]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
