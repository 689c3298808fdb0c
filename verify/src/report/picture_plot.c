#include "report/picture_plot.h"
#include "report/escape.h"

// Beyond these, gnuplot's arithmetic on a range overflows.
static const double least_range = 1e-200;
static const double largest_value = 1e200;

static bool has_extent(const picture *shown, int axis) {
    const double low = shown->box.low[axis];
    const double high = shown->box.high[axis];
    const double reach = fmax(fabs(low), fabs(high));
    return high - low > fmax(least_range, 1e-9 * reach) && reach < largest_value;
}

// A curve skips its gaps, while an image needs every point.
static const char *data_of(const picture *shown) {
    text data = {0};
    text_put(&data, "# x y value\n");
    for (int row = 0; row < shown->rows; row++) {
        for (int column = 0; column < shown->columns; column++) {
            const picture_sample s = picture_at(shown, row, column);
            if (!isnan(s.value))
                text_put(&data, "%.12g %.12g %.6g\n", s.x[0], s.x[1], s.value);
            else if (shown->rows > 1)
                text_put(&data, "%.12g %.12g NaN\n", s.x[0], s.x[1]);
        }
        text_put(&data, "\n");
    }
    return data.bytes;
}

static void put_range(text *settings, const picture *shown, bool about_zero) {
    const double peak = fabs(picture_peak(shown).value);
    double least = about_zero ? 0 : HUGE_VAL;
    double most = -least;
    for (int i = 0; i < shown->rows * shown->columns; i++) {
        least = fmin(least, shown->values[i]);
        most = fmax(most, shown->values[i]);
    }
    if (about_zero && shown->rows > 1) {
        least = -peak;
        most = peak;
    }
    // A constant still needs a range.
    double margin = 0;
    if (most - least <= fmax(least_range, 1e-4 * peak))
        margin = peak > least_range ? peak / 10 : 1;
    text_put(settings, "least = %.9e\nmost = %.9e\n", least - margin, most + margin);
}

void picture_plot_draw(page *p, const char *name, const char *caption, const picture *shown,
                       bool about_zero) {
    const bool planar = shown->rows > 1;
    if (!(fabs(picture_peak(shown).value) < largest_value) || !has_extent(shown, 0) ||
        (planar && !has_extent(shown, 1)))
        return;
    const memory_scope scope = memory_open();
    text settings = {0};
    text_put(&settings, "heading = %s\nplanar = %d\nabout_zero = %d\n",
             escape_gnuplot(text_format("%.60s", shown->name)), planar, about_zero);
    text_put(&settings, "left = %.12e\nright = %.12e\n", shown->box.low[0], shown->box.high[0]);
    if (planar)
        text_put(&settings, "bottom = %.12e\ntop = %.12e\n", shown->box.low[1], shown->box.high[1]);
    put_range(&settings, shown, about_zero);
    page_figure(p, "picture", name, caption, settings.bytes, data_of(shown));
    memory_close(scope);
}
