// An input is a Gmsh file. A small mesh that passes is also refined.
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <verifem/mesh.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Drawing is the public call that refines without solving. It does so in every dimension.
static void refine(const char *path) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    vf_mesh_write_outline(&(vf_mesh_spec){.file = path, .refine = 1}, out, NULL);
    fclose(out);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    // A file without a name leaves nothing behind after a crash.
    FILE *file = tmpfile();
    if (!file || fwrite(data, 1, size, file) != size || fseek(file, 0, SEEK_SET) != 0)
        abort();
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    vf_mesh_info *info = NULL;
    vf_error error;
    if (vf_mesh_inspect(&(vf_mesh_spec){.file = path}, &info, &error) != VF_OK) {
        if (!*error.message)
            abort();
    } else if (!isfinite(info->volume) || info->cells < 1) {
        abort();
    } else if (info->cells <= 100) {
        rewind(file);
        refine(path);
    }
    free(info);
    fclose(file);
    return 0;
}
