format: 1
title: The forcing is right for every function
description: >
  The solution uses each function of the formula language. A wrong rule of differentiation makes
  the forcing that of another solution, and the error then stops falling.
definitions:
  s: (x + t)/2 + 0.1 # from 0.1 to 0.65, clear of every kink and pole
  circular: sin(s) + cos(2*s) + tan(s) + asin(s) - acos(s/2) + atan(3*s) + atan2(s, 2 - s^2)
  hyperbolic: sinh(s) + cosh(s) + tanh(2*s) + sech(3*s) + exp(-s) + erf(2*s)
  others: log(1 + s) + sqrt(1 + s) + pow(1 + s, s) + abs(s^2 - 1) + min(s^3, 1) + max(s^4, -1)
fields:
  u:
    exact: circular + hyperbolic + others
mesh: {shape: interval, n: M}
time: {end: 0.1, step: 0.4/M}
method: {scheme: bdf2}
sweep: {M: [16, 32, 64]}
expect:
  - {error: l2, along: M}
  - {error: h1, along: M}
