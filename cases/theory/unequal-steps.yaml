format: 1
title: Every scheme keeps its order when long and short steps alternate
description: >
  The elements hold the solution exactly, so all of the error is in time. The control claims one
  order more than BDF2 has.
fields:
  u: {exact: (1 + x - x^2)*cos(2*t), diffusivity: 0.1, source: -u^3}
mesh: {shape: interval, n: 2}
time: {step: 1/N, ratios: [1, 3]}
method: {degree: 2, scheme: s}
sweep:
  s: [euler, crank-nicolson, bdf2, bdf3, trapezoidal, sdirk2, sdirk3]
  N: [64, 128, 256, 512]
errors: {l2: {over_time: max}}
expect:
  - {error: l2, along: N}
  - {error: l2, along: N, at: {s: bdf2}, order: 3, fails: too-low}
