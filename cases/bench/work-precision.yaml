format: 1
title: Error against work, across degrees and schemes
fields:
  u:
    exact: exp(-t)*sin(2*x + y + 1)*cos(x - 2*y)
    diffusivity: 1 + u^2
    source: (u_x^2 + u_y^2)/(2 + u^2)
mesh: {shape: square, n: M}
time: {end: 0.5, step: 0.125/M}
method: {degree: r, scheme: S}
sweep: {S: [euler, crank-nicolson, bdf2], r: [1, 2, 3], M: [4, 8, 16, 24]}
errors: {l2: {}}
