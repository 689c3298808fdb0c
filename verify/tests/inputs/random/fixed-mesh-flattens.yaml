# The error of the fixed mesh lowers the order in time evenly.
title: solute 2d p1 periodic transient tensor10 peclet5 elliptic euler in-time
format: 1
constants: {L: 0.001, P: 1000.0, u0: 0.002, du: 0.001, C: 1, k: 2.0e-10}
fields:
  u:
    exact: u0 + du*sin(2*pi*x/L + 1)*exp(-y/L)*cos(2*t/P)
    diffusivity:
    - [k/1, 0]
    - [0, k/10]
    capacity: C
    flux: [5*k/L*u, 0]
    source: C/P*u*(1 - u/u0) + C/P*du*v/(1 + v)
    boundary:
      y1: {robin: 2*k/L}
  v: {exact: 1000.0*(2 + sin(2*pi*x/L + 1)*sin(2*y/L + 1)*cos(2*t/P)), diffusivity: L^2/P*(1 + u/u0/4), source: -v*u/u0/P,
    capacity: 0}
mesh:
  shape: square
  n: 12
  scale: L
  periodic: [x]
method: {degree: 3, scheme: euler}
sweep:
  M: [8, 16, 32]
expect:
- {error: l2, along: M}
time: {end: P, step: P/M}
