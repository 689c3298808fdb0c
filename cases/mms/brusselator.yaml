format: 1
title: The Brusselator, a reaction–diffusion pair
constants: {A: 1, B: 3}
fields:
  u:
    exact: 1 + cos(pi*x)*cos(pi*y)*sin(2*t + 1)/2
    diffusivity: 0.5
    source: A - (B + 1)*u + u^2*v
  v:
    exact: 2 + sin(2*x - y)*exp(-t)
    diffusivity: 2
    source: B*u - u^2*v
mesh: {shape: square, n: M}
time: {end: 0.5, step: 1/(2*M)}
method: {scheme: crank-nicolson, nonlinear: linearized}
sweep: {M: [8, 16, 32]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
