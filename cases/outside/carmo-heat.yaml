format: 1
title: Crank–Nicolson from two initial values, from B. Carmo's course notes
description: >
  The published numbers are B. Carmo's. The error is the largest over all steps, and t = 0 counts.
fields:
  u: {exact: exp(-t)*sin(pi*x)/pi^2, source: -u}
mesh: {shape: interval, n: n}
time: {end: 1, step: 1/n}
method: {scheme: crank-nicolson, nonlinear: implicit, quadrature: 9, initial: start}
sweep: {start: [interpolant, l2], n: [4, 8, 16, 32, 64, 128]}
errors: {l2: {over_time: max, from_start: true}}
expect:
  - {error: l2, along: n}
published:
  source: B. Carmo, bacarmo/Elementos_Finitos, Calor_1D_equacao1.ipynb
  tolerance: 0 # every printed digit
  rows:
    - {start: interpolant, n: 4, l2: 3.98034e-3}
    - {start: interpolant, n: 8, l2: 1.0052e-3}
    - {start: interpolant, n: 16, l2: 2.51949e-4}
    - {start: interpolant, n: 32, l2: 6.33036e-5}
    - {start: interpolant, n: 64, l2: 1.58247e-5}
    - {start: interpolant, n: 128, l2: 3.9563e-6}
    - {start: l2, n: 4, l2: 4.16962e-3}
    - {start: l2, n: 8, l2: 8.54485e-4}
    - {start: l2, n: 16, l2: 2.0846e-4}
    - {start: l2, n: 32, l2: 5.19654e-5}
    - {start: l2, n: 64, l2: 1.29677e-5}
    - {start: l2, n: 128, l2: 3.2414e-6}
