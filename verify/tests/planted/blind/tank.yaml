format: 1
title: Suspended solids in a settling tank
description: >
  A vertical section of 6 m by 2 m, with c in kg/m^3 and t in seconds. A sheared current carries
  solids that settle with hindrance, flocculate and dissolve.
constants:
  mixing: 0.02    # m^2/s
  current: 0.05   # m/s at the surface
  depth: 2
  fall: 0.012     # m/s
  packed: 12      # kg/m^3
  floc: 0.003     # m^3/(kg s)
  decay: 0.005    # 1/s
fields:
  c:
    exact: 3 + sin(0.7*x + 0.9*y - 0.05*t + 0.3) + 0.7*exp(-t/80)*cos(0.4*x - 1.6*y)
    diffusivity: mixing
    flux: [current*(y/depth)*(2 - y/depth)*c, -fall*c + fall*c^2/packed]
    source: -floc*c^2 - decay*c
mesh: {shape: square, n: M, scale: [6, 2]}
time: {end: 40, step: 40/M}
method: {scheme: bdf2}
solver:
  command: [python3, tank.py, '{M}', '{BUG}']
  forcing: {file: tank_forcing.py, lang: numpy}
  solution: 'tank-{BUG}-{M}.txt'
sweep: {M: [16, 32, 64], BUG: [none]}
errors: {l2: {}}
expect: {error: l2, along: M, order: 2}
