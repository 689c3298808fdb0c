#include "base/harness.h"

number_list vectors_combine(double a, number_list x, double b, number_list y) {
    const number_list sum = {.items = ALLOCATE(double, x.count), .count = x.count};
    for (int i = 0; i < x.count; i++)
        sum.items[i] = a * x.items[i] + b * y.items[i];
    return sum;
}

double vectors_dot(number_list x, number_list y) {
    double sum = 0;
    for (int i = 0; i < x.count; i++)
        sum += x.items[i] * y.items[i];
    return sum / x.count;
}

double vectors_norm(number_list x) {
    return sqrt(vectors_dot(x, x));
}

double vectors_distance(number_list x, number_list y) {
    return vectors_norm(vectors_combine(1, x, -1, y));
}

double vectors_sine(number_list x, number_list y) {
    const double cosine = vectors_dot(x, y) / (vectors_norm(x) * vectors_norm(y));
    return sqrt(fmax(0, 1 - cosine * cosine));
}
