format: 1
title: Steady convection and diffusion in OpenFOAM
constants: {k: 0.5}
fields:
  # This solution needs no forcing, so the deck needs no source term.
  T: {exact: exp((1 - sqrt(10))*x)*cos(3*y + 0.4), diffusivity: k, flux: [T, 0], forcing: zero}
mesh: {shape: square, cell: quadrilateral, n: M}
solver:
  folder: plate
  command: [[blockMesh], [scalarTransportFoam], [foamToVTK, -latestTime]]
  environment: {WM_PROJECT_DIR: /usr/share/openfoam}
  formulas: {lang: c, names: {x: pos().x(), y: pos().y()}}
  solution: {file: VTK/plate_1.vtm, data: cell}
sweep: {M: [16, 32, 64], convection: [linear]}
errors: {centres: {norm: nodal-rms}}
expect: {error: centres, along: M, order: 2}
