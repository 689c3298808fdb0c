# The lagged flux is unstable at the larger steps, so the error then drops steeply.
title: furnace 1d p3 periodic transient peclet5 bdf3 in-time
format: 1
constants: {L: 0.1, P: 10000.0, u0: 900, du: 600, C: 3600000.0, k: 3.6}
fields:
  u:
    exact: u0 + du*sin(2*pi*x/L + 1)*cos(2*t/P)
    diffusivity: k*exp(u/u0 - 1)
    capacity: C*(1 + 0.3*u/u0)
    flux: [5*k/L*u]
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
