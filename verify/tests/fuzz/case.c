// Any bytes must give either a study or a rejection. Nothing is solved, and no command runs.
#include "base/input.h"
#include "base/output.h"
#include "base/path.h"
#include "base/utf8.h"
#include "exact/warnings.h"
#include "formats/case/case_file.h"
#include "formats/case/fingerprint.h"
#include "formats/case/tree.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static char folder[] = "/tmp/verifem-fuzz-case-XXXXXX";

// One small mesh under the names that the project's cases use, so that those load as seeds.
static const char *const meshes[] = {"disk-16", "disk-32",  "disk-64",  "disk-128",
                                     "l-shape", "round-12", "round-24", "round-48"};
static const char mesh[] = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n2 1 0 0\n"
                           "3 0 1 0\n$EndNodes\n$Elements\n1\n1 2 0 1 2 3\n$EndElements\n";

static const char *mesh_path(int i) {
    return text_format("%s/meshes/%s.msh", folder, meshes[i]);
}

static const char *case_path(void) {
    return text_format("%s/meshes/case.yaml", folder);
}

static void remove_files(void) {
    for (int i = 0; i < COUNT(meshes); i++)
        unlink(mesh_path(i));
    unlink(case_path());
    rmdir(path_folder(case_path()));
    rmdir(folder);
}

static int start(void) {
    if (!mkdtemp(folder))
        abort();
    atexit(remove_files);
    for (int i = 0; i < COUNT(meshes); i++)
        output_write_text(mesh_path(i), mesh, false);
    return open(case_path(), O_WRONLY | O_CREAT, 0600);
}

static bool names_foreign_file(const tree *t) {
    static const char home[] = "../meshes/";
    for (int i = 0; i < t->count; i++) {
        const tree_entry *e = &t->items[i];
        const char *name = e->value->text;
        name += strncmp(name, home, strlen(home)) == 0 ? strlen(home) : 0;
        if ((e->key && text_same_keyword(e->key->text, "file") && strchr(name, '/')) ||
            names_foreign_file(e->value))
            return true;
    }
    return false;
}

static void load(void *unused) {
    (void)unused;
    if (names_foreign_file(tree_read(case_path(), input_read_text(case_path(), 1))))
        return;
    const study s = case_load(case_path(), (text_list){0});
    FOR_EACH (const reading, g, s.readings)
        if (g->runs.count < 1 || !g->runs.items->fingerprint)
            abort();
    serialise_settings(&study_first_run(&s)->settings);
    warnings_of_study(&s);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static int file = -1;
    if (file < 0)
        file = start();
    if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != (ssize_t)size)
        abort();
    const memory_scope scope = memory_open();
    const failure caught = fail_catch(load, NULL);
    if (caught.status == RUN_FAILED) {
        utf8_print_message(caught.message);
        abort();
    }
    memory_close(scope);
    return 0;
}
