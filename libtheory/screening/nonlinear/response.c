/* Each cause acts as some added charge, to which the linearized equation gives the answer. */
#include "screening/nonlinear/response.h"

#include <string.h>

/* The new shell comes with the ions of the edge. An isolated cloud does not reach it. */
static void widen(const cph_cloud *c, cph_response *r, double *added_charge) {
    const double radius = cph_cloud_radius(c);
    r->log_radius = c->isolated ? 0 : 1;
    r->volume = 4 * CPH_PI * radius * radius * radius * r->log_radius;
    added_charge[c->shell.last] = r->volume * c->edge_charge;
}

/* More of one species would charge the whole cell, and the potential would shift to undo that. That
 * shift is made beforehand, so that the edge keeps its charge. What is left to solve for then dies
 * out as the cloud does, and is not lost in rounding. */
static void enrich(const cph_cloud *c, size_t species, cph_response *r, double *added_charge) {
    const cph_ions *const ions = &c->problem.reservoir->ions;
    const double edge_screening = cph_screening_density(ions, c->edge_density);
    const double shift = -ions->valence[species] * c->edge_density[species] / edge_screening;
    for (size_t s = 0; s < ions->count; s++) {
        if (s == species)
            continue;
        r->uniform[s] = ions->valence[s] * shift;
        /* The species' own is 1 + z shift, which is the others' share of the screening. */
        r->uniform[species] +=
            ions->valence[s] * ions->valence[s] * c->edge_density[s] / edge_screening;
    }
    for (size_t s = 0; s < ions->count; s++) {
        const double at_edge = ions->valence[s] * r->uniform[s] * c->edge_density[s];
        for (size_t i = 0; i <= c->shell.last; i++)
            added_charge[i] += c->shell.volume[i] * at_edge * c->enhancement[s][i];
    }
    added_charge[0] -= c->surface.slope * shift;
}

void cph_cloud_response(const cph_cloud *c, size_t cause, cph_response *r) {
    const cph_ions *const ions = &c->problem.reservoir->ions;
    double added_charge[CPH_MAX_NODES];
    memset(added_charge, 0, (c->shell.last + 1) * sizeof *added_charge);
    memset(r->uniform, 0, sizeof r->uniform);
    r->log_radius = r->volume = 0;
    if (cause == CPH_BY_RADIUS)
        widen(c, r, added_charge);
    else if (cause == CPH_BY_SURFACE)
        added_charge[0] = -c->surface.slope;
    else
        enrich(c, cause - CPH_BY_ION, r, added_charge);
    cph_cloud_respond(c, added_charge, r->potential);

    const double at_edge = r->potential[c->shell.last];
    const double edge_screening = cph_screening_density(ions, c->edge_density);
    double gained[CPH_MAX_VALENCES];
    for (size_t s = 0; s < ions->count; s++)
        gained[s] = c->edge_density[s] * (r->uniform[s] + ions->valence[s] * at_edge);
    r->log_edge_screening = cph_screening_density(ions, gained) / edge_screening;
    r->log_edge_charge = c->edge_charge != 0 ? edge_screening * at_edge / c->edge_charge : 0;
}
