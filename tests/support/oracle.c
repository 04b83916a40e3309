#include "support/oracle.h"

#include <gsl/gsl_integration.h>

static long double free_volume(const plain_box *b) {
    return b->volume - 4 * M_PI / 3 * (long double)b->macroions;
}

static long double kappa_of(const plain_box *b) {
    const long double ions = (long double)b->model.valence * b->macroions + 2.0L * b->salt;
    if (b->model.kappa_a > 0)
        return b->model.kappa_a;
    return sqrtl(4 * M_PI * b->model.bjerrum / b->model.radius * ions / free_volume(b));
}

double plain_kappa(const plain_box *b) {
    return (double)kappa_of(b);
}

double plain_potential(const plain_box *b, double r) {
    const double kappa = plain_kappa(b);
    const double charge = b->model.valence * exp(kappa) / (1 + kappa);
    return charge * charge * b->model.bjerrum / b->model.radius * exp(-kappa * r) / r;
}

static long double ideal(const plain_box *b, long double ions) {
    return ions > 0 ? ions * (logl(ions / free_volume(b) / powl(b->model.radius, 3)) - 1) : 0;
}

long double plain_volume_energy(const plain_box *b) {
    const long double z = b->model.valence;
    const long double negative = b->salt;
    const long double positive = z * b->macroions + negative;
    const long double kappa = kappa_of(b);
    if (positive == 0 || b->model.kappa_a > 0)
        return 0;
    return ideal(b, positive) + ideal(b, negative) -
           b->macroions * z * z * b->model.bjerrum / b->model.radius / 2 * kappa / (1 + kappa) -
           b->macroions * z / 2 * (positive - negative) / (positive + negative);
}

double plain_tail(const plain_box *b, double cutoff) {
    if (b->macroions == 0 || b->model.valence == 0)
        return 0;
    const double kappa = plain_kappa(b);
    const double integral =
        plain_potential(b, cutoff) * cutoff * (cutoff / kappa + 1 / (kappa * kappa));
    return 2 * M_PI * b->macroions * b->macroions / b->volume * integral;
}

double plain_cutoff(const plain_box *b) {
    return fmin(2 + 20 / plain_kappa(b), cbrt(b->volume) / 2);
}

static double mayer_shell(double r, void *box) {
    return 4 * M_PI * r * r * expm1(-plain_potential(box, r));
}

double plain_pair_weight(const plain_box *b) {
    gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(20);
    const gsl_function shell = {mayer_shell, (void *)b};
    const double soft = gsl_integration_glfixed(&shell, 2, plain_cutoff(b), rule);
    gsl_integration_glfixed_table_free(rule);
    return 1 + (soft - 32 * M_PI / 3) / b->volume;
}
