format: 1
title: The Kardar–Parisi–Zhang equation without noise, in 3D
fields:
  h:
    exact: cos(2*x + y)*sin(z + 1)*exp(-t)
    source: (h_x^2 + h_y^2 + h_z^2)/2
mesh: {shape: cube, n: M}
time: {end: 0.25, step: 1/M^2}
sweep: {M: [4, 8, 12]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
