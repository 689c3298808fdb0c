format: 1
title: A radiating plate, by quadratic elements in DOLFINx
constants: {beta: 0.4}
fields:
  u:
    exact: 1.2 + sin(2*x + 0.4)*cos(1.5*y - 0.3)/2 + x*y/4
    diffusivity: 1 + beta*u^2
    source: 2*exp(-u) - 0.3*u^4
    boundary: {x1: {robin: 3}, y1: neumann}
mesh: {shape: square, n: M}
method: {degree: 2}
solver:
  command: [python3, plate.py, '{M}', '{BUG}']
  forcing: {file: plate_forcing.py, lang: ufl}
  solution: 'plate-{M}/u.pvd'
sweep: {M: [8, 16, 32], BUG: [none]}
errors: {l2: {}, h1: {norm: h1-semi}}
expect:
  - {error: l2, along: M, order: 3}
  - {error: h1, along: M, order: 2}
