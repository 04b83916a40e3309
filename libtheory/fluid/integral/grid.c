/* The integral equation as a free energy.
 *
 * A phase diagram needs some 100,000 values, and each solution takes milliseconds. So the equation
 * is solved only at the nodes of a grid, as they are needed, and ln f is interpolated with two
 * continuous derivatives. Pressure and chemical potentials are then exact derivatives of one
 * function. The grid is uniform in three coordinates:
 *   columns   ln eta + CROWDING eta, which puts them closer together where the fluid is dense;
 *   rows      ln kappa;
 *   sheets    ln coulomb. A screening that keeps the bare valence never leaves the middle one. */
#include "fluid/fluid.h"
#include "fluid/integral/closure.h"
#include "fluid/integral/long_range.h"
#include "fluid/integral/remainder.h"
#include "fluid/integral/stencil.h"

#include <gsl/gsl_integration.h>
#include <stdlib.h>

enum { SHEETS = 240, MIDDLE_SHEET = SHEETS / 2 };
/* Of the stencils, in nodes. */
enum { ETA_REACH = 3, KAPPA_REACH = 3, COULOMB_REACH = 1 };

static const double COULOMB_SPACING = 0.2;
static const double CROWDING = 4;
/* The ends of the coordinates. Below the first column f is linear in eta. */
static const double FIRST_ETA = -46;
static const double LAST_ETA = 5;
static const double FIRST_KAPPA = -16;
static const double LAST_KAPPA = 14.9;
static const double LOWER_GRID_SHIFT = -24;  /* in ln kappa; the two grids overlap */
static const double NEGLIGIBLE = 1e-4;       /* in f: the error of interpolation */
static const double DILUTE = 2e-4;           /* an f this small is its second virial term */
static const double HOPELESS_PACKING = 0.58; /* past this the equation is not even tried */
static const double FADING = 0.7; /* of the slope of an extrapolated offset, from node to node */
static const double FLUID_PACKING = 0.5; /* up to this, every state must have an answer */

typedef enum { UNVISITED, SOLVED, EXTRAPOLATED } node_kind;

typedef struct {
    node_kind kind;
    double log_f;
    double offset; /* from the variational ln f */
} node;

typedef struct {
    double coulomb;
    node nodes[]; /* a row for each kappa */
} sheet;

typedef struct {
    cph_free_energy interface;
    double middle_coulomb, first_kappa, eta_spacing, kappa_spacing;
    size_t rows, columns;
    /* In a dense fluid of soft spheres, a cell can have a corner far past freezing. This grid
     * has smaller cells for such states. It has none finer itself. */
    cph_free_energy *finer;
    cph_free_energy *lower;       /* for a kappa below the first row; NULL until needed */
    cph_free_energy *variational; /* for a first diameter, and for the freezing criterion */
    gsl_integration_glfixed_table *rule;
    sheet *sheets[SHEETS]; /* NULL until needed */
    /* CPH_OK, or why this evaluation must stop. It then leaves the nodes unvisited. */
    cph_status interruption;
} grid;

static double mayer_shell(double r, void *pair) {
    return -2 * CPH_PI * r * r * expm1(-cph_pair_potential(*(const cph_pair *)pair, r));
}

/* B_2 = -2 pi integral of r^2 [exp(-v) - 1] dr. The core gives 16 pi / 3, and the rest is summed in
 * panels of two screening lengths at most, until v is under exp(-30). */
static double second_virial(const grid *g, cph_pair pair) {
    const gsl_function shell = {mayer_shell, &pair};
    double sum = 16 * CPH_PI / 3;
    for (double r = 2; pair.kappa * (r - 2) < 30 + log1p(pair.amplitude);) {
        const double next = r + fmin(r, 2 / pair.kappa);
        sum += gsl_integration_glfixed(&shell, r, next, g->rule);
        r = next;
    }
    return sum;
}

