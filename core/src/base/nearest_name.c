// Finds the known name that is closest to a misspelt one, by edit distance.
#include "base/core.h"

#include <verifem/text.h>

enum { LONGEST = 40 };

static int same(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

// Insertions, deletions, replacements and swaps of neighbours each count one; case is ignored.
static int edit_distance(const char *a, const char *b) {
    const int m = (int)strnlen(a, LONGEST);
    const int n = (int)strnlen(b, LONGEST);
    int d[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= m; i++)
        for (int j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            d[i][j] = integer_min(integer_min(d[i - 1][j], d[i][j - 1]) + 1,
                                  d[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
                d[i][j] = integer_min(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[m][n];
}

int vf_nearest_name(const char *word, const char *const *names, int count) {
    const int length = (int)strnlen(word, LONGEST);
    int nearest = -1;
    int distance = (length + 1) / 3 + 1;
    for (int i = 0; i < count; i++) {
        const int d = edit_distance(word, names[i]);
        if (d < distance) {
            distance = d;
            nearest = i;
        }
    }
    return nearest;
}
