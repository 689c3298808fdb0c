# fault(<name> <file under core/src> <description> <old text> <new text> [BASELINE_ONLY]
#       [IN <folder/case>...])
#
# BASELINE_ONLY marks a change that leaves a sound method, which no theorem can tell from ours.
# IN names the cases to try, in place of the usual eight.

# Formulas

fault(derivative-rule formula/derivative.c
  "The derivative of erf lacks its factor 2/√π"
  "M_2_SQRTPI" "1")

fault(forcing-term formula/forcing.c
  "The forcing lacks the term σ′(u) ∇u·∇u"
  "rest = graph_add(g, rest, graph_multiply(g, slope, dot));" "(void)dot;")

# Meshes and elements

fault(quadrature-weight element/quadrature.c
  "Two digits of a quadrature weight are swapped"
  "{2, 8, 0.09509163426728462," "{2, 8, 0.09059163426728462,")

fault(low-quadrature solver/assembly_pass.c
  "Assembly integrates three degrees lower than asked"
  "rule_create(memory, cell, d->method.quadrature);"
  "rule_create(memory, cell, d->method.quadrature - 3);" BASELINE_ONLY)

fault(edge-nodes mesh/lattice.c
  "Every other cubic cell swaps the two nodes of its edges"
  "lattice_sort_key(key, e->degree);"
  "lattice_sort_key(key, e->degree);
   if (e->degree == 3 && cell % 2 && (key[1] == key[0] || key[1] == key[2]))
       key[1] = key[0] + key[2] - key[1];")

fault(no-blending mesh/disk.c
  "Curved cells move only the nodes on the boundary"
  "if (la * lb == 0)" "if (la * lb == 0 || la + lb < 0.99)")

# The weak form

fault(gradient-sign fem/integrand.c
  "The source sees the gradient with the wrong sign"
  "integrand_function(c, v, values + (ptrdiff_t)i * v->count, k);"
  "graph_scale(g, k ? -1 : 1, integrand_function(c, v, values + (ptrdiff_t)i * v->count, k));")

fault(frozen-diffusivity fem/integrand.c
  "The diffusivity, and all else in the matrix, is frozen at the first step"
  "!graph_depends(g, formula, c->clock_variable, g->variable_count);" "true;")

fault(flipped-normal fem/integrand.c
  "The normal points inwards"
  "graph_scale(g, -1, graph_divide(g, gradient[k], length));" "graph_divide(g, gradient[k], length);")

fault(robin-term solver/weak_form.c
  "The Robin term is missing from the matrix"
  "put_mass(w, at, graph_number(w->g, alpha));" "(void)at;")

fault(second-scheme solver/weak_form.c
  "The second scheme as the paper prints it, with Uⁿ⁺¹ for Uⁿ⁺¹ − Uⁿ"
  "put_load(w, at, graph_multiply(w->g, slope,"
  "if (w->d->method.nonlinear != VF_LINEARIZED)
       put_load(w, at, graph_multiply(w->g, slope,")

# Time stepping

fault(stale-boundary solver/stepper.c
  "Dirichlet data are one step old"
  "impose_dirichlet(s, now->clocks[CLOCK_NEW]," "impose_dirichlet(s, now->clocks[CLOCK_PAST],")
fault(first-order-start solver/multistep.c
  "BDF2 starts with an Euler step"
  "take_step(s, 0.5, 1," "take_step(s, s->scheme.theta, 1,")
fault(bdf2-coefficient solver/scheme.c
  "BDF2 has 1.33 for 4/3"
  "f.history[j] = f.state[j] / (lags[j] * f.mass);"
  "f.history[j] = depth == 2 ? 1.33 - 1.66 * j : f.state[j] / (lags[j] * f.mass);")
fault(no-extrapolation solver/scheme.c
  "Crank–Nicolson takes σ and g at Uⁿ, not extrapolated"
  "(1 - theta) * lags[0]" "lags[0]")
fault(no-projection solver/stepper.c
  "The Ritz projection is skipped"
  "if (s->projection)" "if (s->projection && s->step > 0)")

# Solvers

fault(stale-matrix solver/linear_problem.c
  "A constant matrix is not rebuilt after BDF2's first step"
  "mass != s->assembled_mass ||" "s->assembled_mass < 0 ||")

fault(loose-solve linear/system.c
  "Linear solves stop at a residual of 10⁻⁶"
  "fmax(s->spec.tolerance * b_norm," "fmax(1e-6 * b_norm,"
  IN theory/boxes)

fault(one-iteration solver/newton.c
  "Newton's method stops after one iteration"
  "current = search_line(n, now, &current);"
  "(void)search_line;
   current.solved = true;")

# Norms

fault(skipped-cells fem/region.c
  "Norms skip every other cell"
  "(!counted || mesh_counts_cell(m, cell, comm->rank))"
  "(!counted || (cell % 2 == 0 && mesh_counts_cell(m, cell, comm->rank)))")

fault(final-for-maximum solver/solve.c
  "The maximum over time is the final value"
  "fmax(j->reduced[i], j->norms[i]);" "j->norms[i];")

# The terms beyond the paper's. Each is tried only on a case that has it.

fault(no-capacity solver/weak_form.c
  "The capacity is taken as 1"
  "graph_multiply(w->g, capacity, factor(w, FACTOR_MASS));" "factor(w, FACTOR_MASS);"
  IN theory/bdf)

fault(storage-history solver/weak_form.c
  "BDF takes every old value of the storage from the last step"
  "storage_at(w, at.row, j + 1)" "storage_at(w, at.row, 1)"
  IN mms/hydrogen-traps)

fault(flux-sign solver/weak_form.c
  "The flux has the wrong sign in the weak form"
  "at_state(w, c->flux[a])" "graph_scale(w->g, -1, at_state(w, c->flux[a]))"
  IN mms/nernst-planck)

fault(flux-sign-twice formula/equation.c
  "The flux has the wrong sign in both the weak form and the forcing"
  "parse_or(table, f->flux[a], USES_GRADIENTS, NODE_ZERO)"
  "graph_scale(table->graph, -1, parse_or(table, f->flux[a], USES_GRADIENTS, NODE_ZERO))"
  BASELINE_ONLY IN mms/nernst-planck)

fault(flux-in-data formula/forcing.c
  "Neumann data lack F·n"
  "graph_subtract(g, diffused, carried);" "diffused;"
  IN mms/nernst-planck)

fault(transposed-tensor solver/weak_form.c
  "The matrix has the transpose of the diffusivity"
  ".coefficient = c->tensor[a][b]" ".coefficient = c->tensor[b][a]"
  IN theory/boxes)

fault(zero-mean solver/weak_form.c
  "A field that is fixed by its mean gets the mean 0"
  ".coefficient = f->terms[VF_TERM_SOLUTION]"
  ".coefficient = graph_scale(w->g, 0, f->terms[VF_TERM_SOLUTION])"
  IN mms/nernst-planck)

fault(spherical-divergence formula/forcing.c
  "The spherical divergence has the cylindrical term"
  "graph_scale(g, equation_radial_power(d->e), ratio);" "ratio;"
  IN theory/radial)

fault(unweighted-norm measure/norms.c
  "Norms lack the weight of radial coordinates"
  "graph_multiply(g, integrand, m->subject.integrand_context->weight)" "integrand"
  IN outside/moose-tube)

fault(choice-derivative formula/derivative.c
  "The derivative of `if` is 0 in its second branch"
  "case OP_UNLESS_POSITIVE: return graph_apply(g, e.op, e.a, db);"
  "return graph_apply(g, e.op, e.a, db);
   case OP_UNLESS_POSITIVE: return NODE_ZERO;"
  IN mms/two-materials)

fault(open-seam mesh/box.c
  "Periodic sides are not joined"
  "b->cubes[k] + !b->periodic[k];" "b->cubes[k] + 1;"
  IN mms/allen-cahn-periodic)

fault(bdf3-extrapolation solver/scheme.c
  "BDF3 extrapolates as BDF2 does"
  "return f;
}"
  "if (depth == 3)
       f.state[0] = 2, f.state[1] = -1, f.state[2] = 0;
   return f;
}"
  IN theory/bdf)

fault(coarse-start solver/multistep.c
  "BDF3 and BDF4 start with an Euler step of τ/2"
  "(int)ceil(log2(s->steps) * (k - 2) / 2) + 5;" "1;"
  IN theory/bdf)

fault(nodal-forcing-time solver/linear_problem.c
  "Nodal coefficients are those of t = 0"
  "s->form.interpolator, now->time," "s->form.interpolator, 0,"
  IN mms/minimal-surface)

fault(fixed-diagonal mesh/refine.c
  "Refinement splits every tetrahedron along the same diagonal"
  "if (squared < (1 - 1e-9) * shortest) {" "if (i == 0 && squared < shortest) {"
  BASELINE_ONLY IN theory/refined-gmsh)

fault(bdf4-extrapolation solver/scheme.c
  "BDF4 extrapolates as BDF3 does"
  "return f;
}"
  "if (depth == 4)
       f.state[0] = 3, f.state[1] = -3, f.state[2] = 1, f.state[3] = 0;
   return f;
}"
  IN theory/bdf)

fault(box-facet element/quadrature.c
  "Data on the side of a box are integrated over the opposite side"
  "xi[facet / 2] = facet % 2;" "xi[facet / 2] = 1 - facet % 2;"
  IN theory/boxes)

fault(elliptic-rate solver/weak_form.c
  "An elliptic field gets a mass in the matrix"
  "if (facts->diffuses)"
  "if (facts->is_elliptic)
       put_mass(w, in_time, factor(w, FACTOR_MASS));
   if (facts->diffuses)"
  IN mms/joule-heating)

fault(nodal-rms-for-max measure/norms.c
  "The nodal maximum is the root mean square"
  "if (p->kind->is_maximum)" "if (p->kind->is_maximum && largest < 0)"
  IN outside/dolfinx-tutorial)

fault(absolute-for-relative measure/norms.c
  "A relative error is not divided"
  "errors[i] /= norms[m->subject.measure_count + i];" "errors[i] /= 1;"
  BASELINE_ONLY IN theory/radial)

# Splittings, Runge–Kutta schemes and unequal steps

fault(stage-time solver/runge_kutta.c
  "Every Runge–Kutta stage takes the data of the end of the step"
  "tau * tableau_node(t, i)" "tau"
  IN theory/runge-kutta)

fault(explicit-stage solver/weak_form.c
  "The first stage of the trapezoidal rule lacks the Robin term"
  "graph_scale(w->g, -alpha," "graph_scale(w->g, 0,"
  IN theory/runge-kutta)

fault(sdirk2-diagonal solver/scheme.c
  "The diagonal of sdirk2 is 0.3"
  "#define GAMMA_2 (1 - M_SQRT1_2)" "#define GAMMA_2 0.3"
  IN theory/runge-kutta)

fault(sdirk3-weight solver/scheme.c
  "The second stage of sdirk3 has 0.3 for (1 − γ)/2"
  "{(1 - GAMMA_3) / 2, GAMMA_3}" "{0.3, GAMMA_3}"
  IN theory/runge-kutta)

fault(last-stage-as-solution solver/runge_kutta.c
  "A tableau's last stage is taken as the new solution"
  "t->stages + !tableau_is_stiffly_accurate(t)" "t->stages"
  IN theory/tableau)

fault(old-level solver/weak_form.c
  "old(a, k) always looks back one step"
  "w->vectors.past[level])" "w->vectors.past[0])"
  IN theory/old-terms)

fault(old-state solver/multistep.c
  "old(a) is not extrapolated"
  "stepper_copy(s, s->state, s->extrapolated);" "stepper_copy(s, s->solution, s->extrapolated);"
  IN theory/old-terms)

fault(equal-weights solver/multistep.c
  "Unequal steps take the weights of equal ones"
  "time_grid_interval(s->given, place, (j + 1) * length);"
  "(j + 1) * time_grid_interval(s->given, place, length);"
  IN theory/unequal-steps)

fault(no-grading solver/time_grid.c
  "The grading of the steps is ignored"
  "pow(steps / p->steps, p->grading)" "pow(steps / p->steps, 1)"
  IN theory/graded-steps)
