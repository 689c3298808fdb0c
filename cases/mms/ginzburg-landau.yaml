format: 1
title: The real Ginzburg–Landau equation, as a pair of real fields
definitions: {phase: 2*x + y - t, height: 1 + sin(x*y)/2}
fields:
  a:
    exact: height*cos(phase)
    source: (1 - a^2 - b^2)*a
  b:
    exact: height*sin(phase)
    source: (1 - a^2 - b^2)*b
mesh: {shape: disk, n: M}
time: {end: 0.5, step: 3/M}
method: {scheme: bdf2}
sweep: {M: [48, 96, 192]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
