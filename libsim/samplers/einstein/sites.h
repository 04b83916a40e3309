/* The sites of a lattice in a periodic cube, and which of them are bonded. */
#ifndef CPH_SITES_H
#define CPH_SITES_H

#include "kernel/space.h"
#include "samplers/einstein/bond.h"

typedef struct {
    const cph_bond *bond;
    double side;
    size_t count, bonds;
    cph_site *site;
    cph_sites to_neighbor; /* for each bond, in the bond's frame */
    uint32_t *neighbor;    /* for each site, the other end of each bond */
    cph_sites others;      /* scratch */
} cph_crystal_box;

/* So many unit cells along a side. False if out of memory. */
bool cph_crystal_box_init(cph_crystal_box *box, const cph_lattice *lattice, size_t cells,
                          const cph_bond *bond);
void cph_crystal_box_free(cph_crystal_box *box);

#endif
