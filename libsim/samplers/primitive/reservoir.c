/* The reservoir's box is as large as the suspension's, or larger. A periodic, neutral box lowers
 * the pressure by kT / 6V or more, and that then cancels in the osmotic pressure. */
#include "samplers/primitive/reservoir.h"

#include "samplers/primitive/moves.h"
#include "samplers/primitive/pressure.h"
#include "samplers/primitive/salt.h"
#include "samplers/primitive/start.h"

enum { SETTLING_CYCLES = 10 };

bool cph_reservoir_init(cph_reservoir_box *r, const cph_sample *sample,
                        const cph_settings *settings, double side, const cph_pair_kernel *kernel) {
    const cph_composition c = cph_electrolyte_of(sample, settings, side);
    cph_list_neutral_sets(&c, &r->neutral_sets);
    return cph_mixture_init(&r->mixture, &c, cph_ewald_for(&c, settings->accuracy), kernel,
                            settings->kernel == CPH_KERNEL_DIRECT);
}

void cph_reservoir_free(cph_reservoir_box *r) {
    cph_mixture_free(&r->mixture);
}

static size_t trials_in(const cph_reservoir_box *r) {
    return (size_t)cph_particles_in(&r->mixture.composition) / 2;
}

bool cph_reservoir_move(cph_reservoir_box *r, cph_step *step, cph_random *random) {
    cph_mixture *const m = &r->mixture;
    const cph_ion_source source = {r->activity, NULL};
    cph_step exchanges = {0};
    return cph_displace_microions(m, trials_in(r), step, random) &&
           cph_exchange(m, &r->neutral_sets, source, trials_in(r), &exchanges, random) &&
           cph_mixture_regrid(m);
}

bool cph_reservoir_cycle(cph_reservoir_box *r, cph_step *step, cph_random *random) {
    cph_mixture *const m = &r->mixture;
    if (!cph_reservoir_move(r, step, random))
        return false;
    const double volume = cph_volume_of(&m->composition);
    const double surplus = cph_salt_surplus(m, r->activity, 3 * trials_in(r), random);
    for (size_t s = CPH_COUNTERION; s < m->composition.kinds; s++)
        r->density[s] = (double)m->grid[s].count / volume - (s <= CPH_COION ? surplus : 0);
    r->pressure = cph_pressure_volume(m, cph_plain_contact_virial(m)) / volume - 2 * surplus;
    return true;
}

cph_status cph_reservoir_start(cph_reservoir_box *r, cph_step *step, cph_random *random,
                               cph_error *error) {
    cph_status status = cph_start_electrolyte(&r->mixture, random, error);
    for (int cycle = 0; status == CPH_OK && cycle < SETTLING_CYCLES; cycle++)
        if (!cph_reservoir_cycle(r, step, random))
            status = cph_out_of_memory(error);
    return status;
}

void cph_reservoir_archive(cph_reservoir_box *r, bool simple, cph_archive *a) {
    const cph_composition *const c = &r->mixture.composition;
    cph_mixture_archive(&r->mixture, true, a);
    if (simple) {
        CPH_ARCHIVE_FIELD(a, "fugacity", r->activity[CPH_COION]);
        CPH_ARCHIVE_FIELD(a, "pressure", r->pressure);
        CPH_ARCHIVE_FIELD(a, "density", r->density[CPH_COION]);
        r->activity[CPH_COUNTERION] = r->activity[CPH_COION];
        r->density[CPH_COUNTERION] = r->density[CPH_COION];
    } else {
        cph_archive_array(a, "activities", r->activity, c->kinds, sizeof(double));
        cph_archive_array(a, "activity_errors", r->activity_error, c->kinds, sizeof(double));
        CPH_ARCHIVE_FIELD(a, "pressure", r->pressure);
        cph_archive_array(a, "densities", r->density, c->kinds, sizeof(double));
    }
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++)
        cph_archive_require(a,
                            c->species[s].exchanged ? r->activity[s] > 0 && isfinite(r->activity[s])
                                                    : r->activity[s] == 0,
                            "fugacity");
}
