/* A box of the primitive model in a checkpoint. */
#include "samplers/primitive/mixture.h"

static void archive_grid(cph_mixture *m, size_t species, size_t count, cph_archive *a) {
    cph_grid *const grid = &m->grid[species];
    if (a->status == CPH_OK && !cph_mixture_reserve(m, species, count))
        cph_archive_out_of_memory(a);
    cph_grid_archive(grid, a);
    cph_archive_require(a, grid->count == count && (!m->plain || grid->cells == 1), "particles");
}

/* The ionized sites of each macroion, in the order of the grid. */
static void archive_titrating(cph_mixture *m, cph_archive *a) {
    const cph_composition *const c = &m->composition;
    const cph_sites all = cph_grid_list(&m->grid[CPH_MACROION]);
    for (size_t i = 0; i < all.count && a->status == CPH_OK; i++) {
        if (a->reading)
            m->titrating[i].site = cph_site_at(all, i);
        cph_titrating *const each = cph_titrating_at(m, cph_site_at(all, i));
        for (size_t g = 0; g < c->groups; g++)
            each->ionized[g] = (double)cph_archive_count(a, "ionized", (uint64_t)each->ionized[g],
                                                         (uint64_t)c->group[g].sites);
        each->charge = cph_charge_of_sites(c, each->ionized);
    }
}

/* An open box stores the number of each ion but the first, which follows from neutrality. The
 * running sums are stored, since fresh ones would differ in the last bits. */
void cph_mixture_archive(cph_mixture *m, bool open, cph_archive *a) {
    const cph_composition *const c = &m->composition;
    /* No more than the input has room for. */
    const size_t most = a->reading ? a->size / sizeof(cph_site) : SIZE_MAX;
    size_t counts[CPH_SPECIES] = {0};
    double charge = 0;
    for (size_t s = CPH_COION; s < c->kinds; s++) {
        counts[s] = open ? (size_t)cph_archive_count(a, s == CPH_COION ? "pairs" : "ions",
                                                     m->grid[s].count, most)
                         : (size_t)c->species[s].count;
        charge += (double)counts[s] * c->species[s].charge;
    }
    archive_grid(m, CPH_MACROION, (size_t)c->species[CPH_MACROION].count, a);
    if (m->titrating)
        archive_titrating(m, a);
    const double first = -(charge + cph_macroions_charge(m)) / c->species[CPH_COUNTERION].charge;
    if (cph_archive_require(a, first >= 0 && first <= (double)most && first == round(first),
                            "particles"))
        counts[CPH_COUNTERION] = (size_t)first;
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++)
        archive_grid(m, s, counts[s], a);
    cph_reciprocal_sum *const reciprocal = &m->ewald.reciprocal;
    CPH_ARCHIVE_FIELD(a, "energy", m->energy);
    cph_archive_array(a, "amplitudes", reciprocal->amplitude, reciprocal->count,
                      sizeof *reciprocal->amplitude);
}
