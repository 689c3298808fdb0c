// Runs the manual's walk-throughs, and holds the man page to the program's help.
//
// The blocks fenced as `sh` run in order, in one `sh -e`. A command that ends with "# status N"
// must give that status. Each line of a block fenced as `text` must be in the output of the `sh`
// block before it, unless it holds "...".
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

typedef enum { PROSE, COMMANDS, OUTPUT, OTHER_CODE } block_kind;

typedef struct {
    text script;
    int blocks;
    json_t *expected; // of {block, line}
} walk_through;

static void add_command(text *script, const char *line) {
    static const char mark[] = "# status ";
    const char *status = strstr(line, mark);
    if (!status) {
        text_put(script, "%s\n", line);
        return;
    }
    text_put(script, "%.*s && status=0 || status=$?; echo \"status $status\"; [ $status = %s ]\n",
             (int)(status - line), line, status + strlen(mark));
}

static block_kind cross_fence(walk_through *w, block_kind inside, const char *language) {
    if (inside == COMMANDS)
        text_put(&w->script, "} >\"$logs/%d\" 2>&1\n", w->blocks);
    if (inside != PROSE)
        return PROSE;
    if (!text_equal(language, "sh"))
        return text_equal(language, "text") ? OUTPUT : OTHER_CODE;
    w->blocks++;
    text_put(&w->script, "{\n");
    return COMMANDS;
}

static walk_through read_page(const char *page) {
    walk_through w = {.expected = json_array()};
    block_kind inside = PROSE;
    char *rest = text_format("%s", page);
    for (const char *line = strsep(&rest, "\n"); line; line = strsep(&rest, "\n")) {
        const char *bare = text_trim(line);
        if (strncmp(bare, "```", 3) == 0)
            inside = cross_fence(&w, inside, bare + 3);
        else if (inside == COMMANDS)
            add_command(&w.script, line);
        else if (inside == OUTPUT && *bare && !strstr(bare, "..."))
            push(w.expected, json_pack("{siss}", "block", w.blocks, "line", bare));
    }
    ck_assert_msg(inside == PROSE, "a fenced block is not closed");
    ck_assert_msg(w.blocks > 0, "the page has no commands");
    return w;
}

// What first goes wrong on following the page in a new folder, or "".
static const char *follow(const char *page) {
    const walk_through w = read_page(page);
    save("script", text_format("logs=$PWD/logs\ncd work\n%s", text_of(&w.script)));
    expect_status(0, "rm -rf logs work && mkdir logs work && "
                     "cp -r \"$ROOT/cases\" \"$ROOT/baselines\" work");
    const outcome o = shell("sh -e script");
    if (o.status != 0)
        return text_format("a command failed: %s%s", o.err,
                           shell("cd logs; tail -v -n 15 $(ls | sort -n | tail -n 1)").out);
    EACH (wanted, w.expected) {
        const char *output = shell("cat logs/%d", (int)get_number(wanted, "block")).out;
        if (!strstr(output, get_text(wanted, "line")))
            return text_format("no '%s' in: %s", get_text(wanted, "line"), output);
    }
    return "";
}

static const char *manual_page(const char *name) {
    return input_read_text(path_join(SOURCE_FOLDER "/docs", name), 1);
}

static void assert_works(const char *page) {
    const char *fault = follow(page);
    ck_assert_msg(!*fault, "%.3000s", fault);
}

// A project whose error changes in the fifth commit. The first that git tries has the solver
// $BROKEN, and must not be blamed.
static const char project_to_bisect[] =
    "```sh\n"
    "mkdir project && cd project && git init -q\n"
    "git config user.name test && git config user.email test@example.invalid\n"
    "printf 'all:\\n\\tsh -n solver.in && cp solver.in solver\\n' >Makefile\n"
    "echo '{format: 1, solver: {command: [sh, solver]}, errors: {l2: {}}}' >heat.yaml\n"
    "git add Makefile heat.yaml\n"
    "commit() { echo \"$2\" >solver.in; git add solver.in; git commit -qm \"$1\"; }\n"
    "commit First 'echo l2 0.5' && git tag v1.0\n"
    "commit Second 'echo l2 .5'\n"
    "commit Break \"$BROKEN\"\n"
    "commit Mend 'echo l2 0.50'\n"
    "commit 'Change the error' 'echo l2 0.5001'\n"
    "commit Last 'echo l2 0.50010'\n"
    "```\n";

static const char *const broken_solvers[] = {"if", "exit 9"}; // does not build; crashes

