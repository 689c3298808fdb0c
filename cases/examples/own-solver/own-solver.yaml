format: 1
title: A solver of your own
fields:
  u:
    exact: exp(-t)*sin(3*x + 1)
    diffusivity: 1 + u^2
# the mesh, the steps and the method describe what the solver does; the expected orders follow
mesh: {shape: interval, n: M}
time: {end: 0.25, step: 0.25/steps}
method: {degree: 1, scheme: euler}
# since the solver gets its number of steps from here, --refine can change that too
constants: {steps: M^2/4}
solver:
  # put your program in the place of this small one; it prints each error, as in "l2 1.2e-3"
  command: [python3, own-solver.py, '{M}', '{steps}']
  # written before each sweep, also as c, fortran, numpy, ufl, freefem, moose, julia or matlab
  forcing: {file: forcing.py, lang: python}
sweep: {M: [8, 16, 32]}
errors: {l2: {norm: l2}, h1: {norm: h1-semi}}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
  # fails unless an error of 5% in any term would fail one of those orders
  - {gate: sensitivity, detects: 0.05}
