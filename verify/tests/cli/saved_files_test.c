// Files give the same answer however they were saved, and those of format 1 stay readable.
#include "support/suite.h"

// Filters from a file as we write it to the same as others save it.
static const char *const encodings[] = {
    "printf '\\357\\273\\277'; cat",
    "awk '{printf \"%s\\r\\n\", $0}'",
    "tr '\\n' '\\r'",
    "printf %s \"$(cat)\"",
    "printf '\\377\\376'; awk '{printf \"%s\\r\\n\", $0}' | iconv -f UTF-8 -t UTF-16LE",
    "printf '\\376\\377'; iconv -f UTF-8 -t UTF-16BE",
};

static const char table[] = "h,e\n0.4,0.16\n0.2,0.04\n0.1,0.01\n";

static void copy_kept_files(void) {
    expect_status(0, "cp -R '%s/formats/.' . && chmod -R u+w .", TEST_DATA);
}

// Results are compared with the baseline, and nothing is drawn.
static void assert_nothing_moves(const char *path) {
    assert_contains(expect_status(0, "verifem baseline '%s'", path).out, "nothing moves");
}

START_TEST(the_kept_files_of_format_1_open_whole) {
    copy_kept_files();
    const json_t *results = parse(expect_status(0, "verifem run kept.yaml --json").out);
    assert_contains(get_text(gate_named(results, "baseline"), "reason"), "12 values within");
    expect_status(0, "verifem report results.json --out old");
    assert_contains(input_read_text("old/report.md", 1), "A wrong exponent.");
    assert_contains(input_read_text("old/errors.csv", 1), "kept,lumped,M=32");
    expect_status(0, "verifem compare results.json verifem-out");
    assert_contains(expect_status(0, "verifem history show").out, "kept;");
}
END_TEST

START_TEST(the_kept_files_of_release_0_2_open_whole) {
    expect_status(0, "cp -R '%s/formats-0.2/.' . && chmod -R u+w .", TEST_DATA);
    const json_t *results = parse(expect_status(0, "verifem run kept.yaml --json").out);
    assert_contains(get_text(gate_named(results, "baseline"), "reason"), "12 values within");
    expect_status(0, "verifem report results.json --out old");
    assert_contains(input_read_text("old/errors.csv", 1), "kept,automatic,M=16");
    assert_contains(expect_status(0, "verifem compare results.json verifem-out").out, "12 errors");
    assert_contains(expect_status(0, "verifem history show").out, "kept;");
}
END_TEST

static const char *const readers[][2] = {{"kept.yaml", "run kept.yaml"},
                                         {"baselines/kept.json", "run kept.yaml"},
                                         {"baselines/kept.json", "baseline kept.yaml"},
                                         {"results.json", "report results.json"},
                                         {"results.json", "compare results.json results.json"},
                                         {"results.json", "history add results.json"},
                                         {"history/*/*.json", "history show"}};

START_TEST(a_newer_format_is_refused) {
    copy_kept_files();
    const char *path = text_trim(shell("echo %s", readers[_i][0]).out);
    const char *old = input_read_text(path, 1);
    const char *newer = _i == 0 ? replaced(old, "format: 1", "novelty: 1\nformat: 2")
                                : replaced(old, "\"format\": 1", "\"format\": 2");
    save(path, newer);
    const outcome o = expect_status(2, "verifem %s", readers[_i][1]);
    assert_contains(o.err, text_format("%s:", path));
    assert_contains(o.err, "use a newer verifem");
    ck_assert_str_eq(input_read_text(path, 1), newer);
}
END_TEST

static void encode(const char *paths, const char *filter) {
    expect_status(0, "for f in %s; do (%s) <$f >new && mv new $f || exit; done", paths, filter);
}

START_TEST(cases_baselines_results_and_history_are_read_in_any_encoding) {
    copy_kept_files();
    const char *look = "verifem compare results.json results.json && verifem history show";
    const char *before = expect_status(0, "%s", look).out;
    encode("kept.yaml baselines/* results.json history/*/*", encodings[_i]);
    assert_nothing_moves("kept.yaml");
    ck_assert_str_eq(expect_status(0, "%s", look).out, before);
}
END_TEST

START_TEST(a_whole_number_may_have_a_point) {
    copy_kept_files();
    const char *path = "baselines/kept.json";
    save(path, replaced(input_read_text(path, 1), "\"M\": 8", "\"M\": 8.0"));
    assert_nothing_moves("kept.yaml");
}
END_TEST

static void record_mesh_case(const char *folder) {
    save(path_join(folder, "a.yaml"),
         "format: 1\nfields: {u: {exact: sin(x + y + t)}}\n"
         "mesh: {file: a.msh}\ntime: {step: 0.5}\noutput: {vtu: yes}\n");
    expect_status(0, "cp \"$ROOT/cases/meshes/l-shape.msh\" '%s/a.msh' && verifem baseline '%s'",
                  folder, folder);
}

START_TEST(a_mesh_is_read_in_any_encoding) {
    record_mesh_case(".");
    encode("a.msh", encodings[_i]);
    assert_nothing_moves("a.yaml");
}
END_TEST

static const char *const folders[] = {"with space", "\u00E9tude \u03C4", "latin-1 \xE9",
                                      "100%s \"$x\""};