/* Inverts the columns' coordinate by Newton's method. */
static double eta_at(double coordinate) {
    double log_eta = fmin(coordinate, 0);
    for (int i = 0; i < 12; i++)
        log_eta -= (log_eta + CROWDING * exp(log_eta) - coordinate) / (1 + CROWDING * exp(log_eta));
    return exp(log_eta);
}

/* NaN where the equation has no solution. `bound` is the variational theory's answer. */
static double solve_free_energy(grid *g, const cph_spheres *spheres, const cph_excess *bound) {
    double f = NAN;
    if (bound->f < 2 * DILUTE)
        f = second_virial(g, spheres->pair) * spheres->eta / CPH_SPHERE_VOLUME;
    if (f < DILUTE || spheres->eta * pow(bound->diameter_ratio, 3) >= HOPELESS_PACKING)
        return f;
    if (cph_integral_free_energy(spheres, bound->diameter_ratio, &f) == CPH_NO_MEMORY)
        g->interruption = CPH_NO_MEMORY;
    return f;
}

static const node *node_at(grid *g, sheet *s, size_t row, size_t column);

/* Past the reach of the equation, nodes continue its offset from the variational theory, so that
 * the search for phases can pass through. No result rests on a cell with such a corner. */
static node new_node(grid *g, sheet *s, size_t row, size_t column) {
    const double eta = eta_at(FIRST_ETA + g->eta_spacing * (double)column);
    const double kappa = exp(g->first_kappa + g->kappa_spacing * (double)row);
    const cph_spheres spheres = {.eta = eta, .pair = cph_pair_of(kappa, s->coulomb)};
    cph_excess bound;
    const cph_status status = g->variational->evaluate(g->variational, &spheres, &bound);
    if (status == CPH_NO_MEMORY)
        g->interruption = status;
    if (status != CPH_OK)
        return (node){EXTRAPOLATED, NAN, 0};
    const double f = solve_free_energy(g, &spheres, &bound);
    if (f > 0)
        return (node){SOLVED, log(f), log(f / bound.f)};
    double offset = 0;
    if (column >= 2) {
        const double last = node_at(g, s, row, column - 1)->offset;
        offset = (1 + FADING) * last - FADING * node_at(g, s, row, column - 2)->offset;
    }
    return (node){EXTRAPOLATED, log(bound.f) + offset, offset};
}

static void visit(grid *g, sheet *s, size_t row, size_t column, node *n) {
    if (!cph_may_take_step(g->interface.progress)) {
        g->interruption = CPH_CANCELLED;
        return;
    }
    const node found = new_node(g, s, row, column);
    if (g->interruption == CPH_OK)
        *n = found;
}

static const node *node_at(grid *g, sheet *s, size_t row, size_t column) {
    node *const n = &s->nodes[row * g->columns + column];
    if (n->kind == UNVISITED && g->interruption == CPH_OK)
        visit(g, s, row, column, n);
    return n;
}

/* NULL when out of memory. */
static sheet *sheet_at(grid *g, size_t index) {
    if (!g->sheets[index]) {
        g->sheets[index] = calloc(1, sizeof(sheet) + g->rows * g->columns * sizeof(node));
        if (g->sheets[index])
            g->sheets[index]->coulomb =
                g->middle_coulomb * exp(COULOMB_SPACING * ((double)index - MIDDLE_SHEET));
    }
    return g->sheets[index];
}

/* ln f, and its slopes in the grid's coordinates. */
typedef struct {
    double log_f, by_eta, by_kappa, by_coulomb;
    bool solved; /* at every corner of the cell */
} interpolated;

/* Whether node i of a stencil is one of the two that enclose the place. */
static bool encloses(const cph_stencil *s, size_t i) {
    return i + 1 == s->count / 2 || i == s->count / 2;
}

static interpolated within_sheet(grid *g, sheet *s, const cph_stencil *kappa,
                                 const cph_stencil *eta) {
    interpolated sum = {.solved = true};
    for (size_t i = 0; i < kappa->count; i++) {
        for (size_t j = 0; j < eta->count; j++) {
            const node *const n = node_at(g, s, kappa->first + i, eta->first + j);
            sum.log_f += kappa->value[i] * eta->value[j] * n->log_f;
            sum.by_eta += kappa->value[i] * eta->slope[j] * n->log_f;
            sum.by_kappa += kappa->slope[i] * eta->value[j] * n->log_f;
            if (encloses(kappa, i) && encloses(eta, j) && n->kind != SOLVED)
                sum.solved = false;
        }
    }
    return sum;
}

