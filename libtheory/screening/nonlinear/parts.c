/* The parts of the nonlinear volume energy, for whoever wants to see them. */
#include "base/error.h"
#include "screening/nonlinear/terms.h"
#include "screening/screening.h"

static double ideal_energy(const cph_system *system, double ions, double volume) {
    return ions > 0 ? ions * (log(ions / volume) + system->log_thermal - 1) : 0;
}

cph_status cph_nonlinear_parts(const cph_model *model, double eta, double salt,
                               cph_volume_energy *parts, cph_error *error) {
    const cph_range ranges[] = {{"eta", eta, CPH_MIN_ETA, CPH_MAX_ETA},
                                {"salt", salt, 0, CPH_MAX_SALT}};
    if (cph_model_check(model, error) != CPH_OK ||
        cph_need_microions(model, "there is no volume energy", error) != CPH_OK ||
        cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_system system = cph_system_of(model);
    const cph_share share = {CPH_SPHERE_VOLUME * (1 - eta) / eta, salt * system.micromolar};
    cph_lobatto rule;
    cph_lobatto_init(&rule);
    const cph_terms terms = cph_terms_of(&rule, &system, share);
    const double coions = share.salt * share.volume;
    const double ideal = ideal_energy(&system, system.valence + coions, share.volume) +
                         ideal_energy(&system, coions, share.volume);
    *parts = (cph_volume_energy){
        .f_cell = ideal + terms.f_cell, .f_ions = terms.f_ions, .u_sphere = terms.u_sphere};
    return isnan(parts->f_cell)
               ? CPH_FAIL(error, CPH_FAILED, "the cell does not converge at eta %g, salt %g", eta,
                          salt)
               : CPH_OK;
}
