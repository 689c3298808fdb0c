format: 1
title: Corollary 3.1 and Theorem 4.1 in 2D, the paper's scheme with τ tied to h
description: >
  The step is of order h^(r+1) for the L2 error and h^r for the H1 error, so that both terms of each
  bound shrink alike.
fields:
  u:
    exact: exp(-t)*sin(2*x + y + 1)*cos(x - 2*y)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2)/(2 + u^2)
mesh: {shape: square, n: M}
time: {end: 0.125, step: 2^(r+k-2)/M^(r+k)}
method: {degree: r, initial: ritz}
sweep: {k: [0, 1], r: [1, 2, 3], M: [4, 8, 16]}
expect:
  - {error: l2, along: M, at: {k: 1}}
  - {error: h1, along: M, at: {k: 0}}
