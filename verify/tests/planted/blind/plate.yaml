format: 1
title: A hot laminated plate that loses heat from its faces
description: >
  Steady conduction in SI units, with T in kelvin. The conductivity is orthotropic and rises with T.
  The plate has a heater inside, and its faces lose heat by convection and radiation.
constants:
  kx: 30          # W/(m K)
  ky: 12          # W/(m K)
  slope: 0.015    # W/(m K^2)
  heater: 4.0e+6  # W/m^3
  film: 6000      # W/(m^3 K), both faces over the thickness
  area: 400       # 1/m, emissivity times face area per volume
  stefan: 5.67e-8
  Tair: 300
  Twall: 500
fields:
  T:
    exact: 750 + 160*sin(14*x + 11*y + 0.4) + 90*cos(9*x - 27*y)
    diffusivity: [[kx + slope*T, 0], [0, ky + slope*T]]
    source: heater - film*(T - Tair) - area*stefan*T^4 + area*stefan*Twall^4
    boundary: {x1: {robin: 250}, y0: neumann}
mesh: {shape: square, n: M, scale: [0.2, 0.1]}
method: {degree: 2}
solver:
  command: [python3, plate.py, '{M}', '{BUG}']
  forcing: {file: plate_forcing.py, lang: ufl}
  solution: 'plate-{BUG}-{M}/T.pvd'
sweep: {M: [8, 16, 32], BUG: [none]}
errors: {l2: {}, h1: {norm: h1-semi}}
expect:
  - {error: l2, along: M, order: 3}
  - {error: h1, along: M, order: 2}
