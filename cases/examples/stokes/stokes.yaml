format: 1
title: Stokes flow, whose pressure is known up to a constant
fields:
  ux:
    exact: sin(pi*x)*cos(2*y)
    equation: -laplace(ux) + diff(p, x)
  uy:
    exact: -pi/2*cos(pi*x)*sin(2*y)
    equation: -laplace(uy) + diff(p, y)
  p:
    exact: 4*cos(3*x + 2*y)
    equation: diff(ux, x) + diff(uy, y)
    forcing: zero
mesh: {shape: square, n: M}
solver:
  command: [python3, solver.py, '{M}']
  forcing: {file: forcing.py, lang: ufl}
  solution: 'flow-{M}.txt'
sweep: {M: [8, 16, 32]}
errors:
  velocity: {field: [ux, uy]}
  pressure: {field: p, up_to: constant}
expect:
  - {error: velocity, along: M, at_least: 3}
  - {error: pressure, along: M, at_least: 2}
