format: 1
title: Corollary 3.1 and Theorem 4.1 in 3D, the paper's scheme with τ tied to h
description: >
  The step is of order h^(r+1) for the L2 error and h^r for the H1 error, so that both terms of each
  bound shrink alike.
fields:
  u:
    exact: exp(-t)*sin(2*x + y - z + 1)*cos(x - y + 2*z)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2 + u_z^2)/(2 + u^2)
mesh: {shape: cube, n: M}
time: {end: 0.5, step: 2^(r+k-1)/M^(r+k)}
method: {degree: r, initial: ritz}
sweep: {k: [0, 1], r: [1, 2], M: [4, 6, 8]}
expect:
  - {error: l2, along: M, at: {k: 1}}
  - {error: h1, along: M, at: {k: 0}}
