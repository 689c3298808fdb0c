format: 1
title: Linear elements in 1D, with planted bugs
fields:
  u:
    exact: exp(-t)*sin(2*x + 1) + 0.5*cos(3*x + t)
    diffusivity: 1 + u^2
    source: u - u*u_x
    boundary: {x1: {robin: 2}}
mesh: {shape: interval, n: M}
solver:
  command: [python3, rod.py, '{M}', '{BUG}', '{S}', '{FACTOR}']
  forcing: {file: forcing.py, lang: numpy}
  solution: 'rod-{M}.txt'
constants: {FACTOR: 1}
sweep: {BUG: [none], S: [euler], M: [8, 16, 32]}
errors: {l2: {}, h1: {norm: h1-semi}}
expect:
  - {error: l2, along: M, order: 2}
  - {error: h1, along: M, order: 1}
