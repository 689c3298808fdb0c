format: 1
title: A reacting spherical pellet, by finite volumes and the trapezoidal rule
fields:
  u:
    exact: 1 + exp(-t)*cos(2.5*x)/2 + x^2*sin(2*t + 0.3)/3
    capacity: 2.5
    diffusivity: 0.6 + 0.3*x^2
    source: 1.5*u - 0.7*u^3
    boundary: {x0: neumann, x1: {robin: 2}}
mesh: {shape: interval, n: M, coordinates: spherical}
time: {end: 0.8, step: 0.8/M}
method: {degree: 1, scheme: trapezoidal}
solver:
  command: [python3, pellet.py, '{M}', '{BUG}']
  forcing: {file: pellet_forcing.py, lang: numpy}
  solution: 'pellet-{M}.csv'
sweep: {M: [20, 40, 80], BUG: [none]}
errors: {l2: {}}
expect:
  - {error: l2, along: M, order: 2}
