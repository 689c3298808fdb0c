#include "report/gnuplot.h"
#include "base/output.h"
#include "base/path.h"
#include "base/process.h"

#include <string.h>

// The picture comes back on standard output, since gnuplot would not notice a full disk.
drawing gnuplot_draw(const char *folder, const char *name, const char *script, const char *data) {
    const char *script_name = formatted("%s.gp", name);
    write_text(join_path(folder, formatted("%s.dat", name)), data, false);
    write_text(join_path(folder, script_name),
               formatted("# gnuplot %s.gp > %s.svg\ndata = '%s.dat'\n%s", name, name, name, script),
               false);
    const process_result result = process_run(
        (const char *const[]){"gnuplot", "--default-settings", script_name, NULL}, folder, 60);
    if (!result.started)
        return (drawing){0};
    if (!result.succeeded || strncmp(result.output, "<?xml", 5) != 0 ||
        !strstr(result.output, "</svg>"))
        return (drawing){.failure = formatted("gnuplot %s on %s, without a whole picture:%s",
                                              result.ending, join_path(folder, script_name),
                                              last_lines(result.transcript, 4))};
    write_text(join_path(folder, formatted("%s.svg", name)), result.output, false);
    return (drawing){.svg = result.output};
}
