// Any bytes, taken as results, as a history entry and as a baseline, must be either used or
// rejected.
#include "base/output.h"
#include "base/path.h"
#include "base/utf8.h"
#include "formats/case/case_file.h"
#include "formats/json/documents.h"
#include "formats/json/json.h"
#include "judge/judge.h"
#include "report/report.h"
#include "support/json.h"
#include "track/compare.h"
#include "track/history.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

static char home[] = "/tmp/verifem-fuzz-results-XXXXXX";

static const char *path_of(const char *name) {
    return path_join(home, name);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk) {
    (void)about;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_files(void) {
    nftw(home, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static int start(void) {
    if (!mkdtemp(home))
        abort();
    atexit(remove_files);
    setenv("PATH", home, 1); // without gnuplot
    output_write_text(path_of("case.yaml"),
                      "format: 1\nsolver: {command: none}\nsweep: {M: [8, 16]}\n", false);
    return open(path_of("input.json"), O_WRONLY | O_CREAT, 0600);
}

// Without its lock, which would stay open for as long as the process.
static folder *output(void) {
    folder *out = ALLOCATE(folder, 1);
    out->path = path_of("out");
    text_put(&out->written, "%s", "");
    return out;
}

static void use_as_results(void *unused) {
    (void)unused;
    const results all = document_read_results(path_of("input.json"));
    FILE *nowhere = fopen("/dev/null", "w");
    if (!nowhere)
        abort();
    report_print(&all, false, nowhere);
    const comparison c = compare_results(&all, &all, false);
    text_table_write_plain(nowhere, &c.table, "");
    fclose(nowhere);
    folder *out = output();
    report_write(&all, out);
    compare_digits((const results[]){all, all}, 2);
    history_add(path_of("out/history"), &all, NULL);
    history_write_page(history_read(path_of("out/history")), out);
}

static void use_as_entry(void *unused) {
    (void)unused;
    const history_entry entry = document_read_entry(path_of("input.json"));
    commit_order twice =
        commit_order_trace((history_entries){(history_entry[]){entry, entry}, 2}, home);
    history_write_page((history){&twice, 1}, output());
}

static void use_as_baseline(void *unused) {
    (void)unused;
    const baseline *stored = document_read_baseline(path_of("input.json"));
    const study s = case_load(path_of("case.yaml"), (text_list){0});
    run_result result = result_create();
    values_add_number(&result.errors, "l2", 0.01);
    values_add_number(&result.errors, "h1", 0.1);
    FOR_EACH (run, r, s.readings.items->runs)
        r->result = &result;
    judge_baseline(&s, stored, &(gate_list){0});
    const baseline updated = judge_new_baseline(&s, stored, &(text){0});
    document_of_baseline(&updated);
}

// A container at a random depth, and one of its members. `key` is NULL in an array.
typedef struct {
    json_t *parent, *value;
    const char *key;
    int index;
} member;

static member pick_member(json_t *parent, unsigned *seed) {
    const int index = rand_r(seed) % length_of(parent);
    const char *key = keys_of(parent)[index];
    json_t *value = key ? get(parent, key) : item_at(parent, index);
    return length_of(value) > 0 && rand_r(seed) % 8 ? pick_member(value, seed)
                                                    : (member){parent, value, key, index};
}

// NULL stands for removal.
static json_t *other_value(json_t *document, const json_t *old, unsigned *seed) {
    const json_t *odd =
        json_loads("[0, -1, 1e308, -1e308, 5e-324, 9223372036854775807, null, true, "
                   "\"\", \"main\", [], {}, [[]], [{}], {\"\": {}}]",
                   0, NULL);
    char bytes[256];
    const size_t length = (size_t)snprintf(bytes, sizeof bytes, "%.200s", show_value(old));
    switch (rand_r(seed) % 6) {
    case 0: return NULL;
    case 1: return json_deep_copy(pick_member(document, seed).value);
    case 2: return new_number(number_of(old) * pow(10, rand_r(seed) % 41 - 20));
    case 3:
        return new_text(text_copy(bytes, LLVMFuzzerMutate((uint8_t *)bytes, length, sizeof bytes)));
    default: return item_at(odd, rand_r(seed) % length_of(odd));
    }
}

// Nearly every change of bytes is stopped by Jansson. A change of one value reaches our own code.
static size_t change_a_value(uint8_t *data, size_t size, size_t room, unsigned seed) {
    json_t *document = json_loadb((const char *)data, size, 0, NULL);
    if (length_of(document) == 0 || rand_r(&seed) % 10 == 0)
        return LLVMFuzzerMutate(data, size, room);
    const member m = pick_member(document, &seed);
    json_t *value = other_value(document, m.value, &seed);
    if (m.key)
        set(m.parent, m.key, value);
    else if (!value)
        json_array_remove(m.parent, (size_t)m.index);
    else
        (rand_r(&seed) % 2 ? json_array_set : json_array_insert)(m.parent, (size_t)m.index, value);
    const size_t length = json_dumpb(document, (char *)data, room, JSON_COMPACT);
    return length < room ? length : room;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    doc_prepare();
    const memory_scope scope = memory_open();
    const size_t length = change_a_value(data, size, room, seed);
    memory_close(scope);
    return length;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static void (*const uses[])(void *) = {use_as_results, use_as_entry, use_as_baseline};
    static int file = -1;
    if (file < 0)
        file = start();
    if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != (ssize_t)size)
        abort();
    const memory_scope scope = memory_open();
    for (int i = 0; i < COUNT(uses); i++) {
        const failure caught = fail_catch(uses[i], NULL);
        if (caught.status == RUN_FAILED) {
            utf8_print_message(caught.message);
            abort();
        }
        nftw(path_of("out"), remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    }
    memory_close(scope);
    return 0;
}
