// Bad input gets status 2, with its place and cause, before anything is solved or written.
#include "support/suite.h"

#include <string.h>

// A change to the small case. An @ marks the place that the message must name.
typedef struct {
    const char *old, *new, *cause;
} mistake;

#define ADD(lines) "title: Small", lines
#define EXACT(formula) "exp(-t)*sin(3*x + 1)", formula
#define MESH(map) "{shape: interval, n: M}", map
#define SWEEP(map) "{M: [8, 16, 32]}", map
#define GATE(map) "{error: l2, along: M}", map
#define PRINTED(keys) ADD("published: {source: s, " keys "}")
#define DECLARED(map) PRINTED("rows: [{M: 8, l2: 0.1}], discrepancies: [" map "]")

static const mistake mistakes[] = {
    // YAML
    {ADD("title: a\n@title: b"), "appears twice; it is also on line 2"},
    {ADD("title: a\n@Title: b"), "the key 'title' appears twice"},
    {GATE("{error: l2, along: M}\n@---\nformat: 1"), "a second document"},
    {ADD("title: a@: b"), "quote any value that holds a colon"},
    {"    diffusivity", "@\tdiffusivity", "indent with spaces"},
    {"n: M}\ntime", "n: M\ntime@", "close the bracket of line 7"},
    {ADD("title: a@\001"), "(U+0001)"},
    {ADD("title: @\"a\\0b\""), "zero byte"},
    {ADD("title:@\u00A0Small"), "a no-break space"},
    {ADD("title: @*name"), "no finished anchor &name"},
    {ADD("title: &loop [@*loop]"), "no finished anchor &loop"},
    {ADD("method: {<<: @3}"), "<< takes a map"},
    {ADD("@[a]: b"), "a key must be a word"},
    {"exact: exp", "exact:@exp", "a space after the colon"},
    {"format: 1", "@```yaml\nformat: 1", "Markdown"},
    {ADD("description: |\n  ```\ntitle: a@: b"), "holds a colon"},
    // Keys and shapes
    {"diffusivity: 1 + u^2", "boundary: {X0: neumann, @x0: dirichlet}", "appears twice"},
    {ADD("constants: {deg: 2}\nmethod: {degree: @dg}"), "did you mean 'deg'?"},
    {"n: M", "n: @flor(M)", "did you mean 'floor'?"},
    {"n: M", "@n:M", "a space after the colon"},
    {"end: 0.25", "end: 0,@25", "takes a point"},
    {"    diffusivity", "  @diffusivity", "indented further"},
    {"    diffusivity", "@diffusivity", "indented further"},
    {EXACT("@[1, 2]"), "is a field of its own"},
    {ADD("method: {@order: 2}"), "is 'degree'"},
    {ADD("method: {scheme: @backward-euler}"), "backward Euler is 'euler'"},
    {ADD("method: {degree: @P2}"), "as in degree: 2"},
    {"diffusivity: 1 + u^2", "boundary: @neumann", "such as {x0: neumann"},
    {"diffusivity: 1 + u^2", "boundary: {x0: @periodic}", "mesh: {periodic: [x]}"},
    {"diffusivity: 1 + u^2", "boundary: {x0: {neumann: @0}}", "the flux is derived"},
    {"{end: 0.25, step: 1/M^2}", "@{}", "lacks the key 'step'"},
    {"format: 1", "format: @2", "use a newer verifem"},
    {"format: 1", "format: @one", "this verifem reads format 1"},
    {"format: 1\n", "@", "the case lacks the key 'format', as in format: 1"},
    {"diffusivity", "@difusivity", "did you mean 'diffusivity'?"},
    {ADD("@degree: 2"), "it belongs under 'method'"},
    {ADD("method: {@title: a}"), "it belongs at the top level"},
    {ADD("method: {@colour: red}"), "the choices are degree, scheme"},
    {ADD("method: @euler"), "needs a map of keys"},
    {ADD("constants: @[1]"), "needs a map of names"},
    {ADD("method: {degree: @[1, 2]}"), "name a variable of 'sweep'"},
    {ADD("title: @{M}"), "quote text that starts with {"},
    {ADD("method: {degree: @~}"), "'degree' has no value"},
    {ADD("readings: {a: {@sweep: {M: 4}}}"), "belongs to the whole case"},
    {ADD("readings: {@main: {}}"), "the case's own reading"},
    {"format: 1\ntitle: Small\nfields:\n  u:\n    exact: exp(-t)*sin(3*x + 1)\n    diffusivity: 1 "
     "+ u^2",
     "@format: 1", "lacks the key 'fields'"},
    {"exact: exp(-t)*sin(3*x + 1)", "@source: u", "lacks the key 'exact'"},
    {ADD("solver: {command: @[]}"), "'command' needs a program"},
    // Values
    {ADD("method: {degree: @1.5}"), "must be a whole number"},
    {ADD("method: {degree: @5}"), "at most 4"},
    {ADD("method: {degree: @0}"), "at least 1"},
    {ADD("method: {scheme: @bfd2}"), "did you mean 'bdf2'?"},
    {ADD("method: @{degree: 2, mass: lumped}"), "lump"},
    {ADD("output: {vtu: @maybe}"), "cannot be 'maybe'"},
    {ADD("constants: {@t: 1}"), "already has a meaning"},
    {ADD("constants: {@M: 1}"), "already has a meaning"},
    {ADD("constants: {@2a: 1}"), "cannot be a name"},
    {ADD("constants: {a: 2*@b, b: 1}"), "'b'"},
    {ADD("errors: {l2: {field: @v}}"), "there is no field 'v'"},
    {"end: 0.25", "end: @-1", "must be positive"},
    {"1/M^2", "@0.1",
     "does not divide the interval [0, 0.25] (at M=8); 0.25/3 would, and for every run "
     "0.25/ceil(0.25/(0.1))"},
    {"1/M^2", "@1e-12", "the limit is 1e+08"},
    // Sweeps
    {SWEEP("{M: [8, 16], @K: [1]}"), "'K' is never used"},
    {SWEEP("{M: [8, 16], @K: [1]}\nsolver: {command: [a, '{M}']}"), "'K' is never used"},
    {SWEEP("{M: [8], @K: [1]}\ndefinitions: {w: a*x}\nconstants: {a: K}"), "'K' is never used"},
    {SWEEP("{@M: []}"), "has no values"},
    {SWEEP("{M: [8, 16, @2^3]}"), "M=8 is in the sweep twice"},
    {SWEEP("{M: [8, 1.6@.]}"), "has no meaning in a formula"},
    {"M}\ntime: {end: 0.25, step: 1/M^2}\nsweep: {M: [8,",
     "@M}\ntime: {end: 0.25, step: 1/M^2}\nsweep: {M: [fine,", "gives M the word 'fine'"},
    // Formulas
    {EXACT("sin(x) + @w"), "'w'"},
    {EXACT("'sin(x) + @w'"), "'w'"},
    {EXACT("\"\u03C0\u00B7x\u00B2 + @w\""), "'w'"},
    {EXACT("&anchor sin(x) + @w"), "'w'"},
    {EXACT("@>\n      sin(x) +\n      w"), "'w'"},
    {EXACT("2@x"), "*"},
    {"1 + u^2", "1 + sin@^2(u)", ")^2"},
    {EXACT("x @\u2295 t"), "(U+2295)"},
    {ADD("definitions: {w: @max(x,y)}"), "put the formula in quotes"},
    {ADD("definitions: {w: x + @q}"), "'q'"},
    {"  u:", "  @sin:", "already has a meaning"},
    // Meshes and boundaries
    {MESH("@{shape: interval}"), "the mesh needs 'n'"},
    {MESH("{file: @a.msh, n: M}"), "either 'file', or 'shape' and 'n'"},
    {MESH("{file: @'a{M}.msh'}"), "a8.msh: cannot open the file"},
    {MESH("{file: @.}"), "not a regular file"},
    {MESH("@{shape: disk, n: M/4}"), "needs at least 3"},
    {MESH("{shape: interval, n: M, shift: @[1, 2]}"), "the mesh has 1 dimensions"},
    {"diffusivity: 1 + u^2", "boundary: {@y0: neumann}", "no boundary side 'y0'"},
    {"diffusivity: 1 + u^2", "boundary: {x0: @robin}", "as in {robin: 1}"},
    {"diffusivity: 1 + u^2", "boundary: {x0: @neuman}", "did you mean 'neumann'?"},
    {"diffusivity: 1 + u^2", "boundary: {x0: @{robin: 1, dirichlet: 0}}", "needs one condition"},
    // Gates
    {GATE("{error: @l3, along: M}"), "there is no error 'l3'"},
    {GATE("{error: l2, along: @N}"), "there is no sweep variable 'N'"},
    {GATE("{error: l2, along: M, at: @{M: 9}}"), "no run has M=9"},
    {GATE("@{error: l2, along: M, gate: uniform}"), "needs a grid"},
    {GATE("{error: l2, along: M, factor: @3}"), "no meaning for the gate 'order'"},
    {"32]}\nexpect:\n  - {error: l2, along: M}",
     "32], P: [1, 2]}\nmethod: {degree: P}\nexpect: {error: l2, along: @P}",
     "changes neither the mesh nor the step"},
    // Published tables
    {PRINTED("rows: @[]"), "1 to 200 rows"},
    {PRINTED("rows: [@{l2: 0.1}]"), "lacks the sweep variable 'M'"},
    {PRINTED("rows: [@{M: 8}]"), "no printed error"},
    {PRINTED("rows: [@{M: 9, l2: 0.1}]"), "no run of the sweep"},
    {PRINTED("rows: [{M: 8, @l3: 0.1}]"), "there is no error or sweep variable 'l3'"},
    {PRINTED("rows: [{M: 8, l2: @small}]"), "should be a positive number"},
    {PRINTED("rows: [{M: 8, l2: 0.1}], rates: @{l2: 2}"), "at least two rows"},
    {DECLARED("@{verdict: close, because: b}"), "needs 'within'"},
    {DECLARED("{verdict: not-reproduced, because: b, ratio: @[2, 1]}"), "is a range"},
    {DECLARED("{verdict: erratum, because: b, corrected: 1, reading: @x}"), "no reading 'x'"},
};

