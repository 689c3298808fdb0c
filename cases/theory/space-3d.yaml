format: 1
title: Corollary 3.1 and Theorem 4.1 in 3D, orders in h for each degree
description: >
  The L2 error has order r + 1 and the H1 error order r. A short interval and a scheme of second
  order keep the error in time out of sight.
fields:
  u:
    exact: exp(-t)*sin(2*x + y - z + 1)*cos(x - y + 2*z)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2 + u_z^2)/(2 + u^2)
mesh: {shape: cube, n: M}
time: {end: 0.02, step: 0.002}
method: {degree: r, scheme: bdf2, initial: ritz}
sweep: {r: [1, 2, 3], M: [4, 6, 8]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
