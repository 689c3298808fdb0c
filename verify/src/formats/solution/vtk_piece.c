// Reads one <Piece> of any of VTK's XML files.
#include "formats/solution/vtk_array.h"

enum { MOST_COMPONENTS = 81 };

typedef struct {
    const vtk_encoding *encoding;
    const xml_element *element;
    grid_piece piece;
} piece_reader;

static const xml_element *first_array(const piece_reader *r, const char *section) {
    return xml_child(xml_child(r->element, section), "DataArray");
}

static const xml_element *find_array(const piece_reader *r, const char *section, const char *name) {
    const xml_element *array = first_array(r, section);
    while (array && !text_equal(xml_attribute(array, "Name"), name))
        array = xml_next(array);
    return array;
}

// DOLFINx writes 0 for a scalar, and Firedrake nothing.
static int components_of(const xml_element *array) {
    return (int)fmax(1, (double)xml_count(array, "NumberOfComponents", 1, MOST_COMPONENTS));
}

static void add_points(piece_reader *r, double count) {
    const xml_element *array = first_array(r, "Points");
    if (!array)
        fail_input(r->element->where, "the piece lacks its <Points>");
    const int width = components_of(array);
    piece_add_points(&r->piece, vtk_array_read(r->encoding, array, (int64_t)count * width), width);
}

// Whole numbers from -1 to `most`.
static double *read_indices(const piece_reader *r, const char *section, const char *name,
                            double count, int most) {
    const xml_element *array = find_array(r, section, name);
    if (!array)
        fail_input(r->element->where, "the piece lacks the array '%s' in its <%s>", name, section);
    const number_array numbers = vtk_array_read(r->encoding, array, (int64_t)fmax(0, count));
    const double *values = numbers.values;
    for (int64_t i = 0; i < numbers.count; i++)
        if (!(values[i] >= -1 && values[i] <= most && values[i] == floor(values[i])))
            fail_input(array->where, "the array '%s' holds %.10g, where 0 to %d are possible", name,
                       values[i], most);
    return numbers.values;
}

// Numbers, in lists of which `ends` says where each stops. A list that ends at -1 is empty.
typedef struct {
    double *ends, *items;
} lists;

static lists read_lists(const piece_reader *r, const char *section, const char *ends_name,
                        const char *name, int count) {
    lists all = {.ends = read_indices(r, section, ends_name, count, SOLUTION_MOST_NODES)};
    double total = 0;
    for (int i = 0; i < count; i++) {
        if (all.ends[i] >= 0 && all.ends[i] < total)
            fail_input(r->element->where, "the offsets of the cells fall at cell %d", i);
        total = all.ends[i] = fmax(total, all.ends[i]);
    }
    all.items = read_indices(r, section, name, total, SOLUTION_MOST_POINTS);
    return all;
}

// With `type` 0, the section gives each cell's.
static void add_cells(piece_reader *r, const char *section, int type) {
    const int count =
        (int)xml_count(r->element, text_format("NumberOf%s", section), 0, SOLUTION_MOST_POINTS);
    if (count == 0)
        return;
    double *types = type == 0 ? read_indices(r, section, "types", count, UINT8_MAX) : NULL;
    const lists points = read_lists(r, section, "offsets", "connectivity", count);
    lists faces = {0};
    for (int i = 0; i < count; i++) {
        const int own = types ? (int)types[i] : type;
        if (own == VTK_POLYHEDRON && !faces.ends)
            faces = read_lists(r, section, "faceoffsets", "faces", count);
        const lists *from = own == VTK_POLYHEDRON ? &faces : &points;
        const int64_t start = i > 0 ? (int64_t)from->ends[i - 1] : 0;
        piece_add_cell(&r->piece, own, from->items ? from->items + start : NULL,
                       (int64_t)from->ends[i] - start, 0);
    }
    memory_free(points.items);
    memory_free(points.ends);
    memory_free(types);
}

// `absent` is its text where the element lacks it.
static const double *numbers_in(const xml_element *element, const char *name, const char *absent,
                                int count) {
    const char *at = xml_attribute_or(element, name, absent);
    const number_array numbers = reader_scan_numbers(&at, count);
    if (numbers.count < count)
        fail_input(element->where, "<%s> needs %d numbers in %s", element->name, count, name);
    return numbers.values;
}

