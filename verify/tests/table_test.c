#include "fit/table/table.h"
#include "support/suite.h"

#include <string.h>

typedef struct {
    const char *path;
    table_options options;
    error_table table;
    const char *message; // of the rejection, without the path; or NULL
} attempt;

static void read_table(void *argument) {
    attempt *o = argument;
    o->table = table_read(o->path, o->options);
}

static attempt read_bytes(const char *bytes, size_t length, table_options options) {
    const char *path = "table";
    const draft file = draft_open(path);
    fwrite(bytes, 1, length, file.stream);
    draft_commit(file, false);
    attempt o = {.path = path, .options = options};
    const failure caught = fail_catch(read_table, &o);
    ck_assert_int_ne(caught.status, RUN_FAILED);
    o.message = caught.message;
    if (o.message)
        o.message += strlen(path);
    return o;
}

static attempt read_string(const char *contents, table_options options) {
    return read_bytes(contents, strlen(contents), options);
}

static void summarise_block(text *t, const table_block *block) {
    if (*block->label)
        text_put(t, "%s[%s] ", t->length > 0 ? " " : "", block->label);
    text_put(t, "%s:", block->size_name);
    for (int i = 0; i < block->row_count; i++)
        text_put(t, " %g", block->sizes[i]);
    FOR_EACH (const error_column, column, block->columns) {
        text_put(t, " | %s:", column->name);
        for (int i = 0; i < block->row_count; i++)
            text_put(t, " %g", column->values[i]);
    }
}

// "h: 0.5 0.25 | e: 4 1", and of several blocks "[degree 1] h: ... [degree 2] h: ..."
static const char *summary_of(attempt o) {
    if (o.message)
        return o.message;
    text t = {0};
    FOR_EACH (const table_block, block, o.table.blocks)
        summarise_block(&t, block);
    return text_of(&t);
}

static const char *const fixtures[] = {"plain.csv", "spreadsheet.csv", "solver.txt", "notes.md",
                                       "paper.tex"};

START_TEST(every_form_of_one_table_gives_the_same_values) {
    attempt o = {.path = text_format("%s/tables/%s", TEST_DATA, fixtures[_i])};
    o.message = fail_catch(read_table, &o).message;
    assert_contains(summary_of(o), ": 0.125 0.0625 0.03125 | L2 error: 0.03861 0.0097 0.00243 | "
                                   "H1 error: 0.1658 0.0831 0.0416");
    ck_assert_int_eq(o.table.blocks.items->columns.count, 2);
    ck_assert_str_eq(o.table.title, _i == 0 ? "" : "Poisson problem");
}
END_TEST

static const struct {
    const char *written;
    double value;
} numbers[] = {{"1/16", 0.0625},          {"2^-4", 0.0625},      {"2**(-4)", 0.0625},
               {"1/2^4", 0.0625},         {"1.2D-03", 1.2e-3},   {"1,2e-3", 1.2e-3},
               {"1.2(-3)", 1.2e-3},       {"1.2*10^-3", 1.2e-3}, {"$10^{-3}$", 1e-3},
               {"1.234-100", 1.234e-100}, {"1,234", 1.234},      {"1.234,5", 1234.5},
               {"1,234.5", 1234.5},       {"1 234", 1234},       {"+.5", 0.5},
               {"\\sqrt{4}/8", 0.25},     {"1{,}5", 1.5},        {"0", 0}};

START_TEST(numbers_are_read_as_people_write_them) {
    const attempt o =
        read_string(text_format("h;e\n1;%s\n", numbers[_i].written), (table_options){0});
    ck_assert_str_eq(summary_of(o), text_format("h: 1 | e: %g", numbers[_i].value));
}
END_TEST

#define HALVED "h: 0.5 0.25 | e: 0.4 0.1"

