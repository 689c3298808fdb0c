format: 1
title: Quadratic elements with the edge-midpoint rule, from FEM2D_HEAT_RECTANGLE
description: >
  The published numbers are Janet Peterson's and John Burkardt's. They measure the error with a rule
  of 13 points, which verifem lacks. The norm here is exact, and is within 0.06% of theirs.
fields:
  u: {exact: exp(-t)*sin(pi*x)*sin(pi*y)}
mesh: {shape: square, n: 4, diagonal: from-x}
time: {end: T, step: 0.05}
method: {degree: 2, quadrature: edge-midpoints}
sweep: {T: [0.05, 0.25, 0.5]}
errors: {l2: {quadrature: 14}}
published:
  source: Peterson and Burkardt, FEM2D_HEAT_RECTANGLE
  tolerance: 6e-4 # the error of their rule
  rows:
    - {T: 0.05, l2: 4.23576e-3}
    - {T: 0.25, l2: 3.44343e-3}
    - {T: 0.5, l2: 2.6811e-3}
