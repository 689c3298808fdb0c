format: 1
title: Every norm has its exact value
description: >
  An order is blind to a norm that is off by a constant factor, or that leaves out some cells or a
  field. Here the method holds the solution exactly, and its norms are known in closed form.
fields:
  u: {exact: x*(2 - t)}
  v: {exact: y^2*t}
mesh: {shape: square, n: M}
time: {end: 1, step: 0.5}
method: {degree: 2}
sweep: {M: [3]}
errors:
  l2: {against: zero}                              # sqrt(1/3 + 1/5)
  semi: {norm: h1-semi, against: zero}             # sqrt(1 + 4/3)
  h1: {norm: h1, against: zero}                    # sqrt(8/15 + 7/3)
  linf: {norm: linf, against: zero}                # sqrt(1 + 1)
  w1inf: {norm: w1inf, against: zero, field: v}    # 1 + 2
  peak: {against: zero, field: u, over_time: max}  # sqrt(3/4), at t = 1/2
  mean: {against: zero, field: u, over_time: l2}   # sqrt((3/4 + 1/3)/2)
published:
  source: Exact integration
  rows:
    - {M: 3, l2: 0.730297, semi: 1.527525, h1: 1.693123, linf: 1.414214, w1inf: 3.000000,
       peak: 0.866025, mean: 0.735980}
