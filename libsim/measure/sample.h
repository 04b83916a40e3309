/* What is measured in one box at the end of a cycle, and how quantities are formed from it. */
#ifndef CPH_SAMPLE_H
#define CPH_SAMPLE_H

#include <cophase/sim.h>

/* Stored in checkpoints: add columns at the end, with a new format version. */
typedef enum {
    /* These two hold logarithms. Their averages are those of the exponentials. */
    CPH_COL_INSERTION_PAPER, /* the next one over N + 1 */
    CPH_COL_INSERTION,       /* V exp(-dU) / Lambda^3 */
    CPH_COL_MACROIONS,
    CPH_COL_PAIR_ENERGY,
    CPH_COL_ETA,
    CPH_COL_SALT,
    CPH_COL_VOLUME,
    CPH_COL_KAPPA,
    CPH_COL_PRESSURE,
    CPH_COL_IDEAL_PRESSURE,
    CPH_COL_VOLUME_PRESSURE,
    CPH_COL_PAIR_PRESSURE,
    CPH_COL_VIRIAL_PRESSURE,
    CPH_COL_SCREENING_PRESSURE,
    CPH_COL_CONTACT_PRESSURE,
    CPH_COL_TAIL_PRESSURE,
    CPH_COL_PRESSURE_VOLUME,
    CPH_COL_PARTICLES, /* macroions and microions */
    CPH_COL_MU_MACROION_DILUTE,
    CPH_COL_MU_SALT,
    CPH_COL_MU_SALT_DILUTE,
    CPH_COL_CONTRAST, /* the boxes' difference in density, in ideal-gas standard deviations */
    CPH_COL_ENERGY,
    CPH_COLUMNS,
    CPH_COL_ONE = CPH_COLUMNS, /* stands for the constant 1 in a recipe */
    CPH_LOG_COLUMNS = CPH_COL_MACROIONS
} cph_column;

/* NaN in a column that the ensemble does not define. */
typedef struct {
    double column[CPH_COLUMNS];
} cph_sample;

/* <numerator> / <denominator>, or the logarithm of that. The two are neighbors, or one is 1. */
typedef struct {
    size_t numerator, denominator;
    bool logarithm;
} cph_recipe;

cph_recipe cph_recipe_of(cph_quantity quantity, cph_ensemble ensemble);
/* The quantity as one sample gives it. */
double cph_sample_value(const cph_sample *sample, cph_quantity quantity);

#endif
