format: 1
title: Terms that old(...) makes explicit keep the order of the scheme
description: >
  Eyre's splitting of the Allen–Cahn equation, with each scheme's extrapolated state. The readings
  take the explicit term from earlier levels instead. One level costs all but the first order, which
  the control shows, and Adams and Bashforth's two levels restore the second.
fields:
  u: {exact: (1 + x - x^2)*cos(2*t)/2, diffusivity: 0.1, source: old(u) - u^3}
mesh: {shape: interval, n: 2}
time: {step: 1/N}
method: {degree: 2, scheme: s}
sweep: {s: [euler, crank-nicolson, bdf2, bdf3], N: [32, 64, 128, 256]}
errors: {l2: {over_time: max}}
expect:
  - {error: l2, along: N}
readings:
  semi-implicit:
    fields: {u: {source: u - old(u)^2*u, diffusivity: 0.1 + old(u^2)}}
    expect: [{error: l2, along: N}]
  one-level:
    fields: {u: {source: 'old(u, 1) - u^3'}}
    expect:
      - {error: l2, along: N}
      - {error: l2, along: N, at: {s: bdf2}, order: 2, fails: too-low}
  adams-bashforth:
    fields: {u: {source: '1.5*old(u - u^3, 1) - 0.5*old(u - u^3, 2)'}}
    expect:
      - {error: l2, along: N}
      - {error: l2, along: N, at: {s: crank-nicolson}, order: 2}
