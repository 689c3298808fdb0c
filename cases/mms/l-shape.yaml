format: 1
title: A corner singularity on the L-shaped domain
description: >
  The solution behaves as r^(2/3) at the re-entrant corner, so uniform meshes give orders 2/3 in H1
  and 4/3 in L2, whatever the degree. The domain lacks the quadrant x > 0, y < 0.
definitions:
  r: sqrt(x^2 + y^2)
  theta: 3*pi/4 + atan2(-x - y, y - x) # from 0 to 3 pi/2, with the cut outside the domain
fields:
  u:
    exact: r^(2/3)*sin(2*theta/3)*exp(-t)
mesh: {file: ../meshes/l-shape.msh, refine: K}
time: {end: 0.5, step: 0.025}
method: {scheme: bdf2}
sweep: {K: [2, 3, 4]}
expect:
  - {error: l2, along: K, order: 4/3, within: 0.1}
  - {error: h1, along: K, order: 2/3, within: 0.1}
output: {mesh: true}
