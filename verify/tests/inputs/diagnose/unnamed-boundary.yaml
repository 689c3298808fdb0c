# Finite differences for -u'' + u = f, with the Dirichlet data times s, on a mesh that names no boundary.
format: 1
constants: {s: -1}
fields: {u: {exact: 2 + sin(3*x), source: -u}}
mesh: {file: unnamed-boundary.msh, refine: K}
solver:
  command: [awk, -v, 'K={K}', -v, 's={s}', -f, unnamed-boundary.awk]
  solution: 'u-{K}.txt'
sweep: {K: [3, 4, 5]}
errors: {l2: {}}
expect: {error: l2, along: K}
