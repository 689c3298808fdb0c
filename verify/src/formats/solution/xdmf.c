// Reads XDMF, whose numbers stand in the file itself or in HDF5. A grid has a mesh or includes that
// of another, and may have a time and attributes.
#include "formats/solution/grid.h"
#include "formats/solution/xml.h"

#include "base/path.h"
#include "model/published.h"

typedef LIST_OF(const xml_element *) element_list;

static const xml_element *item_of(const xml_element *owner) {
    const xml_element *item = xml_child(owner, "DataItem");
    if (!item || xml_attribute(item, "Reference") ||
        !text_same_keyword(xml_attribute_or(item, "ItemType", "Uniform"), "Uniform") ||
        xml_attribute(owner, "ItemType"))
        fail_input(owner->where,
                   "<%s> needs one plain <DataItem>; references, hyperslabs and the checkpoints of "
                   "DOLFIN cannot be read",
                   owner->name);
    return item;
}

static number_array read_item(const solution_request *request, const xml_element *item) {
    const char *format = xml_attribute_or(item, "Format", "XML");
    const char *at = text_trim(text_of(&item->content));
    const char *colon = strrchr(at, ':');
    if (text_same_keyword(format, "HDF") && colon)
        return hdf5_dataset_read(
            request, path_join(path_folder(request->path), text_copy(at, (size_t)(colon - at))),
            colon + 1, item->where);
    const number_array numbers = reader_scan_numbers(&at, SOLUTION_MOST_NODES);
    if (!text_same_keyword(format, "XML") || *at)
        fail_input(item->where,
                   "a <DataItem> must hold numbers, or name a dataset as FILE.h5:/PATH");
    return numbers;
}

// The last of an item's dimensions, or 1 if it has only one.
static int width_of(const xml_element *item) {
    const char *at = xml_attribute_or(item, "Dimensions", "");
    const number_array dimensions = reader_scan_numbers(&at, 8);
    return dimensions.count > 1 ? (int)fmax(1, fmin(1000, dimensions.values[dimensions.count - 1]))
                                : 1;
}

// In a mixed topology each cell starts with a code, and the first three kinds then with their size.
static void add_mixed_cells(grid_piece *p, number_array numbers) {
    static const struct {
        const char *name;
        int size;
    } codes[] = {{"", 0},         {"polyvertex", 0},    {"polyline", 0},    {"polygon", 0},
                 {"triangle", 3}, {"quadrilateral", 4}, {"tetrahedron", 4}, {"pyramid", 5},
                 {"wedge", 6},    {"hexahedron", 8}};
    for (int64_t i = 0; i < numbers.count;) {
        const double code = numbers.values[i++];
        if (!(code >= 1 && code < COUNT(codes)) || i == numbers.count)
            fail_input(p->where, "a mixed topology may hold only linear cells, and has the code %g",
                       code);
        const double size = codes[(int)code].size > 0 ? codes[(int)code].size : numbers.values[i++];
        if (!(size >= 1 && size <= (double)(numbers.count - i)))
            fail_input(p->where, "the topology is cut off");
        piece_add_cell(p, piece_cell_type(codes[(int)code].name, (int64_t)size, p->where),
                       numbers.values + i, (int64_t)size, 0);
        i += (int64_t)size;
    }
}

static void add_mesh(const solution_request *request, const xml_element *owner, grid_piece *p) {
    const xml_element *geometry = xml_child(owner, "Geometry");
    const xml_element *topology = xml_child(owner, "Topology");
    const char *axes = geometry ? xml_attribute_or(geometry, "GeometryType",
                                                   xml_attribute_or(geometry, "Type", "XYZ"))
                                : "";
    if (!*axes || !text_starts_with("XYZ", axes))
        fail_input(owner->where,
                   "the grid needs a <Geometry> of the type XY or XYZ; write a structured "
                   "grid with its points and cells, or as .vti or .vtr");
    piece_add_points(p, read_item(request, item_of(geometry)), (int)strlen(axes));
    const char *name =
        xml_attribute_or(topology, "TopologyType", xml_attribute_or(topology, "Type", ""));
    const number_array nodes = read_item(request, item_of(topology));
    const int size = (int)fmax(
        1, (double)xml_count(topology, "NodesPerElement", width_of(item_of(topology)), 1000));
    const int base = (int)xml_count(topology, "BaseOffset", 0, 1);
    if (text_same_keyword(name, "mixed")) {
        add_mixed_cells(p, nodes);
    } else {
        const int type = piece_cell_type(name, size, topology->where);
        for (int64_t i = 0; i + size <= nodes.count; i += size)
            piece_add_cell(p, type, nodes.values + i, size, base);
    }
    memory_free(nodes.values);
}

