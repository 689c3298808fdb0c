format: 1
title: Fisher–KPP, with Ablowitz and Zeppetella's travelling wave
fields:
  u:
    exact: (1 + exp(x/sqrt(6) - 5*t/6))^(-2)
    source: u*(1 - u)
mesh: {shape: interval, n: M, scale: 20, shift: [-10]}
time: {end: 2, step: 2/M}
method: {scheme: crank-nicolson}
sweep: {M: [32, 64, 128]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
