/* How a macroion's charge answers to the potential around it. */
#ifndef CPH_SURFACE_LAW_H
#define CPH_SURFACE_LAW_H

#include <cophase/theory.h>

enum { CPH_MAX_GROUPS = 8 };

/* At the potential u = -e psi / kT, where the ions come closest. */
typedef struct {
    double free_energy; /* in kT */
    double charge;      /* its slope in u: the number of negative charges, Z */
    double slope;       /* dZ/du, which is never positive */
} cph_surface_charge;

typedef struct {
    cph_group_kind kind;
    double sites, pk;
} cph_group;

typedef struct cph_surface_law cph_surface_law;
struct cph_surface_law {
    cph_surface_charge (*at)(const cph_surface_law *self, double potential);
    double valence; /* the most charges that it can carry, of either sign */
    bool positive;  /* a fixed charge is; otherwise it is negative */

    /* Of a surface that titrates, as stated */
    size_t group_count;
    cph_group group[CPH_MAX_GROUPS];
    double stern; /* F/m^2; 0 for that of the solvent between the surface and the ions */
    /* What follows from the rest of the sample */
    double ph;
    double stern_energy; /* s: Z charges put s Z^2 / 2 into the Stern layer, in kT */
};

/* So many negative charges. The number may be negative itself. */
cph_surface_law cph_fixed_charge(double valence);

static inline bool cph_titrates(const cph_surface_law *law) {
    return law->group_count > 0;
}

/* titration.c */

/* The `at` of a surface that has groups. */
cph_surface_charge cph_titrated_charge(const cph_surface_law *self, double u);

#endif
