// The sections of Gmsh's formats 2.2 and 4.1, text and binary.
#include "mesh/gmsh/gmsh.h"

#include <verifem/text.h>

// A point, curve, surface or volume of format 4.1, which holds the groups of its elements.
typedef struct {
    int64_t dimension, tag, first_group, group_count;
} entity;

typedef struct {
    gmsh_scanner in;
    gmsh_file *f;
    bool version4;
    entity *entities;
    int64_t entity_count;
} reader;

static void read_format(reader *r) {
    gmsh_scanner *in = &r->in;
    const char *line = gmsh_line(in, true);
    while (strcasecmp(line, "$Comments") == 0) {
        while (in->last < r->f->size && strcasecmp(line, "$EndComments") != 0)
            line = gmsh_line(in, true);
        line = gmsh_line(in, true);
    }
    if (strcasecmp(line, "$NOD") == 0)
        gmsh_reject(r->f, in->last, "format 1 is not supported; save with -format msh41 or msh22");
    if (strcasecmp(line, "$MeshFormat") != 0)
        gmsh_reject(r->f, in->last, "this is not a Gmsh mesh: it should start with $MeshFormat");
    const double version = gmsh_real(in);
    r->version4 = version == 4.1;
    if (!r->version4 && !(version >= 2 && version < 3))
        gmsh_reject(r->f, in->last, "format %g is not supported; save with -format msh41 or msh22",
                    version);
    const bool binary = gmsh_int(in) != 0;
    in->size_bytes = gmsh_int(in) == 8 && r->version4 ? 8 : 4;
    gmsh_line(in, false);
    in->binary = r->f->binary = binary;
    in->swapped = binary && gmsh_int(in) != 1;
}

static void read_names(reader *r) {
    gmsh_file *f = r->f;
    r->in.binary = false;
    for (int64_t left = gmsh_count(&r->in); left > 0; left--) {
        gmsh_name name = {.dimension = (int)(gmsh_int(&r->in) & 7)};
        name.tag = llabs(gmsh_int(&r->in));
        const char *text = gmsh_line(&r->in, false);
        const int length = (int)strnlen(text, 256);
        const int quoted = length >= 2 && text[0] == '"' && text[length - 1] == '"';
        name.name = scope_format(f->scope, "%.*s", length - 2 * quoted, text + quoted);
        *APPEND(f->scope, f->names, f->name_count) = name;
    }
}

static void add_group(gmsh_file *f, int64_t tag) {
    *APPEND(f->scope, f->group_tags, f->group_tag_count) = llabs(tag);
}

static void skip_ints(gmsh_scanner *in, int64_t count) {
    for (int64_t i = 0; i < count; i++)
        gmsh_int(in);
}

static void read_entity(reader *r, int dimension, bool partitioned) {
    gmsh_scanner *in = &r->in;
    entity e = {.dimension = dimension, .tag = gmsh_int(in), .first_group = r->f->group_tag_count};
    // An interface between partitions inherits the groups of a parent of higher dimension.
    const bool inherited = partitioned && gmsh_int(in) != dimension;
    if (partitioned) {
        gmsh_int(in);
        skip_ints(in, gmsh_count(in));
    }
    const int coordinates = dimension == 0 ? 3 : 6; // of a point, or of a bounding box
    for (int i = 0; i < coordinates; i++)
        gmsh_real(in);
    const int64_t groups = gmsh_count(in);
    if (groups > 64)
        gmsh_reject(r->f, in->last, "an entity may belong to at most 64 physical groups");
    for (int64_t i = 0; i < groups; i++)
        add_group(r->f, gmsh_int(in));
    if (!inherited)
        e.group_count = groups;
    if (dimension > 0)
        skip_ints(in, gmsh_count(in));
    *APPEND(r->f->scope, r->entities, r->entity_count) = e;
}

static int compare_entities(const void *left, const void *right) {
    const entity *a = left;
    const entity *b = right;
    if (a->dimension != b->dimension)
        return integer_compare(a->dimension, b->dimension);
    return integer_compare(a->tag, b->tag);
}

static void read_entities(reader *r, bool partitioned) {
    if (partitioned) {
        gmsh_size(&r->in);
        skip_ints(&r->in, 2 * gmsh_count(&r->in));
    }
    int64_t counts[4];
    for (int d = 0; d < 4; d++)
        counts[d] = gmsh_count(&r->in);
    for (int d = 0; d < 4; d++)
        for (int64_t i = 0; i < counts[d]; i++)
            read_entity(r, d, partitioned);
}

