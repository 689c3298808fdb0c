# Release 0.2.0 wrote the baseline, results and history entry beside this case. Later versions must
# read all four as they stand: never record or edit them again.
format: 1
title: A kept case of release 0.2.0
description: It uses the keys of that release, and the name 'old', which later became a function.
constants: {old: 0.5}
fields:
  u:
    exact: exp(-t)*cos(2*x)*sin(2*pi*y + 1)
    storage: u + old*u^3
    diffusivity: [[2, 0], [0, 1 + v^2]]
    flux: [0, u^2/2]
    boundary: {x0: {robin: 2}, x1: neumann}
  v:
    exact: 1 + x*t + x^2*cos(2*pi*y)/4
    capacity: 0
    source: -old*u
mesh: {shape: square, cell: quadrilateral, n: M, periodic: [y], coordinates: cylindrical, shift: [0.5, 0]}
time: {end: 0.25, step: 0.25/M}
method: {degree: 2, scheme: bdf3, start: same-order, forcing: nodal}
solver: {preconditioner: boomeramg}
sweep: {M: [4, 8, 16]}
errors:
  l2: {norm: l2, relative: true, quadrature: 9}
  nodes: {norm: nodal-rms, field: v}
expect:
  - {error: l2, along: M}
output: {history: true}
readings:
  automatic: {title: With the default preconditioner, solver: {preconditioner: automatic}}
