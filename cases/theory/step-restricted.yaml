format: 1
title: A control, forward Euler fails the gates of unconditional convergence
description: >
  Explicit diffusion needs τ below a multiple of h². Each run takes only four steps, so that its
  instability shows as a large error and not as an overflow.
fields:
  u:
    exact: 16*x*(1-x)*y*(1-y)*sin(x + 2*y + 2*t)
    diffusivity: 1 + sin(u)^2
mesh: {shape: square, n: M}
time: {end: 4*tau, step: tau}
method: {scheme: S}
sweep: {S: [euler, forward-euler], M: [4, 8, 16, 32], tau: [1e-5, 1e-4, 1e-3, 1e-2]}
errors:
  h1: {norm: h1, over_time: max}
  size: {norm: w1inf, against: zero, over_time: max}
expect:
  - {gate: unconditional, error: h1, along: M, across: tau, at: {S: euler}}
  - {gate: bounded, error: size, along: M, across: tau, at: {S: euler}}
  - {gate: unconditional, error: h1, along: M, across: tau, at: {S: forward-euler}, fails: unbounded}
  - {gate: bounded, error: size, along: M, across: tau, at: {S: forward-euler}, fails: unbounded}