// The grid that holds the mesh of another: itself, or the first whose name, or whose collection's,
// the inclusion quotes. An inclusion that quotes none means the first mesh.
static const xml_element *mesh_of(const xml_element *own, element_list meshes) {
    if (xml_child(own, "Topology"))
        return own;
    const char *pointer = "";
    for (const xml_element *e = own->first_child; e; e = e->next)
        pointer = xml_attribute_or(e, "xpointer", pointer);
    FOR_EACH (const xml_element *, mesh, meshes)
        for (const char *quote = "'\""; *quote; quote++)
            if (strstr(pointer, text_format("=%c%s%c", *quote, xml_attribute_or(*mesh, "Name", "?"),
                                            *quote)) ||
                strstr(pointer,
                       text_format("=%c%s%c", *quote,
                                   xml_attribute_or((*mesh)->parent, "Name", "?"), *quote)))
                return *mesh;
    return meshes.items[0];
}

// A grid's own time, or that of a collection that it is in; or MISSING.
static double time_of(const xml_element *e) {
    for (; e->parent; e = e->parent)
        if (xml_child(e, "Time"))
            return published_number(xml_attribute_or(xml_child(e, "Time"), "Value", ""));
    return MISSING;
}

// Without their times, the steps of a series would be taken for parts of one solution.
static void check_step_has_time(const xml_element *e) {
    const bool is_step =
        text_same_keyword(xml_attribute_or(e->parent, "CollectionType", ""), "Temporal");
    if (is_step && xml_next(e) && !isfinite(time_of(e)))
        fail_input(e->where, "each step of a temporal collection needs its own <Time "
                             "Value=\"...\"/>; add those, or write only the last step");
}

static number_array load_attribute(const data_array *array, int64_t count) {
    (void)count;
    return read_item(array->file, item_of(array->source));
}

static void add_attributes(const solution_request *request, const xml_element *owner,
                           grid_piece *p) {
    for (const xml_element *a = xml_child(owner, "Attribute"); a; a = xml_next(a)) {
        const xml_element *item = item_of(a);
        const char *centre = xml_attribute_or(a, "Center", "Node");
        if (text_same_keyword(centre, "Node") || text_same_keyword(centre, "Cell"))
            *PUSH(p->arrays) =
                (data_array){.name = xml_attribute_or(a, "Name", ""),
                             .by_cell = text_same_keyword(centre, "Cell"),
                             .is_real = text_same_keyword(
                                 xml_attribute_or(item, "NumberType",
                                                  xml_attribute_or(item, "DataType", "Float")),
                                 "Float"),
                             .components = width_of(item),
                             .where = a->where,
                             .load = load_attribute,
                             .file = request,
                             .source = a};
    }
}

void grid_read_xdmf(grid *g, text contents) {
    const xml_element *root = xml_read(g->request->path, contents).root;
    element_list meshes = {0};
    element_list with_data = {0};
    number_list times = {0};
    for (const xml_element *e = root; (e = xml_following(e, root)) != NULL;) {
        if (xml_child(e, "Topology"))
            *PUSH(meshes) = e;
        if (!xml_child(e, "Attribute"))
            continue;
        check_step_has_time(e);
        *PUSH(with_data) = e;
        if (isfinite(time_of(e)))
            *PUSH(times) = time_of(e);
    }
    if (meshes.count == 0 || with_data.count == 0)
        fail_input(root->where,
                   "the file needs a grid with a <Topology>, and one with an <Attribute>");
    g->time = reader_choose_time(g->request, times, root->where);
    element_list chosen = {0};
    FOR_EACH (const xml_element *, e, with_data)
        if (isnan(time_of(*e)) || time_of(*e) == g->time)
            *PUSH(chosen) = *e;
    FOR_EACH (const xml_element *, mesh, meshes) {
        grid_piece p = {.where = (*mesh)->where};
        FOR_EACH (const xml_element *, e, chosen)
            if (mesh_of(*e, meshes) == *mesh)
                add_attributes(g->request, *e, &p);
        if (p.arrays.count > 0)
            add_mesh(g->request, *mesh, &p);
        grid_add_piece(g, &p);
    }
}