static const struct {
    const char *contents, *summary;
    const char *note; // a part of one; NULL if there must be none
    table_options options;
} accepted[] = {
    {"h,e\n0.25,0.1\n\n,\n0.5,0.4", HALVED, NULL, {0}},
    {"\xEF\xBB\xBFsep=;\r\nh;e;\r\n0,5;0,4;\r\n0,25;0,1;\r\n", HALVED, NULL, {0}},
    {"\"h\",\"e\"\n\"0,5\",\"0,4\"\n\"0,25\",\"0,1\"\n", HALVED, NULL, {0}},
    {"h e\n0,5 0,4\n0,25 0,1 # finest\n", HALVED, NULL, {0}},
    {"h\te\n0.5\t\t0.4\n0.25\t0.1\n", HALVED, NULL, {0}},
    {"# h e\n# 1 1.6\n0.5,0.4\n0.25,0.1\n", HALVED, NULL, {0}},
    {"h=0.1, T=1\nh,e\n0.5,0.4\n0.25,0.1\n", HALVED, NULL, {0}},
    {"h=1/2 e=0.4\nh = 1/4 e = 0.1\n", HALVED, NULL, {0}},
    {"h & e \\\\ 0.5 & 0.4 \\\\ 0.25 & 0.1\n", HALVED, NULL, {0}},
    {"h,e\nm,K\n0.5,0.4\n0.25,0.1\n", "h: 0.5 0.25 | e K: 0.4 0.1", NULL, {0}},
    {"h,e,rate\n0.5,0.4\n0.25,0.1,2\n", HALVED, "'rate'", {0}},
    {"h e EOC\n0.25 0.1 2\n0.5 0.4\n", HALVED, "'EOC'", {0}},
    {"h,e,p\n0.5,0.4,n/a\n0.25,0.1,2.01\n", HALVED, "holds rates", {0}},
    {"h e\n0.5 0.4\n0.25 0.1\norder 2\n", HALVED, "Line 4", {0}},
    {",h,e,CPU time\n0,0.5,0.4,1s\n1,0.25,0.1,2s\n2,0.125,0.025,3s\n",
     "h: 0.5 0.25 0.125 | e: 0.4 0.1 0.025",
     "numbers the rows",
     {0}},
    {"h,tau,e\n0.5,0.2,0.4\n0.25,0.1,0.1\n", HALVED, "--size", {0}},
    {"dofs,h,e\n9,0.5,0.4\n25,0.25,0.1\n", HALVED, "'dofs'", {0}},
    {"h,Δt,e\n0.1,0.5,0.4\n0.1,0.25,0.1\n", "Δt: 0.5 0.25 | e: 0.4 0.1", "does not vary", {0}},
    {"h,k,e\n1,0.5,0.4\n0.1,0.25,0.1\n", "k: 0.5 0.25 | e: 0.4 0.1", "'h'", {.size_column = "2"}},
    {"N,e\n2,0.4\n4,0.1\n", "N: 0.5 0.25 | e: 0.4 0.1", "--size-is unknowns", {0}},
    {"N,e\n4,0.4\n16,0.1\n",
     "N: 0.5 0.25 | e: 0.4 0.1",
     NULL,
     {.kind = SIZE_UNKNOWNS, .dimension = 2}},
    {"mesh e\n2x2 0.4\n4×4 0.1\n", "mesh: 0.5 0.25 | e: 0.4 0.1", "a count", {0}},
    {"dofs;e\n100;0,4\n10.000;0,1\n", "dofs: 0.1 0.01 | e: 0.4 0.1", NULL, {.dimension = 2}},
    {"dofs e\n100 0.4\n10,000 0.1\n", "dofs: 0.1 0.01 | e: 0.4 0.1", NULL, {.dimension = 2}},
    {"2 0.4\n4 0.1\n", "column 1: 0.5 0.25 | column 2: 0.4 0.1", "whole numbers", {0}},
    {"0.5 0.4 0.2\n0.25 0.1 2.0 0.1 1.0\n",
     "column 1: 0.5 0.25 | column 2: 0.4 0.1 | column 4: 0.2 0.1",
     "to be h",
     {0}},
    {"h,e,H1\n0.5,0.4,\n0.25,0.1,\n", HALVED, "'H1': it is empty", {0}},
    {"h,u,p\n0.5,0.4,\n0.25,0.1,0.3\n", "h: 0.5 0.25 | u: 0.4 0.1 | p: nan 0.3", NULL, {0}},
    {"h,e\n1,-nan\n0.5,Inf\n0.25,\n0.1,0\n", "h: 1 0.5 0.25 0.1 | e: nan nan nan 0", NULL, {0}},
    {"h,k=1,k=2\n0.5,0.4,0.2\n", "h: 0.5 | k=1: 0.4 | k=2: 0.2", NULL, {0}},
    {"h,e,e\n0.5,0.4,0.2\n", "h: 0.5 | e: 0.4 | e (column 3): 0.2", NULL, {0}},
    {"mesh size  error of u\n0.5 0.4\n", "mesh size: 0.5 | error of u: 0.4", NULL, {0}},
    {"h,e,Remarks\n0.5,0.4,checked\n0.25,0.1,\n", HALVED, "no numbers", {0}},
    {"\033[1mh\u00A0e\033[0m\n0.5\u00A00.4\n0.25 \033[32m0.1\033[0m\n", HALVED, NULL, {0}},
    {"cycle h e\n0 0.5 0.4 -\n1 0.25 0.1 2.00\n", HALVED, "holds rates", {0}},
    {"   h    e\n0  0.5  0.4\n1  0.25 0.1\n", HALVED, "'index'", {0}},
    {"│ h │ e │\n├───┼───┤\n│ 0.5 │ 0.4 │\n│ 0.25 │ 0.1 │\n", HALVED, NULL, {0}},
    {"h,2nd order\n0.5,0.4\n", "h: 0.5 | 2nd order: 0.4", NULL, {0}},
};

