// verifem new, and the completion for bash.
#include "formats/case/catalogue.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

// The cases themselves are tests of their own, so it is enough that nothing but comments is added.
START_TEST(each_case_of_the_catalogue_is_written_whole_and_with_comments) {
    const value_list titles = catalogue_titles();
    ck_assert_int_gt(titles.count, 10);
    const char *listed = expect_status(2, "verifem new").err;
    FOR_EACH (const named_value, entry, titles) {
        const char *name = entry->name;
        assert_contains(listed, entry->word);
        assert_lacks(expect_status(0, "verifem new all/%s", name).out, "catalogue");
        assert_contains(input_read_text(text_format("all/%s.yaml", name), 1),
                        "\n# the equation of each ");
        static const char bare[] = "sed -e '/^ *#/d' -e '/^$/d' -e 's|[.][.]/meshes/||'";
        ck_assert_str_eq(shell("%s all/%s.yaml", bare, name).out,
                         shell("find \"$ROOT/cases\" -name %s.yaml -exec %s {} +", name, bare).out);
    }
    expect_status(0, "verifem check all");
}
END_TEST

START_TEST(a_new_case_passes_as_it_stands) {
    assert_contains(expect_status(0, "verifem new rod").out, "this is the starter");
    assert_contains(expect_status(0, "verifem new burger.yml").out, "did you mean 'burgers'?");
    expect_status(0, "verifem new L_Shape");
    const char *shown = expect_status(0, "verifem run rod.yaml L_Shape.yaml").out;
    assert_contains(shown, "All 2 cases pass.");
    expect_status(0, "sed -i 's/^#solver/solver/; s/^#  /  /' rod.yaml");
    assert_contains(expect_status(0, "verifem check rod.yaml").out, "./my-solver");
}
END_TEST

START_TEST(the_case_for_an_own_solver_passes_and_catches_a_bug) {
    assert_contains(expect_status(0, "verifem new own-solver").out, "--allow-commands");
    expect_status(0, "verifem run own-solver.yaml --allow-commands");
    expect_status(0, "sed -i 's/(1 + ((a/(1.1 + ((a/' own-solver.py");
    expect_status(1, "verifem run own-solver.yaml --allow-commands");
}
END_TEST

START_TEST(no_file_is_replaced) {
    save("heat.yaml", "mine");
    save("own-solver.py", "mine");
    expect_status(0, "ln -s nowhere kpz.yaml");
    assert_contains(expect_status(2, "verifem new heat").err, "heat.yaml: this is already there");
    assert_contains(expect_status(2, "verifem new own-solver").err, "own-solver.py");
    expect_status(2, "verifem new kpz");
    expect_status(2, "verifem new studies/");
    ck_assert_str_eq(shell("cat heat.yaml own-solver.py; ls").out,
                     "minemineheat.yaml\nkpz.yaml\nown-solver.py\n");
    expect_status(0, "verifem new l-shape && verifem new l-shape.yml");
}
END_TEST

// The words are those after "verifem"; the cursor is at the end of the last.
static const char *complete(const char *words) {
    save("try.bash", text_format("source <(verifem --completion)\n"
                                 "COMP_WORDS=(verifem %s)\n"
                                 "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
                                 "_verifem\n"
                                 "printf '%%s\\n' \"${COMPREPLY[@]}\" | sort | tr '\\n' '|'\n",
                                 words));
    return expect_status(0, "bash try.bash").out;
}

START_TEST(bash_completes_commands_options_words_and_paths) {
    expect_status(0, "mkdir 'a folder' && touch 'a case.yaml' a.txt");
    ck_assert_str_eq(complete("ru"), "run|");
    ck_assert_str_eq(complete("run --ref"), "--refine|");
    ck_assert_str_eq(complete("check --ref"), "|");
    ck_assert_str_eq(complete("run a"), "a case.yaml|a folder|");
    ck_assert_str_eq(complete("run --out a"), "a folder|");
    ck_assert_str_eq(complete("run --jobs ''"), "|");
    ck_assert_str_eq(complete("fit a."), "a.txt|");
    ck_assert_str_eq(complete("forcing x --lang fo"), "fortran|");
    ck_assert_str_eq(complete("run --vector = p"), "portable|");
    ck_assert_str_eq(complete("history s"), "show|");
    ck_assert_str_eq(complete("new kp"), "kpz|");
}
END_TEST

START_TEST(bash_completes_every_option_that_the_help_has) {
    char *names = text_format("%s", shell("verifem --help | awk '/^  [a-z]/ {print $1}'").out);
    assert_contains(names, "audit\n");
    for (const char *name = strsep(&names, "\n"); name && *name; name = strsep(&names, "\n"))
        ck_assert_str_eq(
            complete(text_format("%s --", name)),
            shell("verifem %s --help | awk '/^  --/ {print $1}' | sort | tr '\\n' '|'", name).out);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, each_case_of_the_catalogue_is_written_whole_and_with_comments);
    tcase_add_test(tests, a_new_case_passes_as_it_stands);
    if (system("command -v python3 >/dev/null") == 0)
        tcase_add_test(tests, the_case_for_an_own_solver_passes_and_catches_a_bug);
    else
        note_skipped("own-solver needs python3");
    tcase_add_test(tests, no_file_is_replaced);
    tcase_add_test(tests, bash_completes_commands_options_words_and_paths);
    tcase_add_test(tests, bash_completes_every_option_that_the_help_has);
}
