#include "run/mesh_picture.h"
#include "base/path.h"
#include "model/problem.h"

enum { DRAWN_CELLS = 5000, DRAWN_MESHES = 6 };

// NULL if the mesh cannot be drawn.
static const char *outline_of(const study *s, const run *r) {
    const vf_mesh_spec spec = problem_mesh(&r->settings, path_folder(s->path));
    text_capture capture;
    const vf_status status = vf_mesh_write_outline(&spec, text_capture_open(&capture), NULL);
    const char *outline = text_capture_close(&capture);
    return status == VF_OK ? outline : NULL;
}

value_list outline_meshes(const study *s) {
    value_list meshes = {0};
    FOR_EACH_RUN (g, r, s) {
        const bool is_small_and_flat =
            r->mesh && r->mesh->dimension == 2 && r->mesh->cells <= DRAWN_CELLS;
        if (!r->settings.output.mesh || !is_small_and_flat || meshes.count == DRAWN_MESHES)
            continue;
        const char *outline = outline_of(s, r);
        bool is_new = outline != NULL;
        FOR_EACH (const named_value, other, meshes)
            is_new &= !text_equal(other->word, outline);
        if (is_new)
            values_add_word(&meshes, study_run_name(g->name, r->sweep), outline);
    }
    return meshes;
}
