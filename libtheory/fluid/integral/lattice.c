/* The integral equation as a free energy.
 *
 * A phase diagram needs some 100,000 values, and each solution takes milliseconds. So the equation
 * is solved only at the nodes of a lattice, as they are needed, and ln f is interpolated with two
 * continuous derivatives. Pressure and chemical potentials are then exact derivatives of one
 * function. The lattice is uniform in ln kappa and in ln eta + CROWDING eta. */
#include "fluid/integral/closure.h"

#include <gsl/gsl_integration.h>
#include <stdlib.h>

enum { ETA_NODES = 340, KAPPA_NODES = 176 };

static const double KAPPA_SPACING = 0.15;
static const double CROWDING = 4;
static const double FIRST_ETA = -46; /* the coordinate of node 0; below it f is linear in eta */
static const double FIRST_KAPPA = -16;
static const double DILUTE = 2e-4; /* an f this small is its second virial term */
static const double HOPELESS_PACKING = 0.58;

typedef enum { UNVISITED, SOLVED, EXTRAPOLATED } node_kind;

typedef struct {
    node_kind kind;
    double log_f;
    double offset; /* from the variational ln f */
} node;

typedef struct {
    cph_free_energy interface;
    cph_system system;
    double eta_spacing;
    cph_free_energy *variational; /* for a first diameter, and for the freezing criterion */
    gsl_integration_glfixed_table *rule;
    node nodes[KAPPA_NODES][ETA_NODES];
} lattice;

typedef struct {
    const cph_system *system;
    double kappa;
} pair;

static double mayer_shell(double r, void *context) {
    const pair *const p = context;
    return -2 * CPH_PI * r * r * expm1(-cph_pair_potential(p->system, p->kappa, r));
}

static double second_virial(const lattice *l, double kappa) {
    pair p = {&l->system, kappa};
    const gsl_function shell = {mayer_shell, &p};
    double sum = 16 * CPH_PI / 3;
    for (double r = 2; kappa * (r - 2) < 30 + log1p(cph_pair_amplitude(&l->system, kappa));) {
        const double next = r + fmin(r, 2 / kappa);
        sum += gsl_integration_glfixed(&shell, r, next, l->rule);
        r = next;
    }
    return sum;
}

static double eta_at(double coordinate) {
    double log_eta = fmin(coordinate, 0);
    for (int i = 0; i < 12; i++)
        log_eta -= (log_eta + CROWDING * exp(log_eta) - coordinate) / (1 + CROWDING * exp(log_eta));
    return exp(log_eta);
}

/* Past the reach of the equation, nodes continue its offset from the variational theory, so that
 * the search for phases can pass through. No result rests on a cell with such a corner. */
static const node *node_at(lattice *l, size_t row, size_t column) {
    node *const n = &l->nodes[row][column];
    if (n->kind != UNVISITED)
        return n;
    const double kappa = exp(FIRST_KAPPA + KAPPA_SPACING * (double)row);
    const double eta = eta_at(FIRST_ETA + l->eta_spacing * (double)column);
    cph_excess guide;
    if (!l->variational->evaluate(l->variational, eta, kappa, &guide)) {
        *n = (node){EXTRAPOLATED, NAN, 0};
        return n;
    }
    double f = guide.f < 2 * DILUTE ? second_virial(l, kappa) * eta / CPH_SPHERE_VOLUME : NAN;
    if (!(f < DILUTE) && eta * pow(guide.diameter_ratio, 3) < HOPELESS_PACKING)
        f = cph_solve_closure(&l->system, eta, kappa, 2 * guide.diameter_ratio, NULL);
    if (f > 0) {
        *n = (node){SOLVED, log(f), log(f / guide.f)};
    } else {
        const double offset = column < 2 ? 0
                                         : 1.7 * node_at(l, row, column - 1)->offset -
                                               0.7 * node_at(l, row, column - 2)->offset;
        *n = (node){EXTRAPOLATED, log(guide.f) + offset, offset};
    }
    return n;
}

/* Central differences for the first and second derivative, from the middle outwards. */
typedef struct {
    size_t reach;
    double first[4], second[4];
} differences;

static const differences BY_ETA = {2, {0, 2.0 / 3, -1.0 / 12}, {-2.5, 4.0 / 3, -1.0 / 12}};
static const differences BY_KAPPA = {
    3, {0, 0.75, -0.15, 1.0 / 60}, {-49.0 / 18, 1.5, -0.15, 1.0 / 90}};

typedef struct {
    size_t first, count;
    double value[8], slope[8]; /* the nodes' weights */
} stencil;