static gmsh_node *add_node(reader *r) {
    gmsh_file *f = r->f;
    const int64_t tag = gmsh_size(&r->in);
    gmsh_node *node = APPEND(f->scope, f->nodes, f->node_count);
    *node = (gmsh_node){.tag = tag, .offset = r->in.last};
    return node;
}

static void read_coordinates(reader *r, gmsh_node *node) {
    for (int k = 0; k < 3; k++) {
        node->at.x[k] = gmsh_real(&r->in);
        if (!(fabs(node->at.x[k]) < 1e50))
            gmsh_reject(r->f, r->in.last,
                        "this coordinate of node %lld is not a finite number below 1e50",
                        (long long)node->tag);
    }
}

// In format 2.2 the count that opens a section is text, also in a binary file.
static int64_t read_opening_count(reader *r) {
    r->in.binary = false;
    const int64_t count = gmsh_count(&r->in);
    r->in.binary = r->f->binary;
    if (r->in.binary)
        gmsh_line(&r->in, false);
    return count;
}

static void read_nodes2(reader *r, bool parametric) {
    for (int64_t left = read_opening_count(r); left > 0; left--) {
        read_coordinates(r, add_node(r));
        if (!parametric)
            continue;
        const int64_t dimension = gmsh_int(&r->in);
        gmsh_int(&r->in);
        for (int i = 0; i < dimension % 3; i++)
            gmsh_real(&r->in);
    }
}

static int64_t read_block_count(gmsh_scanner *in) {
    const int64_t blocks = gmsh_count(in);
    for (int i = 0; i < 3; i++)
        gmsh_size(in);
    return blocks;
}

static void read_nodes4(reader *r) {
    for (int64_t blocks = read_block_count(&r->in); blocks > 0; blocks--) {
        const int64_t dimension = gmsh_int(&r->in);
        gmsh_int(&r->in);
        const bool parametric = gmsh_int(&r->in) != 0;
        const int64_t first = r->f->node_count;
        for (int64_t left = gmsh_count(&r->in); left > 0; left--)
            add_node(r);
        for (int64_t i = first; i < r->f->node_count; i++) {
            read_coordinates(r, &r->f->nodes[i]);
            for (int64_t k = 0; parametric && k < dimension; k++)
                gmsh_real(&r->in);
        }
    }
}

static const struct {
    int type, dimension;
    bool is_box;
    int node_count;
} element_types[] = {
    {15, 0, false, 1},  {1, 1, false, 2}, {8, 1, false, 3},  {2, 2, false, 3},
    {9, 2, false, 6},   {3, 2, true, 4},  {10, 2, true, 9},  {4, 3, false, 4},
    {11, 3, false, 10}, {5, 3, true, 8},  {12, 3, true, 27},
};

static const char *describe_unsupported(int64_t type) {
    if (type == 16 || type == 17)
        return "of incomplete order 2, so set Mesh.SecondOrderIncomplete = 0";
    if (type >= 6 && type <= 19)
        return "a prism or pyramid";
    if (type >= 20 && type <= 31)
        return "of order 3 or more";
    return "of another shape or order";
}

static gmsh_element read_type(reader *r) {
    const int64_t type = gmsh_int(&r->in);
    for (size_t i = 0; i < sizeof element_types / sizeof *element_types; i++)
        if (element_types[i].type == type)
            return (gmsh_element){
                .cell = cell_find(element_types[i].dimension, element_types[i].is_box),
                .node_count = element_types[i].node_count};
    gmsh_reject(r->f, r->in.last,
                "element type %lld is not supported: it is %s; mesh with lines, triangles, "
                "quadrilaterals, tetrahedra or hexahedra of order 1 or 2",
                (long long)type, describe_unsupported(type));
}

static void add_element(reader *r, gmsh_element e) {
    gmsh_file *f = r->f;
    e.first_node = f->node_tag_count;
    RESERVE(f->scope, f->node_tags, f->node_tag_count + e.node_count);
    for (int i = 0; i < e.node_count; i++)
        f->node_tags[f->node_tag_count++] = gmsh_size(&r->in);
    *APPEND(f->scope, f->elements, f->element_count) = e;
}

