format: 1
title: A plume in an anisotropic medium, by central differences
constants: {decay: 0.8}
fields:
  u:
    exact: 1 + sin(2*x + y + 0.5)*exp(-y/2) + cos(x - 3*y)/3
    diffusivity: [[0.5 + 0.2*x*y, 0.1], [0.1, 0.3 + 0.1*sin(x + y)]]
    flux: [(1 + 0.5*y)*u, (0.6 - 0.3*x)*u]
    source: -decay*u
mesh: {shape: square, n: M, cell: quadrilateral, scale: [1.5, 1]}
method: {degree: 1}
solver:
  command: [python3, plume.py, '{M}', '{BUG}']
  forcing: {file: plume_forcing.py, lang: numpy}
  solution: 'plume-{M}.csv'
sweep: {M: [16, 32, 64], BUG: [none]}
errors: {l2: {}}
expect:
  - {error: l2, along: M, order: 2}
