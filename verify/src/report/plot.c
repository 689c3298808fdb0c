#include "report/plot.h"
#include "report/escape.h"

// A reader could not tell more curves, points or tics apart.
enum { CURVE_LIMIT = 24, POINT_LIMIT = 500, TIC_LIMIT = 9 };

curve *plot_curve(plot *p, const char *name) {
    int lines = 0;
    for (int i = 0; i < p->curves.count && i < CURVE_LIMIT; i++) {
        if (*name && text_equal(p->curves.items[i].name, name))
            return &p->curves.items[i];
        lines += p->curves.items[i].kind == CURVE_LINE;
    }
    curve *c = PUSH(p->curves);
    *c = (curve){.name = name, .kind = CURVE_LINE, .colour = lines + 1};
    return c;
}

void plot_add_range(curve *c, double x, double bottom, double top) {
    if (bottom > 1e-200 && top >= bottom && top < 1e200 && fabs(x) < 1e100)
        *PUSH(c->points) = (plot_point){.x = x, .y = bottom, .top = top};
}

void plot_add_point(curve *c, double x, double y) {
    plot_add_range(c, x, y, y);
}

// The nudge rounds 1/64 the same way, whichever side of it round-off has put the value.
const char *plot_tic_label(double value) {
    const double inverse = round(1 / value);
    if (inverse >= 2 && inverse < 1e6 && fabs(inverse * value - 1) < 1e-7)
        return text_format("1/%.0f", inverse);
    return text_format("%.4g", value * (1 + 1e-9));
}

// The data for reports/templates/curves.gp, and what its settings need to know of them.
typedef struct {
    text data, names, colours;
    int blocks, named, longest_name;
    double left, right, bottom, top;
    value_list tics;
} layout;

static void put_point(layout *l, plot_point point, bool of_band) {
    text_put(&l->data, "%.9g %.9g", point.x, point.y);
    if (of_band)
        text_put(&l->data, " %.9g", point.top);
    text_put(&l->data, "\n");
    l->left = fmin(l->left, point.x);
    l->right = fmax(l->right, point.x);
    l->bottom = fmin(l->bottom, point.y);
    l->top = fmax(l->top, fmax(point.y, point.top));
}

static bool can_be_drawn(const curve *c, const plot *figure) {
    FOR_EACH (const plot_point, point, c->points)
        if (!figure->linear_x && point->x <= 1e-100)
            return false;
    return c->points.count > 0;
}

// A long curve is thinned to evenly spaced points that include the last.
static void add_curve(layout *l, const curve *c) {
    text_put(&l->data, "# %s\n", utf8_printable(c->name));
    const int stride = c->points.count / POINT_LIMIT + 1;
    for (int i = (c->points.count - 1) % stride; i < c->points.count; i += stride) {
        put_point(l, c->points.items[i], c->kind == CURVE_BAND);
        const double x = c->points.items[i].x;
        if (l->tics.count <= TIC_LIMIT && !values_find(l->tics, plot_tic_label(x)))
            values_add_number(&l->tics, plot_tic_label(x), x);
    }
    text_put(&l->data, "\n\n");
    text_put_item(&l->names, ", ", "%s", escape_gnuplot(text_format("%.120s", c->name)));
    text_put_item(&l->colours, ", ", "%d", c->colour);
    l->blocks++;
    if (c->kind == CURVE_BAND)
        return;
    l->named += *c->name != '\0';
    l->longest_name = (int)fmax(l->longest_name, utf8_count(c->name, strlen(c->name)));
}

// Returns the number of blocks so far.
static int add_curves(layout *l, const plot *figure, curve_kind kind) {
    for (int k = 0; k < figure->curves.count && k < CURVE_LIMIT; k++) {
        const curve *c = &figure->curves.items[k];
        if (c->kind == kind && can_be_drawn(c, figure))
            add_curve(l, c);
    }
    return l->blocks;
}

// The `back`-th point from the end, from 1.
static plot_point from_end(const curve *c, int back) {
    return c->points.items[c->points.count - back];
}

