format: 1
title: The implicit midpoint rule conserves the mass of the cubic Schrödinger equation
description: >
  The equation i ψ_t + ψ_xx + 2 |ψ|² ψ = 0 is written for ψ = p + i q, with a moving soliton as its
  initial value. With implicit terms, crank-nicolson is the midpoint rule. BDF2, the control, damps.
definitions: {density: p^2 + q^2}
fields:
  p: {initial: sech(x)*cos(x), diffusivity: 0, flux: [q_x], source: -2*density*q}
  q: {initial: sech(x)*sin(x), diffusivity: 0, flux: [-p_x], source: 2*density*p}
mesh: {shape: interval, n: 120, scale: 40, shift: [-20], periodic: [x]}
time: {end: 2, step: 0.05}
method: {degree: 2, scheme: s, nonlinear: implicit}
sweep: {s: [crank-nicolson, bdf2]}
quantities: {mass: {integral: density}}
expect:
  - {gate: conserved, quantity: mass, at: {s: crank-nicolson}}
  - {gate: conserved, quantity: mass, at: {s: bdf2}, fails: violated}
