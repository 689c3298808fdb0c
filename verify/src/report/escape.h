// A user's text stays text in every format that we write.
#pragma once

#include "base/harness.h"

const char *escape_xml(const char *string); // also for HTML
const char *escape_markdown(const char *string);
const char *escape_latex(const char *string);

// A symbol of report/symbols.h, as mathematics.
const char *escape_latex_markup(const char *markup);

// The id of the section with this name, for links in HTML and Markdown. No two names share one.
const char *escape_anchor(const char *name);

// These two come with their quotes, where they need them.
const char *escape_csv(const char *string);
const char *escape_gnuplot(const char *string);
