/* Written by `make fit-crystals`. These are fitted to the project's own simulations, in
 * data/computed/crystals.tsv, and to no reference data. */
#ifndef CPH_FITTED_H
#define CPH_FITTED_H

#include "crystal/terms.h"

// clang-format off

/* From 120 states. Each left out in turn is missed by 0.0058 kT rms, and 0.020 at most. */
static const double CPH_FCC_REMAINDER[CPH_REMAINDER_TERMS] = {
     2.875799, -0.148439,  0.149818, -0.001103, -0.073843, -0.037694, -0.019769,
    -0.023242, -0.024637, -0.008317,  0.057590,  0.069022,  0.002380,  0.065266,
     0.007392, -0.013150,  0.007791, -0.004075, -0.003647, -0.002950,  0.023851,
    -0.012664,  0.003271,  0.007838, -0.006517, -0.037526,  0.009670, -0.010039,
     0.001261, -0.009383, -0.000797, -0.002079,  0.010227, -0.012600, -0.050427,
};

/* From 79 states. Each left out in turn is missed by 0.0088 kT rms, and 0.032 at most. */
static const double CPH_BCC_REMAINDER[CPH_REMAINDER_TERMS] = {
     2.606296, -0.135337, -0.195409, -0.191960, -0.192750, -0.032339, -0.053553,
    -0.041934, -0.066765, -0.053032, -0.015162,  0.028479, -0.054925, -0.018986,
    -0.031803, -0.012248, -0.013363,  0.002221, -0.026439, -0.005314,  0.006828,
     0.004866,  0.003663,  0.005225,  0.017625,  0.005219,  0.004185, -0.003025,
    -0.000290, -0.000159,  0.006295,  0.015546,  0.016713,  0.009546, -0.004933,
};

// clang-format on

#endif