static void assert_rejected(const char *arguments, const char *start, const char *cause) {
    const outcome o = expect_status(2, "verifem %s", arguments);
    ck_assert_msg(strncmp(o.err, start, strlen(start)) == 0, "not at %s: %s", start, o.err);
    assert_contains(o.err, cause);
    ck_assert_str_eq(o.out, "");
    ck_assert(!path_is_folder("verifem-out"));
}

START_TEST(a_mistake_in_a_case_is_named_with_its_place) {
    const char *marked = replaced(small_case, mistakes[_i].old, mistakes[_i].new);
    const place at = input_place("", marked, strcspn(marked, "@"));
    save("a.yaml", replaced(marked, "@", ""));
    assert_rejected("run a.yaml", text_format("a.yaml:%d:%d: ", at.line, at.column),
                    mistakes[_i].cause);
}
END_TEST

START_TEST(a_cell_of_zero_volume_is_named_in_its_mesh_file) {
    save("flat.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n"
                     "4 2 0 0\n$EndNodes\n$Elements\n2\n1 2 0 1 2 3\n2 2 0 1 2 4\n$EndElements\n");
    save("a.yaml", replaced(small_case, MESH("{file: flat.msh}")));
    assert_rejected("run a.yaml", "a.yaml:7:14: flat.msh:14:", "zero");
}
END_TEST

