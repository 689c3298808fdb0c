format: 1
title: Three Runge–Kutta schemes, from MOOSE's tests of its time integrators
description: >
  The published numbers are those of the MOOSE project. Q2 holds the solution exactly, so all of the
  error is in time. The boundary data change with time, so sdirk3 falls toward order 2.
fields:
  u: {exact: t^3*(x^2 + y^2)}
mesh: {shape: square, cell: quadrilateral, n: 4, scale: 2, shift: [-1, -1]}
time: {end: 1, step: 1/N}
method: {degree: 2, scheme: s}
sweep: {s: [trapezoidal, sdirk2, sdirk3], N: [2, 4, 8, 16, 32]}
errors: {l2: {}}
expect:
  - {error: l2, along: N, at: {s: trapezoidal}}
published:
  source: MOOSE, test/tests/time_integrators/convergence, implicit_plot.py
  tolerance: 0 # every printed digit
  rows:
    - {s: trapezoidal, N: 2, l2: 1.556546e-2}
    - {s: trapezoidal, N: 4, l2: 4.021001e-3}
    - {s: trapezoidal, N: 8, l2: 1.009290e-3}
    - {s: trapezoidal, N: 16, l2: 2.521688e-4}
    - {s: trapezoidal, N: 32, l2: 6.302999e-5}
    - {s: sdirk2, N: 2, l2: 1.715309e-2}
    - {s: sdirk2, N: 4, l2: 6.981537e-3}
    - {s: sdirk2, N: 8, l2: 2.298552e-3}
    - {s: sdirk2, N: 16, l2: 6.763307e-4}
    - {s: sdirk2, N: 32, l2: 1.861684e-4}
    - {s: sdirk3, N: 2, l2: 6.367834e-3}
    - {s: sdirk3, N: 4, l2: 3.199227e-3}
    - {s: sdirk3, N: 8, l2: 1.041283e-3}
    - {s: sdirk3, N: 16, l2: 2.707764e-4}
    - {s: sdirk3, N: 32, l2: 6.023444e-5}