/* A state's coordinates, counted in nodes. */
typedef struct {
    double column, row, sheet;
} place;

static place place_of(const grid *g, const cph_spheres *spheres) {
    const double eta = spheres->eta;
    return (place){
        .column = (log(eta) + CROWDING * eta - FIRST_ETA) / g->eta_spacing,
        .row = (log(spheres->pair.kappa) - g->first_kappa) / g->kappa_spacing,
        .sheet = MIDDLE_SHEET + log(spheres->pair.coulomb / g->middle_coulomb) / COULOMB_SPACING,
    };
}

static bool has_whole_stencil(double coordinate, size_t reach, size_t nodes) {
    return coordinate >= (double)reach && coordinate + (double)reach + 2 <= (double)nodes;
}

/* The answer means nothing if this sets the grid's interruption. */
static interpolated interpolate(grid *g, place at, bool coulomb_varies) {
    const cph_stencil by_eta =
        cph_stencil_at(fmax(at.column, ETA_REACH), g->eta_spacing, ETA_REACH);
    const cph_stencil by_kappa = cph_stencil_at(at.row, g->kappa_spacing, KAPPA_REACH);
    const cph_stencil by_coulomb =
        at.sheet == MIDDLE_SHEET && !coulomb_varies
            ? (cph_stencil){.first = MIDDLE_SHEET, .count = 1, .value = {1}}
            : cph_stencil_at(at.sheet, COULOMB_SPACING, COULOMB_REACH);
    const double below_grid = fmin(at.column - ETA_REACH, 0) * g->eta_spacing; /* in ln eta */
    interpolated sum = {.log_f = below_grid, .solved = true};
    for (size_t i = 0; i < by_coulomb.count; i++) {
        sheet *const s = sheet_at(g, by_coulomb.first + i);
        if (!s) {
            g->interruption = CPH_NO_MEMORY;
            break;
        }
        const interpolated part = within_sheet(g, s, &by_kappa, &by_eta);
        sum.log_f += by_coulomb.value[i] * part.log_f;
        sum.by_eta += by_coulomb.value[i] * part.by_eta;
        sum.by_kappa += by_coulomb.value[i] * part.by_kappa;
        sum.by_coulomb += by_coulomb.slope[i] * part.log_f;
        sum.solved &= part.solved || !encloses(&by_coulomb, i);
    }
    return sum;
}

static cph_free_energy *create(double coulomb, double first_kappa, double eta_spacing,
                               double kappa_spacing, bool with_finer);

/* With so little screening, either the charge or the density all but vanishes. The variational
 * answer in `excess` then stands, unless it lacks something of the correlations at long range. */
static cph_status below_first_row(grid *g, const cph_spheres *spheres, cph_excess *excess) {
    excess->unreliable = cph_debye_hueckel_correlation(spheres) > NEGLIGIBLE;
    if (!excess->unreliable || g->first_kappa < FIRST_KAPPA)
        return CPH_OK;
    if (!g->lower)
        g->lower = create(g->middle_coulomb, FIRST_KAPPA + LOWER_GRID_SHIFT, g->eta_spacing,
                          g->kappa_spacing, g->finer != NULL);
    if (!g->lower)
        return CPH_NO_MEMORY;
    g->lower->progress = g->interface.progress;
    return g->lower->evaluate(g->lower, spheres, excess);
}