START_TEST(a_pipe_as_mesh_is_refused_without_waiting) {
    save("a.yaml", replaced(small_case, MESH("{file: pipe}")));
    expect_status(0, "mkfifo pipe");
    assert_rejected("run a.yaml", "a.yaml:7:14: ", "not a regular file");
}
END_TEST

static const struct {
    const char *arguments, *start, *cause;
} usages[] = {
    {"", "verifem: ", "a command is missing"},
    {"rnu a.yaml", "verifem: ", "did you mean 'run'?"},
    {"help rnu", "verifem: ", "did you mean 'run'?"},
    {"run", "verifem: ", "usage: verifem run CASE|DIR..."},
    {"report", "verifem: ", "usage: verifem report RESULTS"},
    {"run a.yaml --job 2", "verifem: ", "did you mean '--jobs'?"},
    {"run a.yaml --lang c", "verifem: ", "'run' has no option '--lang'"},
    {"run a.yaml --json=yes", "verifem: ", "--json takes no value"},
    {"run a.yaml --out", "verifem: ", "--out needs a value"},
    {"run a.yaml --out=", "verifem: ", "--out needs a value"},
    {"run a.yaml --out --json", "verifem: ", "--out needs a value"},
    {"run a.yaml --jobs 0", "verifem: ", "whole number from 1 to 4096"},
    {"run a.yaml --jobs=1.5", "verifem: ", "whole number"},
    {"run a.yaml --memory 2GB", "verifem: ", "--memory is '2GB'"},
    {"run a.yaml --vector avx3", "verifem: ", "did you mean 'avx2'?"},
    {"run a.yaml --set M", "--set M: ", "expected KEY=VALUE"},
    {"run a.yaml --set =1", "--set =1: ", "expected KEY=VALUE"},
    {"run a.yaml --set method.degre=2", "--set method.degre=2: ", "did you mean 'degree'?"},
    {"run a.yaml --set method.degree=9", "--set method.degree=9:1:1: ", "at most 4"},
    {"run a.yaml --set 'M=[8'", "--set M=[8:", "not valid YAML"},
    {"run a.yaml --set mesh=", "a.yaml:", "'mesh'"},
    {"run a.yaml --set expect.order=3", "--set expect.order=3: ", "replaces whole"},
    {"run -- --json", "--json: ", "cannot open the file"},
    {"run a.yaml missing.yaml", "missing.yaml: ", "cannot open the file"},
    {"run empty.yaml", "empty.yaml:1:1: ", "a case is a map of keys"},
    {"run binary.yaml", "binary.yaml:2:2: ", "not a text file"},
    {"run nothing", "nothing: ", "holds no .yaml file"},
    {"run a.yaml other", "other/a.yml: ", "a.yaml has the same name"},
    {"report a.yaml", "a.yaml:1:", "not valid JSON"},
    {"report other/list.json", "other/list.json:1:1: ", "this is not a results file"},
};

