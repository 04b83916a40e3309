/* How a solved cloud changes with its surroundings, to first order. */
#ifndef CPH_RESPONSE_H
#define CPH_RESPONSE_H

#include "screening/nonlinear/cloud.h"

/* What can be changed, one at a time: ln of the cell's radius; the potential as the surface's law
 * sees it, which is what the pH changes; and ln of each species' density in the reservoir. */
enum { CPH_BY_RADIUS, CPH_BY_SURFACE, CPH_BY_ION, CPH_MAX_CAUSES = CPH_BY_ION + CPH_MAX_VALENCES };

/* At a node, ln n of a species changes by its `uniform` part plus its valence times `potential`. */
typedef struct {
    double uniform[CPH_MAX_VALENCES];
    double potential[CPH_MAX_NODES];
    double log_radius, volume; /* that the cell gains at its edge */
    /* Of the sums of z n and of z^2 n at the edge */
    double log_edge_charge, log_edge_screening;
} cph_response;

void cph_cloud_response(const cph_cloud *cloud, size_t cause, cph_response *response);

#endif
