# The lagged flux is unstable, and the error grows without blowing up.
title: chip 2d p3 periodic transient peclet5 coupled bdf4
format: 1
constants: {L: 0.001, P: 0.01, u0: 300, du: 20, C: 1600000.0, k: 160.0}
fields:
  u:
    exact: u0 + du*sin(2*pi*x/L + 1)*cos(1*y/L + 0.5)*1/(1 + t/P)
    diffusivity: k*exp(u/u0 - 1)
    capacity: C*(1 + 0.3*u/u0)
    flux: [5*k/L*u, 0]
    source: -C/P*u0*((u/u0)^4 - 1)/10 + C/P*du*v/(1 + v)
    boundary: {}
  v: {exact: 1000.0*(2 + sin(2*pi*x/L + 1)*exp(-y/L)*1/(1 + t/P)), diffusivity: L^2/P*(1 + u/u0/4), source: -v*u/u0/P}
mesh:
  shape: square
  n: M
  scale: L
  periodic: [x]
method: {degree: 3, scheme: bdf4}
sweep:
  M: [4, 8, 16]
expect:
- {error: l2, along: M}
- {error: h1, along: M}
time: {end: P, step: P/M}
