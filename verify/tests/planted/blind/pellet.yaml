format: 1
title: An exothermic reaction in a spherical catalyst pellet
description: >
  The radius is 3 mm, c is in mol/m^3, T in kelvin and t in seconds. The rate follows Arrhenius
  and saturates with c. The surface has a given concentration, and a film for heat.
constants:
  R: 0.003
  porosity: 0.45
  Deff: 4.0e-7     # m^2/s at 600 K
  rhocp: 9.0e+5    # J/(m^3 K)
  solid: 0.25      # W/(m K)
  pores: 4.0e-10   # W/(m K^4), for radiation across the pores
  k0: 4000         # 1/s
  Tact: 6000       # K
  adsorb: 0.02     # m^3/mol
  heat: 2.8e+5     # J/mol
fields:
  c:
    exact: 25 - 10*cos(2.2*x/R)*exp(-t/8) + 5*(x/R)^2*sin(0.6*t + 0.5)
    capacity: porosity
    diffusivity: Deff*(T/600)^1.5
    source: -k0*exp(-Tact/T)*c/(1 + adsorb*c)
    boundary: {x0: neumann}
  T:
    exact: 590 + 45*cos(1.9*x/R)*(1 + 0.4*sin(0.5*t)) + 4*t
    capacity: rhocp
    diffusivity: solid + pores*T^3
    source: heat*k0*exp(-Tact/T)*c/(1 + adsorb*c)
    boundary: {x0: neumann, x1: {robin: 150}}
mesh: {shape: interval, n: M, scale: R, coordinates: spherical}
time: {end: 5, step: 5/(2*M)}
method: {scheme: bdf2}
solver:
  command: [python3, pellet.py, '{M}', '{BUG}']
  forcing: {file: pellet_forcing.py, lang: numpy}
  solution: {file: 'pellet-{BUG}-{M}.txt', data: cell}
sweep: {M: [20, 40, 80], BUG: [none]}
errors:
  concentration: {norm: nodal-rms, field: c}
  temperature: {norm: nodal-rms, field: T}
expect:
  - {error: concentration, along: M, order: 2}
  - {error: temperature, along: M, order: 2}