// The points of an image are origin + direction (spacing index).
static void add_image_points(piece_reader *r, const double *extent, const double counts[3]) {
    const xml_element *image = r->element->parent;
    const double *origin = numbers_in(image, "Origin", "0 0 0", 3);
    const double *spacing = numbers_in(image, "Spacing", "1 1 1", 3);
    const double *direction = numbers_in(image, "Direction", "1 0 0 0 1 0 0 0 1", 9);
    number_array lines[3];
    for (ptrdiff_t k = 0; k < 3; k++)
        lines[k] = piece_even_line(extent[2 * k] * spacing[k], spacing[k], counts[k], image->where);
    piece_add_lines(&r->piece, lines);
    FOR_EACH (solution_point, point, r->piece.mesh.points) {
        const solution_point p = *point;
        for (ptrdiff_t k = 0; k < 3; k++)
            point->x[k] = origin[k] + direction[3 * k] * p.x[0] + direction[3 * k + 1] * p.x[1] +
                          direction[3 * k + 2] * p.x[2];
    }
}

static void add_structured(piece_reader *r) {
    const double *extent = numbers_in(r->element, "Extent", "", 6);
    const double counts[3] = {extent[1] - extent[0] + 1, extent[3] - extent[2] + 1,
                              extent[5] - extent[4] + 1};
    if (!(fmin(counts[0], fmin(counts[1], counts[2])) >= 1 &&
          counts[0] * counts[1] * counts[2] <= SOLUTION_MOST_POINTS))
        fail_input(r->element->where, "the Extent must hold 1 to %d points", SOLUTION_MOST_POINTS);
    if (text_equal(r->element->parent->name, "ImageData")) {
        add_image_points(r, extent, counts);
    } else if (text_equal(r->element->parent->name, "StructuredGrid")) {
        add_points(r, counts[0] * counts[1] * counts[2]);
    } else {
        number_array lines[3];
        const xml_element *array = first_array(r, "Coordinates");
        for (int k = 0; k < 3; k++, array = xml_next(array)) {
            if (!array)
                fail_input(r->element->where, "the piece needs three arrays of <Coordinates>");
            lines[k] = vtk_array_read(r->encoding, array, (int64_t)counts[k]);
        }
        piece_add_lines(&r->piece, lines);
    }
    piece_add_boxes(&r->piece, counts);
}

static void add_unstructured(piece_reader *r) {
    const int64_t count = xml_count(r->element, "NumberOfPoints", -1, SOLUTION_MOST_POINTS);
    if (count == 0)
        return;
    add_points(r, (double)count);
    add_cells(r, "Cells", 0);
    add_cells(r, "Verts", VTK_VERTEX);
    add_cells(r, "Lines", VTK_POLY_LINE);
    add_cells(r, "Polys", VTK_POLYGON);
    add_cells(r, "Strips", VTK_TRIANGLE_STRIP);
}

static number_array load_array(const data_array *array, int64_t count) {
    return vtk_array_read(array->file, array->source, count);
}

static void add_arrays(piece_reader *r, const char *section) {
    for (const xml_element *a = first_array(r, section); a; a = xml_next(a)) {
        const char *type = xml_attribute(a, "type");
        if (type && xml_attribute(a, "Name"))
            *PUSH(r->piece.arrays) = (data_array){.name = xml_attribute(a, "Name"),
                                                  .by_cell = text_equal(section, "CellData"),
                                                  .is_real = text_starts_with(type, "Float"),
                                                  .components = components_of(a),
                                                  .attributes = a->attributes,
                                                  .where = a->where,
                                                  .load = load_array,
                                                  .file = r->encoding,
                                                  .source = a};
    }
}

void vtk_piece_read(grid *g, const vtk_encoding *encoding, const xml_element *element) {
    piece_reader r = {.encoding = encoding, .element = element, .piece.where = element->where};
    if (xml_attribute(element, "Extent"))
        add_structured(&r);
    else
        add_unstructured(&r);
    add_arrays(&r, "PointData");
    add_arrays(&r, "CellData");
    grid_add_piece(g, &r.piece);
}
