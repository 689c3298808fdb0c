format: 1
title: What the second scheme gains
description: >
  With a solution that is linear in x and t, and a constant diffusivity, the only error is that of
  the source. Lagging it has order 1 in τ, and its Taylor expansion order 2.
fields:
  u:
    exact: (1 + x)*(1 + t)/2
    source: u*u_x - u^2
mesh: {shape: interval, n: 4}
time: {end: 1, step: 1/N}
method: {nonlinear: L}
sweep: {L: [lagged, linearized], N: [10, 20, 40]}
errors: {l2: {over_time: max}}
expect:
  - {error: l2, along: N, at: {L: lagged}, order: 1}
  - {error: l2, along: N, at: {L: linearized}, order: 2}
