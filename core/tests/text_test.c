#include "support/suite.h"

#include <verifem/text.h>

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *bytes;
    size_t size;
} encodings[] = {
    {BYTES("xy\xC3\xA9")},
    {BYTES("\xEF\xBB\xBFxy\xC3\xA9")},
    {BYTES("\xFF\xFEx\0y\0\xE9\0")},
    {BYTES("\xFE\xFF\0x\0y\0\xE9")},
    {BYTES("\xFF\xFE\0\0x\0\0\0y\0\0\0\xE9\0\0\0")},
    {BYTES("x\0y\0\xE9\0")},
    {BYTES("\0x\0y\0\xE9")},
};

START_TEST(every_encoding_reads_as_utf8) {
    const char *path = scratch_file("caf\u00E9 menu", encodings[_i].bytes, encodings[_i].size);
    char *text = NULL;
    size_t size = 0;
    ck_assert_int_eq(vf_read_file(path, 100, &text, &size, NULL), VF_OK);
    ck_assert_str_eq(text, "xy\u00E9");
    ck_assert_uint_eq(size, 4);
    free(text);
}

static void assert_unreadable(const char *path, size_t limit, const char *message) {
    char *text = NULL;
    size_t size = 0;
    vf_error error;
    ck_assert_int_eq(vf_read_file(path, limit, &text, &size, &error), VF_BAD_INPUT);
    ck_assert_ptr_null(text);
    assert_contains(error.message, message);
}

START_TEST(an_unreadable_file_says_why) {
    assert_unreadable(scratch_path("absent"), 100, "cannot open");
    assert_unreadable(scratch_folder(), 1 << 20, "cannot read");
    assert_unreadable(scratch_file("long", BYTES("12345")), 4, "larger than the limit");
    assert_unreadable(scratch_file("cut", BYTES("\xFF\xFEx\0y")), 100, "byte 4 is not");
}

START_TEST(a_misspelling_finds_its_name_and_a_stranger_none) {
    const char *const names[] = {"degree", "scheme", "source"};
    ck_assert_int_eq(vf_nearest_name("shceme", names, 3), 1);
    ck_assert_int_eq(vf_nearest_name("DEGRE", names, 3), 0);
    ck_assert_int_eq(vf_nearest_name("tolerance", names, 3), -1);
    ck_assert_int_eq(vf_nearest_name("", names, 3), -1);
}

void add_tests(TCase *tests) {
    ADD_ROWS(tests, every_encoding_reads_as_utf8, encodings);
    tcase_add_test(tests, an_unreadable_file_says_why);
    tcase_add_test(tests, a_misspelling_finds_its_name_and_a_stranger_none);
}