// Text gives type and number of tags with each element; binary gives them once for a run.
static void read_elements2(reader *r) {
    gmsh_scanner *in = &r->in;
    gmsh_element e = {.cell = cell_find(0, false)};
    int64_t run = 0;
    int64_t tags = 0;
    for (int64_t left = read_opening_count(r); left > 0; left--, run--) {
        if (in->binary && run <= 0) {
            e = read_type(r);
            run = gmsh_count(in);
            tags = gmsh_count(in);
        }
        const int64_t tag = gmsh_size(in);
        const size_t offset = in->last;
        if (!in->binary) {
            e = read_type(r);
            tags = gmsh_count(in);
        }
        const int64_t group = tags > 0 ? gmsh_int(in) : 0;
        skip_ints(in, tags - 1);
        e.tag = tag;
        e.offset = offset;
        e.first_group = r->f->group_tag_count;
        e.group_count = group != 0;
        add_group(r->f, group);
        add_element(r, e);
    }
}

static void read_elements4(reader *r) {
    qsort(r->entities, (size_t)r->entity_count, sizeof(entity), compare_entities);
    for (int64_t blocks = read_block_count(&r->in); blocks > 0; blocks--) {
        entity key = {.dimension = gmsh_int(&r->in)};
        key.tag = gmsh_int(&r->in);
        const entity *home =
            bsearch(&key, r->entities, (size_t)r->entity_count, sizeof key, compare_entities);
        gmsh_element e = read_type(r);
        if (home) {
            e.first_group = home->first_group;
            e.group_count = home->group_count;
        }
        for (int64_t left = gmsh_count(&r->in); left > 0; left--) {
            e.tag = gmsh_size(&r->in);
            e.offset = r->in.last;
            add_element(r, e);
        }
    }
}

static void skip_to(reader *r, const char *ending) {
    const gmsh_file *f = r->f;
    while (r->in.at < f->size && strncasecmp(f->bytes + r->in.at, ending, strlen(ending)) != 0)
        r->in.at++;
}

static void read_section(reader *r, const char *name, const char *ending) {
    const bool parametric = strcasecmp(name, "ParametricNodes") == 0;
    const bool partitioned = strcasecmp(name, "PartitionedEntities") == 0;
    const bool nodes = parametric || strcasecmp(name, "Nodes") == 0;
    const bool elements = strcasecmp(name, "Elements") == 0;
    r->in.binary = r->f->binary;
    if (strcasecmp(name, "PhysicalNames") == 0)
        read_names(r);
    else if (r->version4 && (partitioned || strcasecmp(name, "Entities") == 0))
        read_entities(r, partitioned);
    else if (nodes && r->version4)
        read_nodes4(r);
    else if (nodes)
        read_nodes2(r, parametric);
    else if (elements && r->f->element_count > 0)
        gmsh_reject(r->f, r->in.last, "this is a second $Elements section; a file holds one mesh");
    else if (elements && r->version4)
        read_elements4(r);
    else if (elements)
        read_elements2(r);
    else
        skip_to(r, ending);
}

static void expect_ending(reader *r, const char *ending) {
    if (strcasecmp(gmsh_line(&r->in, true), ending) != 0)
        gmsh_reject(r->f, r->in.last,
                    "expected %.40s here; is the section's count right, and the file whole?",
                    ending);
}

static void free_bytes(void *object) {
    free(((gmsh_file *)object)->bytes);
}

gmsh_file *gmsh_read_sections(scope *s, const char *path) {
    gmsh_file *f = scope_resource(s, sizeof *f, free_bytes);
    *f = (gmsh_file){.scope = s, .path = path};
    vf_error error;
    const vf_status status = vf_read_file(path, (size_t)2 << 30, &f->bytes, &f->size, &error);
    if (status == VF_NO_MEMORY)
        scope_fail(s, status, "%s: %s", path, error.message);
    if (status != VF_OK)
        scope_reject(s, path, 0, "%s: %s", path, error.message);
    reader r = {.in = {.file = f}, .f = f, .entities = NEW(s, entity, 1)};
    read_format(&r);
    expect_ending(&r, "$EndMeshFormat");
    for (const char *line = gmsh_line(&r.in, true); r.in.last < f->size;
         line = gmsh_line(&r.in, true)) {
        if (*line != '$')
            gmsh_reject(f, r.in.last, "expected a section such as $Nodes, not '%.30s'", line);
        const char *ending = scope_format(s, "$End%.60s", line + 1);
        read_section(&r, line + 1, ending);
        expect_ending(&r, ending);
    }
    return f;
}
