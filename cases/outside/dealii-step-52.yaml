format: 1
title: Implicit Runge–Kutta schemes for neutron diffusion, from deal.II's step-52
description: >
  The published numbers are those of the deal.II project. Its error is the Euclidean norm of the
  33 × 33 nodal errors. That is 33 times their root mean square, so the solution here is 33 times
  theirs. The implicit midpoint rule is crank-nicolson with implicit terms.
fields:
  u:
    exact: 33*10*sin(pi*t/10)*(5*x - x^2)
    diffusivity: 1/30
    source: -u
    boundary: {y0: neumann, y1: neumann}
mesh: {shape: square, cell: quadrilateral, n: 16, scale: 5}
time: {end: 10, step: 10/200}
method: {degree: 2, scheme: s, nonlinear: implicit}
sweep: {s: [euler, crank-nicolson, trapezoidal, sdirk2]}
errors: {nodal: {norm: nodal-rms}}
published:
  source: The deal.II tutorial, step-52
  tolerance: 0 # every printed digit
  rows:
    - {s: euler, nodal: 1.03428}
    - {s: crank-nicolson, nodal: 8.62702e-3}
    - {s: trapezoidal, nodal: 8.62675e-3}
    - {s: sdirk2, nodal: 4.2349e-3}
