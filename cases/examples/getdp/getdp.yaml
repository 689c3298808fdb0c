format: 1
title: Heat conduction in GetDP
fields:
  u: {exact: sin(2*x + 1)*cos(3*y), diffusivity: 1 + x}
mesh: {shape: square, n: M}
solver:
  folder: plate
  command:
    - [gmsh, '-2', -format, msh22, plate.geo]
    - [getdp, plate.pro, -solve, Solve, -pos, Points]
  formulas: {names: {x: 'X[]', y: 'Y[]', sin: 'Sin[@1]', cos: 'Cos[@1]'}}
  solution: {file: u.txt, columns: [x, y, z, u]}
sweep: {M: [8, 16, 32]}
errors: {l2: {}}
expect: {error: l2, along: M}