/* A quintic Hermite polynomial between two nodes, with derivatives there from the differences. */
static stencil stencil_at(double place, double spacing, const differences *d) {
    /* For the value and the two derivatives at t = 0. Those at the other end are their mirror. */
    static const double HERMITE[3][6] = {
        {1, 0, 0, -10, 15, -6}, {0, 1, 0, -6, 8, -3}, {0, 0, 0.5, -1.5, 1.5, -0.5}};
    stencil s = {.first = (size_t)place - d->reach, .count = 2 * d->reach + 2};
    for (size_t end = 0; end < 2; end++) {
        const double t = end ? floor(place) + 1 - place : place - floor(place);
        const double direction = end ? -1 : 1;
        double value[3] = {0};
        double slope[3] = {0};
        for (size_t order = 0; order < 3; order++) {
            for (size_t power = 6; power-- > 0;) {
                slope[order] = slope[order] * t + value[order] * direction / spacing;
                value[order] = value[order] * t + HERMITE[order][power];
            }
        }
        for (size_t i = 0; i <= 2 * d->reach; i++) {
            const size_t away = i < d->reach ? d->reach - i : i - d->reach;
            const double first = (i < d->reach ? -direction : direction) * d->first[away];
            s.value[end + i] +=
                (away == 0) * value[0] + first * value[1] + d->second[away] * value[2];
            s.slope[end + i] +=
                (away == 0) * slope[0] + first * slope[1] + d->second[away] * slope[2];
        }
    }
    return s;
}

static bool evaluate(cph_free_energy *self, double eta, double kappa, cph_excess *excess) {
    lattice *const l = (lattice *)self;
    if (!l->variational->evaluate(l->variational, eta, kappa, excess))
        return false;
    /* Hard spheres are their own reference fluid. */
    if (l->system.valence == 0)
        return true;
    const double row = (log(kappa) - FIRST_KAPPA) / KAPPA_SPACING;
    const double column = (log(eta) + CROWDING * eta - FIRST_ETA) / l->eta_spacing;
    excess->unreliable = true;
    if (row < 3 || row + 5 > KAPPA_NODES)
        return true;

    const stencil by_kappa = stencil_at(row, KAPPA_SPACING, &BY_KAPPA);
    const stencil by_eta = stencil_at(fmax(column, 2), l->eta_spacing, &BY_ETA);
    double log_f = fmin(column - 2, 0) * l->eta_spacing;
    double eta_slope = 0;
    double kappa_slope = 0;
    bool solved = true;
    for (size_t i = 0; i < by_kappa.count; i++) {
        for (size_t j = 0; j < by_eta.count; j++) {
            const node *const n = node_at(l, by_kappa.first + i, by_eta.first + j);
            log_f += by_kappa.value[i] * by_eta.value[j] * n->log_f;
            eta_slope += by_kappa.value[i] * by_eta.slope[j] * n->log_f;
            kappa_slope += by_kappa.slope[i] * by_eta.value[j] * n->log_f;
            const bool corner = i - BY_KAPPA.reach < 2 && j - BY_ETA.reach < 2;
            solved &= n->kind == SOLVED || !corner;
        }
    }
    if (isnan(log_f))
        return true;
    excess->f = exp(log_f);
    excess->by_log_eta = excess->f * eta_slope * (1 + CROWDING * eta);
    excess->by_log_kappa = excess->f * kappa_slope;
    excess->unreliable = !solved;
    return true;
}

static bool structure(cph_free_energy *self, const cph_state *state, const cph_structure *out) {
    const double kappa = state->kappa_a > 0 ? state->kappa_a : 1; /* uncharged, so any will do */
    return !isnan(cph_solve_closure(&((lattice *)self)->system, state->eta, kappa,
                                    2 * state->diameter_ratio, out));
}

static void destroy(cph_free_energy *self) {
    lattice *const l = (lattice *)self;
    if (l->variational)
        l->variational->destroy(l->variational);
    if (l->rule)
        gsl_integration_glfixed_table_free(l->rule);
    free(l);
}

cph_free_energy *cph_integral_create(const cph_system *system, bool fine) {
    lattice *const l = calloc(1, sizeof *l);
    if (!l)
        return NULL;
    l->interface =
        (cph_free_energy){evaluate, structure, destroy, "the integral equation does not converge"};
    l->system = *system;
    l->eta_spacing = fine ? 0.15 : 0.3;
    l->variational = cph_variational_create(system);
    l->rule = gsl_integration_glfixed_table_alloc(12);
    if (l->variational && l->rule)
        return &l->interface;
    destroy(&l->interface);
    return NULL;
}
