/* The ions of a crystal. Its path does not measure the energy of its pairs, on which those of an
 * open box depend. So they are the theory's, as is a charge that titrates, and have no error. */
#include "samplers/einstein/einstein.h"
#include "samplers/implicit_ions.h"
#include "samplers/salt_by_theory.h"

#include "box/box.h"

cph_status cph_crystal_by_theory(const cph_einstein *e, cph_state *state, cph_ion_list *ions,
                                 cph_error *error) {
    const cph_sample *const sample = &e->screening->sample;
    double fugacity = 0;
    if (cph_sample_fugacity(sample, e->screening->reservoir, &fugacity, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_state_by_theory(sample, cph_phase_of_start(e->settings.start), e->settings.eta,
                               fugacity, state, ions, error);
}

cph_estimate cph_einstein_charge(const cph_replicas *all) {
    if (!cph_titrates(&all->sample->surface))
        return cph_exact_estimate(cph_fixed_charge_of(all->sample));
    cph_estimate charge = cph_no_estimate();
    cph_state state;
    if (cph_crystal_by_theory((const cph_einstein *)all->replica->sampler, &state, NULL, NULL) ==
        CPH_OK)
        charge.mean = state.charge;
    return charge;
}

/* The species that an open box can hold come first, so the theory's list has them in their places.
 */
void cph_einstein_estimate_ion(const cph_replicas *all, cph_side side, size_t species,
                               cph_ion_estimate *ion) {
    (void)side;
    const cph_einstein *const e = (const cph_einstein *)all->replica->sampler;
    if (!cph_is_open(e->screening)) {
        const bool is_own =
            all->sample->electrolyte.species[species].class_index == CPH_OWN_COUNTERION;
        const double own = cph_counterion_concentration(e->screening, e->settings.eta);
        ion->held = cph_exact_estimate(e->salt + (is_own ? own : 0));
        return;
    }
    cph_state state;
    cph_ion_list ions;
    if (cph_crystal_by_theory(e, &state, &ions, NULL) == CPH_OK && species < ions.count)
        ion->held.mean = ions.ion[species].held;
    cph_describe_reservoir_ion(e->screening, species, ion);
}
