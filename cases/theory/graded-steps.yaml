format: 1
title: Graded steps restore order 2 for a solution like √t
description: >
  The steps end at t_n = (n/N)^r. Equal steps are the control.
fields:
  u: {exact: (1 + x - x^2)*sqrt(t)}
mesh: {shape: interval, n: 2}
time: {step: 1/N, grading: r}
method: {degree: 2, scheme: bdf2}
sweep: {r: [1, 4], N: [64, 128, 256, 512]}
errors: {l2: {}, largest: {over_time: max}}
expect:
  - {error: l2, along: N, at: {r: 4}}
  - {error: largest, along: N, at: {r: 1}, fails: too-low}
