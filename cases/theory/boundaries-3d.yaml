format: 1
title: Neumann and Robin sides in 3D, in every norm
fields:
  u:
    exact: exp(-t)*sin(2*x + y - z + 1)*cos(x - y + 2*z)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2 + u_z^2)/(2 + u^2)
    boundary: {x0: neumann, y1: {robin: 3}, z0: neumann, z1: {robin: 0.5}}
mesh: {shape: cube, n: M}
time: {end: 0.05, step: 0.0025}
method: {degree: 2, scheme: crank-nicolson, initial: ritz}
sweep: {M: [4, 6, 8]}
errors:
  l2: {over_time: max}
  h1: {norm: h1, over_time: l2}
  semi: {norm: h1-semi}
  linf: {norm: linf}
  w1inf: {norm: w1inf}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
  - {error: semi, along: M}
  - {error: linf, along: M}
  - {error: w1inf, along: M}
