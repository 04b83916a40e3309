/* The plane of a macroion's free volume v and its salt pairs N_s, in the coordinates
 *   x = ln v,  y = ln(1 + N_s / scale),
 * is cut into fixed squares. On each, a term is the polynomial through its exact values at
 * Chebyshev points, which include the borders, so that neighbors join. A square is solved when it
 * is first needed. What it holds does not depend on when that was, so a resumed run goes on
 * exactly. */
#include "screening/nonlinear/tiles.h"

#include <gsl/gsl_poly.h>
#include <string.h>

static const double WIDTH = 0.25; /* for an error of about 1e-11 of a term */
enum { NODES = CPH_TILE_NODES, COLUMNS = 4096, ROWS = 4096, FIRST_COLUMN = -COLUMNS / 4 };
enum { EMPTY = 0, BEING_WRITTEN = -1 }; /* keys that are no square's */
enum { MOST_PROBES = 32 };

void cph_tiles_init(cph_tiles *tiles, const cph_system *system) {
    tiles->system = *system;
    cph_lobatto_init(&tiles->rule);
    /* Salt starts to matter when it rivals the counterions that are not condensed. */
    tiles->salt_scale = system->valence / (4 + system->valence * system->coupling);
}

/* Values at the nodes, `stride` apart, give way to the coefficients of their polynomial. */
static void to_coefficients(const double *nodes, double *values, size_t stride) {
    double at_nodes[NODES];
    double differences[NODES];
    double coefficients[NODES];
    double work[NODES];
    for (size_t i = 0; i < NODES; i++)
        at_nodes[i] = values[i * stride];
    gsl_poly_dd_init(differences, nodes, at_nodes, NODES);
    gsl_poly_dd_taylor(coefficients, 0, differences, nodes, NODES, work);
    for (size_t i = 0; i < NODES; i++)
        values[i * stride] = coefficients[i];
}

/* A square, and a place in it from -1 to 1. */
typedef struct {
    int column, row;
    double x, y;
} place;

static void solve_tile(const cph_tiles *tiles, place p, cph_tile tile) {
    double nodes[NODES];
    for (size_t i = 0; i < NODES; i++)
        nodes[i] = -cos(CPH_PI * (double)i / (NODES - 1));
    for (size_t i = 0; i < NODES; i++) {
        const double volume = exp(WIDTH * (FIRST_COLUMN + p.column + (1 + nodes[i]) / 2));
        for (size_t j = 0; j < NODES; j++) {
            const double pairs = tiles->salt_scale * expm1(WIDTH * (p.row + (1 + nodes[j]) / 2));
            const cph_terms exact =
                cph_terms_of(&tiles->rule, &tiles->system, (cph_share){volume, pairs / volume});
            for (size_t term = 0; term < CPH_TERMS; term++)
                tile[term][i][j] = exact.value[term];
        }
    }
    for (size_t term = 0; term < CPH_TERMS; term++) {
        double *const values = (double *)tile[term];
        for (size_t i = 0; i < NODES; i++)
            to_coefficients(nodes, values + i * NODES, 1);
        for (size_t j = 0; j < NODES; j++)
            to_coefficients(nodes, values + j, NODES);
    }
}

/* False outside the squares, as for uncharged spheres. */
static inline bool locate(const cph_tiles *tiles, cph_share share, place *p) {
    const double x = log(share.volume) / WIDTH;
    const double y = log(1 + share.salt * share.volume / tiles->salt_scale) / WIDTH;
    if (!(x >= FIRST_COLUMN && x < FIRST_COLUMN + COLUMNS - 1 && y >= 0 && y < ROWS))
        return false;
    p->column = (int)(x - FIRST_COLUMN);
    p->row = (int)y;
    p->x = 2 * (x - (FIRST_COLUMN + p->column)) - 1;
    p->y = 2 * (y - p->row) - 1;
    return true;
}

/* A hash table without locks. Two threads may both store a square, and one that finds no room
 * solves it into `spare`. */
static cph_tile *tile_at(cph_tiles *tiles, place p, cph_tile *spare) {
    const int key = 1 + p.column * ROWS + p.row;
    for (size_t probe = 0; probe < MOST_PROBES; probe++) {
        const size_t slot = ((size_t)p.column * 37 + (size_t)p.row + probe * 101) % CPH_TILE_SLOTS;
        int found = atomic_load(&tiles->key[slot]);
        if (found == EMPTY &&
            atomic_compare_exchange_strong(&tiles->key[slot], &found, BEING_WRITTEN)) {
            solve_tile(tiles, p, tiles->tile[slot]);
            atomic_store(&tiles->key[slot], key);
            found = key;
        }
        if (found == key)
            return &tiles->tile[slot];
    }
    solve_tile(tiles, p, *spare);
    return spare;
}

/* With coefficients `stride` apart, by Estrin's scheme, whose products need not wait for each
 * other. */
static inline double polynomial(const double *c, size_t stride, double x) {
    _Static_assert(NODES == 8, "this is written out for degree 7");
    const double square = x * x;
    const double low = c[0] + c[stride] * x + square * (c[2 * stride] + c[3 * stride] * x);
    const double high =
        c[4 * stride] + c[5 * stride] * x + square * (c[6 * stride] + c[7 * stride] * x);
    return low + square * square * high;
}

void cph_tiles_values(cph_tiles *tiles, cph_share share, double *values) {
    place p;
    if (!locate(tiles, share, &p)) {
        memcpy(values, cph_terms_of(&tiles->rule, &tiles->system, share).value,
               CPH_TERMS * sizeof *values);
        return;
    }
    cph_tile spare;
    cph_tile *const tile = tile_at(tiles, p, &spare);
    for (size_t term = 0; term < CPH_TERMS; term++) {
        double in_y[NODES];
        for (size_t j = 0; j < NODES; j++)
            in_y[j] = polynomial((const double *)(*tile)[term] + j, NODES, p.x);
        values[term] = polynomial(in_y, 1, p.y);
    }
}

cph_terms cph_tiles_terms(cph_tiles *tiles, cph_share share) {
    place p;
    if (!locate(tiles, share, &p))
        return cph_terms_of(&tiles->rule, &tiles->system, share);
    cph_tile spare;
    cph_tile *const tile = tile_at(tiles, p, &spare);
    const double y_by_pairs = 1 / (tiles->salt_scale + share.salt * share.volume);
    cph_terms terms = {.f_cell = NAN, .f_ions = NAN, .u_sphere = NAN};
    for (size_t term = 0; term < CPH_TERMS; term++) {
        double values[NODES]; /* of the coefficients in x */
        double slopes[NODES];
        for (size_t i = 0; i < NODES; i++) {
            double both[2];
            gsl_poly_eval_derivs((*tile)[term][i], NODES, p.y, both, 2);
            values[i] = both[0];
            slopes[i] = both[1];
        }
        double in_x[2];
        gsl_poly_eval_derivs(values, NODES, p.x, in_x, 2);
        const double by_pairs = polynomial(slopes, 1, p.x) * 2 / WIDTH * y_by_pairs;
        terms.value[term] = in_x[0];
        terms.slope[term] = (cph_share){in_x[1] * 2 / WIDTH / share.volume + by_pairs * share.salt,
                                        by_pairs * share.volume};
    }
    return terms;
}