/* Where the grid has no answer, the variational one stands, marked as unreliable. */
static cph_status evaluate(cph_free_energy *self, const cph_spheres *spheres, cph_excess *excess) {
    grid *const g = (grid *)self;
    const cph_status status = g->variational->evaluate(g->variational, spheres, excess);
    /* Hard spheres are their own reference fluid. */
    if (status != CPH_OK || spheres->pair.coulomb == 0)
        return status;
    const double eta = spheres->eta;
    const place at = place_of(g, spheres);
    if (at.row < KAPPA_REACH)
        return below_first_row(g, spheres, excess);
    /* Below the first sheet, a repulsion that is faint at every range leaves hard spheres. Only one
     * that reaches far can add up to more. */
    excess->unreliable =
        at.sheet >= COULOMB_REACH || spheres->pair.amplitude > NEGLIGIBLE ||
        (spheres->pair.kappa < 1 && cph_debye_hueckel_correlation(spheres) > NEGLIGIBLE);
    if (!has_whole_stencil(at.row, KAPPA_REACH, g->rows) ||
        !has_whole_stencil(at.sheet, COULOMB_REACH, SHEETS))
        return CPH_OK;

    g->interruption = CPH_OK;
    const interpolated sum = interpolate(g, at, spheres->coulomb_varies);
    if (g->interruption != CPH_OK)
        return g->interruption;
    if (!sum.solved && g->finer && eta * pow(excess->diameter_ratio, 3) < FLUID_PACKING) {
        g->finer->progress = self->progress;
        return g->finer->evaluate(g->finer, spheres, excess);
    }
    if (isnan(sum.log_f))
        return CPH_OK;
    excess->f = exp(sum.log_f);
    excess->by_log_eta = excess->f * sum.by_eta * (1 + CROWDING * eta);
    excess->by_log_kappa = excess->f * sum.by_kappa;
    excess->by_log_coulomb = excess->f * sum.by_coulomb;
    excess->unreliable = !sum.solved;
    return CPH_OK;
}

cph_status cph_integral_structure(const cph_spheres *spheres, double diameter_ratio,
                                  const cph_structure *out) {
    cph_spheres screened = *spheres;
    if (screened.pair.kappa == 0) /* uncharged, so any will do */
        screened.pair.kappa = 1;
    double f = 0;
    return cph_solve_closure(&screened, 2 * diameter_ratio, &f, out);
}

static void destroy(cph_free_energy *self) {
    grid *const g = (grid *)self;
    if (g->variational)
        g->variational->destroy(g->variational);
    if (g->finer)
        g->finer->destroy(g->finer);
    if (g->lower)
        g->lower->destroy(g->lower);
    if (g->rule)
        gsl_integration_glfixed_table_free(g->rule);
    for (size_t i = 0; i < SHEETS; i++)
        free(g->sheets[i]);
    free(g);
}

static cph_free_energy *create(double coulomb, double first_kappa, double eta_spacing,
                               double kappa_spacing, bool with_finer) {
    grid *const g = malloc(sizeof *g);
    if (!g)
        return NULL;
    *g = (grid){
        .interface = {.evaluate = evaluate,
                      .destroy = destroy,
                      .why_unreliable = "the integral equation does not converge"},
        .middle_coulomb = coulomb,
        .first_kappa = first_kappa,
        .eta_spacing = eta_spacing,
        .kappa_spacing = kappa_spacing,
        .rows = (size_t)lround((LAST_KAPPA - FIRST_KAPPA) / kappa_spacing),
        .columns = (size_t)lround((LAST_ETA - FIRST_ETA) / eta_spacing),
        .finer = with_finer ? create(coulomb, first_kappa, 0.05, 0.025, false) : NULL,
        .variational = cph_variational_create(coulomb),
        .rule = gsl_integration_glfixed_table_alloc(12),
    };
    if (g->variational && g->rule && (g->finer || !with_finer))
        return &g->interface;
    destroy(&g->interface);
    return NULL;
}

/* A critical point rests on the third derivative of f. These spacings fix its eta to 0.1 %. */
cph_free_energy *cph_integral_create(double coulomb) {
    return create(coulomb, FIRST_KAPPA, 0.25, 0.15, true);
}

cph_free_energy *cph_fine_integral_create(double coulomb) {
    return create(coulomb, FIRST_KAPPA, 0.15, 0.15, true);
}