START_TEST(the_recipe_for_git_bisect_finds_the_commit) {
    setenv("BROKEN", broken_solvers[_i], 1);
    assert_works(text_format("%s%s", project_to_bisect, manual_page("regressions.md")));
    const char *log = shell("cat logs/2").out;
    assert_contains(strstr(log, "is the first bad commit"), "Change the error");
    assert_contains(log, "] Break");
}
END_TEST

// Each page or section with a walk-through, and a command that succeeds where its tools are
// installed.
static const struct {
    const char *page, *section, *requirement;
} pages[] = {
    {"first-study.md", NULL, "command -v pdflatex && command -v gnuplot"},
    {"own-solver.md", "A script that prints its errors", "command -v FreeFem++-nw"},
    {"own-solver.md", "A program that writes its solution", "python3 -c 'import dolfinx'"},
    {"own-solver.md", "An input deck", "command -v getdp && command -v gmsh"},
    {"own-solver.md", "Finite volumes", "command -v scalarTransportFoam"},
    {"own-solver.md", "Elasticity", "python3 -c 'import dolfinx' && test -e /usr/include/hdf5"},
    {"own-solver.md", "A Stokes pressure", "python3 -c 'import dolfinx'"},
    {"own-solver.md", "A gate in pytest", "python3 -c 'import numpy, pytest'"},
    {"diagnose.md", NULL, "python3 -c 'import numpy'"},
    {"no-exact-solution.md", NULL, "true"},
    {"tables.md", NULL, "true"},
    {"audit.md", NULL, "true"},
};

static const char *section_of(const char *page, const char *heading) {
    if (!heading)
        return page;
    const char *start = strstr(page, text_format("\n## %s\n", heading));
    ck_assert_ptr_nonnull(start);
    return text_copy(start, (size_t)(strstr(start + 1, "\n## ") - start));
}

// Debian's packages are for its own Python, which need not be the first on the PATH. Returns a
// block of commands after which the requirement holds, or NULL.
static const char *prelude_for(const char *requirement) {
    static const char *const preludes[] = {
        ":", "PATH=$(dirname \"$(command -v verifem)\"):/usr/bin:$PATH"};
    for (int i = 0; i < COUNT(preludes); i++)
        if (shell("%s; %s", preludes[i], requirement).status == 0)
            return text_format("```sh\n%s\n```\n", preludes[i]);
    return NULL;
}

START_TEST(each_walk_through_works) {
    const char *prelude = prelude_for(pages[_i].requirement);
    if (prelude)
        assert_works(text_format("%s%s", prelude,
                                 section_of(manual_page(pages[_i].page), pages[_i].section)));
    else
        note_skipped(
            text_format("%s, since this fails: %s", pages[_i].page, pages[_i].requirement));
}
END_TEST

START_TEST(a_page_that_is_wrong_is_found_out) {
    assert_works("```sh\na=1\nfalse # status 1\n```\n```sh\necho a$a\n```\n```text\na1\n...\n```");
    assert_contains(follow("```sh\nfalse\ntrue\n```"), "a command failed");
    assert_contains(follow("```sh\ntrue # status 1\ntrue\n```"), "status 0");
    assert_contains(follow("```sh\necho a\n```\n```sh\necho b\n```\n```text\na\n```"), "no 'a'");
}
END_TEST

START_TEST(the_man_page_agrees_with_the_help) {
    const char *page = shell("tr -d '\\\\' <\"$ROOT/docs/verifem.1\"").out;
    char *commands = text_format("%s", expect_status(0, "verifem --help | grep '^  [a-z]'").out);
    for (const char *line = strsep(&commands, "\n"); line && *line;
         line = strsep(&commands, "\n")) {
        const char *name = text_copy(line + 2, strcspn(line + 2, " "));
        assert_contains(page, text_format(".BI %s ", name));
        assert_contains(page, text_trim(line + 2 + strlen(name)));
    }
    const char *help = expect_status(0, "verifem run --help").out;
    for (const char *at = strstr(page, " --"); at; at = strstr(at + 1, " --"))
        if (at[-1] == 'B' || at[-1] == 'I')
            assert_contains(help, text_copy(at, 1 + strcspn(at + 1, " \n")));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_walk_through_works, 0, COUNT(pages));
    if (system("command -v git >/dev/null && command -v make >/dev/null") == 0)
        tcase_add_loop_test(tests, the_recipe_for_git_bisect_finds_the_commit, 0,
                            COUNT(broken_solvers));
    else
        note_skipped("the recipe for git bisect needs git and make");
    tcase_add_test(tests, a_page_that_is_wrong_is_found_out);
    tcase_add_test(tests, the_man_page_agrees_with_the_help);
}
