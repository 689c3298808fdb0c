format: 1
title: Two-step schemes start without losing their order
description: >
  The error of the first step alone, which must have order 3. Later steps would damp a first-order
  start until it hid within a global order of 2. The solution has no flux or diffusion to speak of,
  so that stiffness does not blur the local order.
fields:
  u:
    exact: (1 + x)*exp(-t)*cos(2*t + 1)
    diffusivity: 1e-6
    source: u^2
    boundary: {x0: neumann, x1: neumann}
mesh: {shape: interval, n: 4}
time: {end: 1/N, step: 1/N}
method: {scheme: S}
sweep: {S: [crank-nicolson, bdf2], N: [20, 40, 80]}
errors: {l2: {}}
expect:
  - {error: l2, along: N, order: 3}