START_TEST(a_table_gives_its_values_and_says_what_was_assumed) {
    const attempt o = read_string(accepted[_i].contents, accepted[_i].options);
    ck_assert_str_eq(summary_of(o), accepted[_i].summary);
    text notes = {0};
    FOR_EACH (const char *, note, o.table.notes)
        text_put_item(&notes, " ", "%s", *note);
    if (accepted[_i].note)
        assert_contains(text_of(&notes), accepted[_i].note);
    else
        ck_assert_str_eq(text_of(&notes), "");
}
END_TEST

static const struct {
    const char *contents, *where, *cause;
    table_options options;
} rejected[] = {
    {"", ":1:1:", "no rows", {0}},
    {"h,e\n", ":1:1:", "no rows", {0}},
    {"h,e\n0.5,-0.4\n", ":2:5:", "negative", {0}},
    {"h,e\n0.5,0.4\n0,0.1\n", ":3:1:", "not a positive", {0}},
    {"h,e\n0.5,0.4\n1/0,0.1\n", ":3:1:", "not a positive", {0}},
    {"h,e\n#DIV/0!,0.4\n0.25,0.1\n", ":2:1:", "not a positive", {0}},
    {"n,e\n1,0.4\n2,0.1\n3,0.025\n", ":2:1:", "--size-is", {0}},
    {"h,e\n0.5,abc\n", ":2:5:", "'abc'", {0}},
    {"h,e\n0.5,O.4\n0.25,0.1\n", ":2:5:", "'O.4'", {0}},
    {"h,e\nO.5,0.4\n0.25,0.1\n", ":2:1:", "'O.5'", {0}},
    {"h,e\n0.5,0.4\n2⁻², 0.1.2\n", ":3:6:", "not a number", {0}},
    {"h,e\n0.5,0.4\n0,25,0,1\n", ":3:6:", "semicolons", {0}},
    {"h,a,b\n0.5,0.4,0.2\n0.25,0.1\n", ":3:1:", "has 2 cells", {0}},
    {"h e rate\n0.5 0.4\n0.25 2.0\n0.125 0.025 2.0\n", ":3:1:", "has 2 cells", {0}},
    {"0.5 0.4\n0.25 0.1 0.7\n", ":1:1:", "has 2 cells", {0}},
    {"h e\n0.5 1,234\n", ":2:5:", "1.234 or 1234", {0}},
    {"h;e\n0,5;1.234\n", ":2:5:", "1.234 or 1234", {0}},
    {"N,e\n1.024,0.5\n", ":2:1:", "1.024 or 1024", {0}},
    {"N,e\n0.5,0.4\n", ":2:1:", "--size-is h", {0}},
    {"dofs,e\n9,0.4\n", ":2:1:", "--dimension", {0}},
    {"h,tau,e\n0.5,0.1,4\n0.25,0.1,2\n1/2,0.05,3\n", ":4:1:", "lines 2 and 4", {0}},
    {"level,L2\n1,0.4\n2,0.1\n", ":2:1:", "--size COLUMN", {0}},
    {"1 0.4\n2 0.1\n3 0.025\n", ":1:1:", "levels", {0}},
    {"h,rate\n0.5,2\n", ":2:1:", "no column of errors", {0}},
    {"width,e\n0.5,0.4\n", ": --size", "did you mean 'width'", {.size_column = "widht"}},
};

