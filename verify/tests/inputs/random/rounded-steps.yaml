# Rounding up the number of steps bends the order in time.
title: furnace 2d p3 plain transient coupled bdf3
format: 1
constants: {L: 0.1, P: 10000.0, u0: 900, du: 600, C: 3600000.0, k: 0.72}
fields:
  u:
    exact: u0 + du*cos(1*x/L + 0.3)*sin(2*y/L + 1)*(1 - exp(-2*t/P))
    diffusivity: k*(u/u0)^1.5
    capacity: C*(1 + 0.3*u/u0)
    boundary:
      x1: {robin: 2*k/L}
    source: 0 + C/P*du*v/(1 + v)
  v: {exact: 0.025*(2 + sin(3*x/L + 0.3)*cos(1*y/L + 0.5)*exp(-t/P)), diffusivity: L^2/P*(1 + u/u0/4), source: -v*u/u0/P}
mesh: {shape: square, n: M, scale: L}
method: {degree: 3, scheme: bdf3}
sweep:
  M: [4, 8, 16]
expect:
- {error: l2, along: M}
- {error: h1, along: M}
time: {end: P, step: P/ceil(M^1.33)}
