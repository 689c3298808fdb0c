format: 1
title: Second-order Gmsh meshes of the disk keep order 3
description: >
  Each file has its boundary nodes on the true circle. Refining one file would not do, since that
  keeps the file's own boundary.
fields:
  u:
    exact: (1 - x^2 - y^2)*exp(x - t)*cos(2*y)
    diffusivity: 1 + u^2
    boundary: {circle: {dirichlet: 0}}
mesh: {file: '../meshes/round-{M}.msh', curved: C}
time: {end: 0.1, step: 0.005}
method: {degree: 2, scheme: bdf2}
sweep: {C: [yes, no], M: [12, 24, 48]}
expect:
  - {error: l2, along: M, at: {C: yes}}
  - {error: h1, along: M, at: {C: yes}}
  - {error: l2, along: M, at: {C: no}, fails: too-low}
