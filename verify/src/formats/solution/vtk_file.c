// Follows a .pvd to the files of one time, a .vtm to its blocks and a .pvtu to its pieces, and
// reads the files that hold the data.
#include "base/path.h"
#include "formats/solution/vtk_array.h"

// A file may name only files of a lower rank, so that none can name itself.
typedef enum { OF_GRID, OF_PIECES, OF_BLOCKS, OF_TIMES } file_rank;

typedef struct {
    grid *grid;
    bool has_collection_time; // which outranks a time that a file states
    int file_count;
} gathering;

static void read_file(gathering *g, const char *path, text contents, file_rank highest);

static void add_file(gathering *g, const xml_element *entry, const char *attribute,
                     file_rank highest) {
    const char *name = xml_attribute(entry, attribute);
    if (!name)
        fail_input(entry->where, "<%s> lacks %s", entry->name, attribute);
    if (++g->file_count == SOLUTION_MOST_FILES)
        fail_input(entry->where, "the solution passes the limit of %d files", SOLUTION_MOST_FILES);
    const char *path = path_join(path_folder(entry->where.file), name);
    const text contents = reader_load(g->grid->request, path);
    read_file(g, path, contents, highest);
    memory_free(contents.bytes);
}

static double time_of(const xml_element *entry) {
    const char *at = xml_attribute(entry, "timestep");
    double time = MISSING;
    if (at && (!reader_scan_number(&at, &time, &(int){0}) || *at || !isfinite(time)))
        fail_input(entry->where, "the timestep is no number");
    return time;
}

static void add_files_of_time(gathering *g, const xml_element *collection) {
    number_list times = {0};
    for (const xml_element *e = xml_child(collection, "DataSet"); e; e = xml_next(e))
        if (!isnan(time_of(e)))
            *PUSH(times) = time_of(e);
    g->has_collection_time = times.count > 0;
    g->grid->time = reader_choose_time(g->grid->request, times, collection->where);
    LIST_OF(xml_element) chosen = {0};
    for (const xml_element *e = xml_child(collection, "DataSet"); e; e = xml_next(e))
        if (times.count == 0 || time_of(e) == g->grid->time)
            *PUSH(chosen) = *e;
    // Of two entries for one part, name and time, the later is the newer.
    name_set parts = {0};
    for (int i = chosen.count - 1; i >= 0; i--) {
        const char *part = xml_attribute_or(&chosen.items[i], "part", "");
        const char *name = xml_attribute_or(&chosen.items[i], "name", "");
        if (!*part || names_add(&parts, text_format("%s %s", part, name)))
            add_file(g, &chosen.items[i], "file", OF_BLOCKS);
    }
}

static void check_stated_time(const gathering *g, const vtk_encoding *encoding,
                              const xml_element *body) {
    const xml_element *array = xml_child(xml_child(body, "FieldData"), "DataArray");
    for (; array && !g->has_collection_time; array = xml_next(array)) {
        const char *name = xml_attribute(array, "Name");
        if (!text_equal(name, "TimeValue") && !text_equal(name, "TIME"))
            continue;
        const number_list times = {.items = vtk_array_read(encoding, array, 1).values, .count = 1};
        g->grid->time = reader_choose_time(g->grid->request, times, array->where);
    }
}

static file_rank rank_of(const xml_element *root, file_rank highest) {
    const vocabulary grids =
        WORDS("UnstructuredGrid", "PolyData", "ImageData", "RectilinearGrid", "StructuredGrid");
    const char *type = xml_attribute(root, "type");
    if (!text_equal(root->name, "VTKFile") || !type)
        fail_input(root->where, "this is <%.40s>, and not <VTKFile type=\"...\"> or <Xdmf>",
                   root->name);
    if (vocabulary_find_name(grids, type) >= 0)
        return OF_GRID;
    if (*type == 'P' && vocabulary_find_name(grids, type + 1) >= 0 && highest >= OF_PIECES)
        return OF_PIECES;
    if (text_equal(type, "vtkMultiBlockDataSet") && highest >= OF_BLOCKS)
        return OF_BLOCKS;
    if (text_equal(type, "Collection") && highest >= OF_TIMES)
        return OF_TIMES;
    fail_input(
        root->where,
        "this holds a VTK %.40s, which cannot be read here; write an UnstructuredGrid (.vtu)",
        type);
}

static void read_file(gathering *g, const char *path, text contents, file_rank highest) {
    const xml_document document = xml_read(path, contents);
    const file_rank rank = rank_of(document.root, highest);
    const char *type = xml_attribute(document.root, "type");
    const xml_element *body = xml_child(document.root, type);
    if (!body)
        fail_input(document.root->where, "the file lacks <%s>", type);
    if (rank == OF_TIMES) {
        add_files_of_time(g, body);
    } else if (rank == OF_BLOCKS) { // which may be nested to any depth
        for (const xml_element *e = body->first_child; e; e = xml_following(e, body))
            if (text_equal(e->name, "DataSet") && xml_attribute(e, "file"))
                add_file(g, e, "file", OF_PIECES);
    } else {
        const vtk_encoding encoding = vtk_encoding_of(&document, contents);
        check_stated_time(g, &encoding, body);
        for (const xml_element *piece = xml_child(body, "Piece"); piece; piece = xml_next(piece))
            if (rank == OF_PIECES)
                add_file(g, piece, "Source", OF_GRID);
            else
                vtk_piece_read(g->grid, &encoding, piece);
    }
}

void grid_read_vtk_xml(grid *g, text contents) {
    read_file(&(gathering){.grid = g}, g->request->path, contents, OF_TIMES);
}