static void add_triangle(layout *l, const curve *c, const char *slope, text *labels) {
    const plot_point fine = from_end(c, 1);
    const plot_point coarse = from_end(c, 2);
    const double run = pow(fmax(1, fmin(4, coarse.x / fine.x)), 0.25);
    // Both ends of its long side stay under the curve, also if that has another slope.
    const double shown = run > 1 ? log(coarse.y / fine.y) / log(coarse.x / fine.x) : 0;
    const double lift = fmax(-10, fmin(10, fmin(shown, 3 * shown - 2 * c->slope)));
    const double x = fine.x * run;
    const double y = 0.7 * fine.y * pow(run, lift);
    const plot_point corners[] = {{.x = x, .y = y},
                                  {.x = x * run * run, .y = y},
                                  {.x = x * run * run, .y = y * pow(run, 2 * c->slope)},
                                  {.x = x, .y = y}};
    text_put(&l->data, "# slope %s\n", slope);
    for (int i = 0; i < COUNT(corners); i++)
        put_point(l, corners[i], false);
    text_put(&l->data, "\n\n");
    text_put(labels, "%g %g %s\n", x * run * run, y * pow(run, c->slope), slope);
    l->blocks++;
}

// One triangle for each slope, under the finest segment of the lowest curve that has it.
static int add_triangles(layout *l, const plot *figure) {
    name_set slopes = {0};
    const curve *lowest[CURVE_LIMIT] = {NULL}; // by the number of the slope
    for (int i = 0; i < figure->curves.count && i < CURVE_LIMIT; i++) {
        const curve *c = &figure->curves.items[i];
        if (!(c->slope > 0 && c->slope < 20) || c->points.count < 2 || !can_be_drawn(c, figure))
            continue;
        const int number = names_number(&slopes, text_format("%.3g", c->slope));
        if (!lowest[number] || from_end(c, 1).y <= from_end(lowest[number], 1).y)
            lowest[number] = c;
    }
    text labels = {0};
    for (int i = 0; i < CURVE_LIMIT && lowest[i]; i++)
        add_triangle(l, lowest[i], text_format("%.3g", lowest[i]->slope), &labels);
    text_put(&l->data, "# the slopes' labels\n%s", text_of(&labels));
    return l->blocks;
}

static void put_tics(text *settings, const layout *l, const plot *figure) {
    text tics = {0};
    const text_list names = figure->x_names;
    const int stride = names.count / 20 + 1;
    for (int i = (names.count - 1) % stride; i >= 0 && i < names.count; i += stride)
        text_put_item(&tics, ", ", "%s %d", escape_gnuplot(names.items[i]), i);
    if (!figure->linear_x && l->tics.count <= TIC_LIMIT)
        FOR_EACH (const named_value, tic, l->tics)
            text_put_item(&tics, ", ", "'%s' %.9e", tic->name, tic->number);
    if (tics.length > 0)
        text_put(settings, "set xtics (%s) %s\n", tics.bytes,
                 names.count > 0 ? "rotate by 45 right" : "");
}

void plot_draw(page *p, const char *name, const char *caption, const plot *figure) {
    layout l = {.left = HUGE_VAL, .right = -HUGE_VAL, .bottom = HUGE_VAL, .top = -HUGE_VAL};
    const int bands = add_curves(&l, figure, CURVE_BAND);
    const int lines = add_curves(&l, figure, CURVE_LINE);
    const int curves = add_curves(&l, figure, CURVE_MARKS);
    if (lines == bands || !(l.left < l.right * (1 - 1e-6) && l.left < l.right - 1e-100))
        return;
    const int blocks = add_triangles(&l, figure);
    const bool has_names = figure->x_names.count > 0;
    text settings = {0};
    text_put(&settings, "x_label = %s\ny_label = %s\n", escape_gnuplot(figure->x_label),
             escape_gnuplot(text_format("%.120s", figure->y_label)));
    text_put(&settings, "linear_x = %d\nleft = %.9e\nright = %.9e\n", figure->linear_x, l.left,
             l.right);
    text_put(&settings, "linear_y = %d\nbottom = %.9e\ntop = %.9e\n", figure->linear_y, l.bottom,
             l.top);
    text_put(&settings, "named = %d\nlongest_name = %d\nslanted = %d\n", l.named > 0 ? l.named : 1,
             figure->has_markup ? 2 * l.longest_name / 3 : l.longest_name, has_names);
    text_put(&settings, "markup = %d\n", figure->has_markup);
    text_put(&settings, "bands = %d\nlines = %d\ncurves = %d\nblocks = %d\nmarked = %d\n", bands,
             lines, curves, blocks, !figure->linear_x || has_names);
    text_put(&settings, "array names[%d] = [%s]\narray colours[%d] = [%s]\n", curves, l.names.bytes,
             curves, l.colours.bytes);
    put_tics(&settings, &l, figure);
    page_figure(p, "curves", name, caption, settings.bytes, l.data.bytes);
}
