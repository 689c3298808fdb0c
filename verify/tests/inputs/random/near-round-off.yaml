# Refinement ends where round-off flattens the error.
title: chip 1d p2 periodic transient peclet20 bdf3 in-time
format: 1
constants: {L: 0.001, P: 0.01, u0: 300, du: 20, C: 1600000.0, k: 160.0}
fields:
  u:
    exact: u0 + du*sin(2*pi*x/L + 1)*(1 - exp(-2*t/P))
    diffusivity: k
    capacity: C*(1 + 0.3*u/u0)
    flux: [20*k/L*u^2/u0/2]
    source: -C/P*u0*((u/u0)^4 - 1)/10
    boundary: {}
mesh:
  shape: interval
  n: 64
  scale: L
  periodic: [x]
method: {degree: 3, scheme: bdf3}
sweep:
  M: [8, 16, 32]
expect:
- {error: l2, along: M}
time: {end: P, step: P/M}
