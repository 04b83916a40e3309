/* The terms of nonlinear screening as polynomials, fast enough for every Monte Carlo move. */
#ifndef CPH_TILES_H
#define CPH_TILES_H

#include "screening/nonlinear/terms.h"

#include <stdatomic.h>

enum { CPH_TILE_NODES = 8, CPH_TILE_SLOTS = 2048 };

/* The coefficients of each term, by the powers of the two coordinates. */
typedef double cph_tile[CPH_TERMS][CPH_TILE_NODES][CPH_TILE_NODES];

/* Starts as all zero bytes, and fills as it is used, by any number of threads. */
typedef struct {
    cph_system system;
    cph_lobatto rule;
    double salt_scale;
    atomic_int key[CPH_TILE_SLOTS];
    cph_tile tile[CPH_TILE_SLOTS];
} cph_tiles;

void cph_tiles_init(cph_tiles *tiles, const cph_system *system);
void cph_tiles_values(cph_tiles *tiles, cph_share share, double *values);
/* The same, with the slopes of the polynomials. */
cph_terms cph_tiles_terms(cph_tiles *tiles, cph_share share);

#endif