START_TEST(a_mistake_on_the_command_line_is_named) {
    save("a.yaml", small_case);
    save("other/a.yml", small_case);
    save("other/list.json", "[]");
    expect_status(0, "mkdir nothing; : >empty.yaml; printf 'a\\nb\\0' >binary.yaml");
    assert_rejected(usages[_i].arguments, usages[_i].start, usages[_i].cause);
}
END_TEST

static const char *const commands[] = {"run",     "check", "baseline", "report",  "compare",
                                       "history", "bench", "fit",      "forcing", "audit"};

START_TEST(every_command_explains_itself) {
    const char *name = commands[_i];
    const char *help = expect_status(0, "verifem %s --help", name).out;
    assert_contains(help, text_format("usage: verifem %s ", name));
    ck_assert_str_eq(expect_status(0, "verifem %s -h", name).out, help);
    ck_assert_str_eq(expect_status(0, "verifem help %s", name).out, help);
    assert_contains(expect_status(0, "verifem --help").out, text_format("\n  %s ", name));
}
END_TEST

START_TEST(the_version_and_the_keys_are_shown) {
    assert_contains(expect_status(0, "verifem --version").out, "HYPRE");
    const char *keys = expect_status(0, "verifem check --keys").out;
    assert_contains(keys, "\nfields.*.exact ");
    assert_contains(keys, "\nexpect[].along ");
    assert_contains(keys, "euler, crank-nicolson, bdf2");
}
END_TEST

START_TEST(set_changes_keys_sweeps_and_constants) {
    save("a.yaml", replaced(replaced(small_case, "3*x", "a*x"), ADD("constants: {a: 3}")));
    const char *plan =
        expect_status(0, "verifem check a.yaml a.yaml --set M=4,6 --set a=7 --set Time.End=1").out;
    assert_contains(plan, "with a=7");
    assert_contains(plan, "2 runs");
    assert_contains(plan, " 36 ");
    plan = expect_status(0, "verifem check a.yaml --set M=~ --set 'sweep.N=[8]' --set expect=~ "
                            "--set mesh.n=N --set 'time.step=0.25/ceil(N^1.5)'")
               .out;
    assert_contains(plan, " 23 ");
}
END_TEST

START_TEST(a_reading_may_do_without_a_sweep_variable) {
    save("a.yaml", text_format("%sreadings: {linear: {fields: {u: {diffusivity: 1}}}}\n",
                               replaced(replaced(small_case, "u^2", "b*u^2"), "sweep: {",
                                        "sweep: {b: [1, 2], ")));
    assert_contains(expect_status(0, "verifem check a.yaml").out, "6 runs of the reading");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_reading_may_do_without_a_sweep_variable);
    tcase_add_loop_test(tests, a_mistake_in_a_case_is_named_with_its_place, 0, COUNT(mistakes));
    tcase_add_test(tests, a_cell_of_zero_volume_is_named_in_its_mesh_file);
    tcase_add_test(tests, a_pipe_as_mesh_is_refused_without_waiting);
    tcase_add_loop_test(tests, a_mistake_on_the_command_line_is_named, 0, COUNT(usages));
    tcase_add_loop_test(tests, every_command_explains_itself, 0, COUNT(commands));
    tcase_add_test(tests, the_version_and_the_keys_are_shown);
    tcase_add_test(tests, set_changes_keys_sweeps_and_constants);
}
