/* The parts of a closed box's nonlinear volume energy, for whoever wants to see them. */
#include "screening/nonlinear/closed_share.h"

/* Of the share's ions, as an ideal gas with their correlation, spread evenly. */
static double even_energy(const cph_model *model, const cph_ions *ions, double salt,
                          double volume) {
    const cph_system system = cph_system_of(model);
    const double amounts[] = {system.valence + salt, salt};
    double energy =
        volume * ions->correlation->of_even_salt(ions, (amounts[0] + amounts[1]) / volume).energy;
    for (size_t i = 0; i < CPH_COUNT(amounts); i++)
        if (amounts[i] > 0)
            energy += amounts[i] * (log(amounts[i] / volume) + system.log_thermal - 1);
    return energy;
}

/* The integral of phi over the cell. w_ions counts that from the reservoir's tangent. */
static double correlation_energy(const cph_share *share) {
    double energy = share->terms.w_ions + share->dialysis.solved.phi * share->accessible;
    for (size_t i = 0; i < share->dialysis.solved.ions.count; i++)
        energy += share->dialysis.solved.excess_mu[i] * share->terms.ions[i].excess;
    return energy;
}

cph_status cph_nonlinear_parts(const cph_model *model, double eta, double salt,
                               cph_volume_energy *parts, cph_error *error) {
    const cph_range ranges[] = {{"eta", eta, CPH_MIN_ETA, CPH_MAX_ETA},
                                {"salt", salt, 0, CPH_MAX_SALT}};
    if (cph_model_check(model, error) != CPH_OK ||
        cph_need_microions(model, "there is no volume energy", error) != CPH_OK ||
        cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_sample sample = cph_sample_of(model);
    const double volume = CPH_SPHERE_VOLUME * (1 - eta) / eta;
    const double pairs = salt * cph_micromolar_in(&sample) * volume;
    cph_lobatto rule;
    cph_lobatto_init(&rule);
    cph_closed_share share = {&rule, &sample, .accessible = volume};
    if (!cph_close_share(&share, pairs, 1e-12))
        return CPH_FAIL(error, CPH_FAILED, "the cell does not converge at eta %g, salt %g", eta,
                        salt);
    const double whole = even_energy(model, &share.open.dialysis.solved.ions, pairs, volume) +
                         cph_cloud_energy(&share);
    const double f_ions = correlation_energy(&share.open);
    const double u_sphere = share.open.terms.u_sphere;
    *parts = (cph_volume_energy){
        .f_cell = whole - f_ions + u_sphere, .f_ions = f_ions, .u_sphere = u_sphere};
    return CPH_OK;
}
