format: 1
title: Linear elasticity in plane strain
constants: {lambda: 2, mu: 1}
definitions: {dilation: 'diff(ux, x) + diff(uy, y)'}
fields:
  ux:
    exact: sin(2*x + 1)*cos(3*y)
    equation: -mu*laplace(ux) - (lambda + mu)*diff(dilation, x)
  uy:
    exact: cos(x + 2*y)
    equation: -mu*laplace(uy) - (lambda + mu)*diff(dilation, y)
mesh: {shape: square, n: M}
solver:
  command: [python3, solver.py, '{M}', '{lambda}', '{mu}']
  forcing: {file: forcing.py, lang: ufl}
  solution: {file: 'u-{M}.xdmf', arrays: {ux: 'u[0]', uy: 'u[1]'}}
sweep: {M: [8, 16, 32]}
errors:
  displacement: {field: [ux, uy]}
  strain: {field: [ux, uy], norm: h1-semi}
expect:
  - {error: displacement, along: M}
  - {error: strain, along: M}