START_TEST(a_path_may_hold_any_character) {
    const char *folder = folders[_i];
    record_mesh_case(folder);
    expect_status(0, "verifem run '%s' --out '%s/out' && ls '%s'/out/fields/*.vtu", folder, folder,
                  folder);
    assert_contains(
        expect_status(0, "verifem run '%s' --out '%s/out' --resume", folder, folder).err, "1 of 1");
    save(path_join(folder, "table.csv"), table);
    expect_status(0,
                  "d='%s'; verifem fit \"$d/table.csv\" --out \"$d/fit\" && verifem compare "
                  "\"$d/out\" \"$d/out\" && "
                  "verifem history add \"$d/out\" --history \"$d/h\" && verifem history show "
                  "--history \"$d/h\"",
                  folder);
}
END_TEST

static const char *const spellings[][2] = {
    {"title:", "# Poincar\xE9, in Latin-1\ntitle:"},
    {"format: 1", "%YAML 1.1\n---\nFORMAT: 1.0"},
    {"mesh: {shape: interval", "Mesh: {SHAPE: Interval"},
    {"x0: {robin: 2}, x1: neumann", "x0: {Robin: 2}, x1: NEUMANN"},
    {"x0: {robin: 2}, x1", "X0: {robin: 2}, X1"},
    {"norm: h1-semi", "norm: H1_semi"},
    {"over_time: max", "Over-Time: Max"},
    {"history: false", "history: No"},
    {"1 + u^2", "'1+u ** 2'"},
    {"1/M^2", "M\u207B\u00B2"},
    {"1.419E-03", "1.419E\u221203"},
    {"1.419E-03", "1.419D-03"},
    {"{a: 3, N: 2*M}", "{a: &three 3, N: 2*M, b: *three}"},
    {"l2: {norm: l2, over_time: max}\n  h1: {",
     "l2: &first {norm: l2, over_time: max}\n  h1: {<<: [{over_time: final}, *first], "},
};

START_TEST(another_spelling_of_a_case_changes_nothing) {
    copy_kept_files();
    save("kept.yaml",
         replaced(input_read_text("kept.yaml", 1), spellings[_i][0], spellings[_i][1]));
    assert_nothing_moves("kept.yaml");
}
END_TEST

static double error_with(const char *formula) {
    save("a.yaml", replaced(small_case, "exp(-t)*sin(3*x + 1)", formula));
    const json_t *results = parse(expect_status(0, "verifem run a.yaml --json").out);
    return get_number(get(item_at(get(first_case(results), "runs"), 0), "errors"), "l2");
}

START_TEST(a_formula_pasted_from_a_pdf_works) {
    assert_relative(error_with("exp(\u2212t)\u00B7sin(\u03C0\u00D7x)\u00A0+ x\u00B2"),
                    error_with("exp(-t)*sin(pi*x) + x^2"), 1e-12);
}
END_TEST

// Without localedef the locale is only named, which still must do no harm.
START_TEST(a_locale_with_decimal_commas_changes_nothing) {
    copy_kept_files();
    expect_status(0, "verifem report results.json --out plain");
    shell("localedef -i de_DE -f ISO-8859-1 ./de_DE");
    const char *german = "LOCPATH=$PWD LC_ALL=de_DE";
    assert_contains(expect_status(0, "%s verifem baseline kept.yaml", german).out, "nothing moves");
    expect_status(0, "%s verifem report results.json --out german", german);
    // A PDF holds the time at which it was made, and the list of files holds its checksum.
    expect_status(0, "diff -r -x '*.pdf' -x .verifem-files plain german");

    save("table.csv", table);
    ck_assert_str_eq(expect_status(0, "%s verifem fit table.csv", german).out,
                     expect_status(0, "verifem fit table.csv").out);
}
END_TEST

START_TEST(a_table_is_read_in_any_encoding) {
    save("table.csv", table);
    const char *before = expect_status(0, "verifem fit table.csv --json").out;
    encode("table.csv", encodings[_i]);
    ck_assert_str_eq(expect_status(0, "verifem fit table.csv --json").out, before);
}
END_TEST

START_TEST(stored_files_may_hold_latin_1) {
    copy_kept_files();
    encode("baselines/* results.json history/*/*",
           "LC_ALL=C sed '1a \"remark\": \"Poincar\xE9\",'");
    assert_nothing_moves("kept.yaml");
    expect_status(0, "verifem compare results.json results.json && verifem history show");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_kept_files_of_format_1_open_whole);
    tcase_add_test(tests, the_kept_files_of_release_0_2_open_whole);
    tcase_add_loop_test(tests, a_newer_format_is_refused, 0, COUNT(readers));
    tcase_add_loop_test(tests, cases_baselines_results_and_history_are_read_in_any_encoding, 0,
                        COUNT(encodings));
    tcase_add_loop_test(tests, a_mesh_is_read_in_any_encoding, 0, COUNT(encodings));
    tcase_add_loop_test(tests, a_path_may_hold_any_character, 0, COUNT(folders));
    tcase_add_loop_test(tests, another_spelling_of_a_case_changes_nothing, 0, COUNT(spellings));
    tcase_add_test(tests, a_whole_number_may_have_a_point);
    tcase_add_test(tests, a_formula_pasted_from_a_pdf_works);
    tcase_add_test(tests, a_locale_with_decimal_commas_changes_nothing);
    tcase_add_loop_test(tests, a_table_is_read_in_any_encoding, 0, COUNT(encodings));
    tcase_add_test(tests, stored_files_may_hold_latin_1);
}
