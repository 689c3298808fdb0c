format: 1
title: The uncoupled, linearized Crank–Nicolson scheme for Joule heating needs no step restriction
description: >
  The scheme is that of Li, Gao and Sun (arXiv 1211.1809). The conductivity is taken at the
  extrapolated temperature, so the potential follows from a linear equation of its own, and then
  the temperature from another.
definitions:
  sigma: old(1/(1 + u^2) + 1)
fields:
  u: {exact: exp(x + y - t), source: sigma*(phi_x^2 + phi_y^2)}
  phi: {exact: 1 + sin(x + y + t), capacity: 0, diffusivity: sigma}
mesh: {shape: square, n: M}
time: {step: 1/N}
method: {scheme: crank-nicolson}
sweep: {M: [4, 8, 16, 32, 64], N: [2, 8, 32, 128]}
errors: {l2: {over_time: max}}
expect:
  - {gate: unconditional, error: l2, along: M, across: N}
readings:
  in-step:
    time: {step: 1/M}
    expect: [{error: l2, along: M, at: {N: 2}}]