START_TEST(a_wrong_or_ambiguous_table_is_rejected_with_place_and_cause) {
    const attempt o = read_string(rejected[_i].contents, rejected[_i].options);
    ck_assert_msg(o.message, "accepted as %s", summary_of(o));
    assert_contains(o.message, rejected[_i].where);
    assert_contains(o.message, rejected[_i].cause);
}
END_TEST

START_TEST(utf16_is_read_and_labels_stay_as_written) {
    static const char bytes[] = "\xFF\xFE\xC4\x03\t\0e\0\n\0"
                                "1\0/\0"
                                "8\0\t\0"
                                "3\0";
    const attempt o = read_bytes(bytes, sizeof bytes - 1, (table_options){0});
    ck_assert_str_eq(summary_of(o), "τ: 0.125 | e: 3");
    ck_assert(o.table.blocks.items->in_time);
    ck_assert_str_eq(o.table.blocks.items->labels[0], "1/8");
}
END_TEST

static attempt read_generated(int rows, int columns) {
    text t = {0};
    for (int i = 0; i < rows; i++) {
        text_put(&t, "%d.5", i + 2);
        for (int c = 1; c < columns; c++)
            text_put(&t, ",0.5");
        text_put(&t, "\n");
    }
    return read_string(text_of(&t), (table_options){0});
}

START_TEST(the_limits_are_exact) {
    ck_assert_int_eq(read_generated(10000, 2).table.blocks.items->row_count, 10000);
    assert_contains(read_generated(10001, 2).message, "more than 10000 rows");
    assert_contains(read_generated(20000, 2).message, "more than 10000 rows");
    ck_assert_int_eq(read_generated(2, 200).table.blocks.items->columns.count, 199);
    assert_contains(read_generated(2, 201).message, "more than 200 columns");
    ck_assert_int_eq(read_generated(1000, 100).table.blocks.items->row_count, 1000);
    assert_contains(read_generated(1001, 100).message, "more than 100000 cells");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_form_of_one_table_gives_the_same_values, 0, COUNT(fixtures));
    tcase_add_loop_test(tests, numbers_are_read_as_people_write_them, 0, COUNT(numbers));
    tcase_add_loop_test(tests, a_table_gives_its_values_and_says_what_was_assumed, 0,
                        COUNT(accepted));
    tcase_add_loop_test(tests, a_wrong_or_ambiguous_table_is_rejected_with_place_and_cause, 0,
                        COUNT(rejected));
    tcase_add_test(tests, utf16_is_read_and_labels_stay_as_written);
    tcase_add_test(tests, the_limits_are_exact);
}
