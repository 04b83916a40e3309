/* With nonlinear screening the box is open to the reservoir, and needs no theory. The paper's model
 * has no such form, so its box is closed on the salt that theory says it would hold. That only
 * chooses the state: the run measures its own `reservoir`, which shows how good the choice was. */
#include "run/salt_source.h"

#include "box/box.h"
#include "samplers/salt_by_theory.h"

static bool has_reservoir(const cph_settings *settings) {
    return settings->salt_is != CPH_SALT_HELD &&
           !cph_sampler_kind_of(settings->ensemble)->exchanges_salt;
}

static bool box_is_open(const cph_sample *sample, const cph_settings *settings) {
    return has_reservoir(settings) && (settings->salt > 0 || !cph_is_simple(sample)) &&
           cph_screening_kind_for(sample)->open_box;
}

bool cph_box_is_to_close(const cph_sample *sample, const cph_settings *settings) {
    return has_reservoir(settings) && !box_is_open(sample, settings);
}

/* Both measures of the reservoir, from the one that the settings give. */
typedef struct {
    double concentration, fugacity;
} reservoir;

static cph_status find_reservoir(const cph_sample *sample, const cph_settings *settings,
                                 reservoir *r, cph_error *error) {
    *r = (reservoir){settings->salt, settings->salt};
    return settings->salt_is == CPH_SALT_RESERVOIR
               ? cph_sample_fugacity(sample, settings->salt, &r->fugacity, error)
               : cph_sample_reservoir(sample, settings->salt, &r->concentration, error);
}

cph_status cph_check_salt_source(const cph_sample *sample, const cph_settings *settings,
                                 cph_error *error) {
    const cph_sampler_kind *const kind = cph_sampler_kind_of(settings->ensemble);
    if (settings->salt_is == CPH_SALT_HELD && !kind->has_microions && !cph_is_simple(sample))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "without explicit ions, a closed box can hold only a fixed charge in one "
                        "1:1 salt: give a reservoir in place of the salt. 'cophase state' lists "
                        "the one that a closed sample is equivalent to");
    reservoir unused;
    return has_reservoir(settings) ? find_reservoir(sample, settings, &unused, error) : CPH_OK;
}

double cph_fugacity_in(const cph_sample *sample, const cph_settings *settings) {
    reservoir r;
    find_reservoir(sample, settings, &r, NULL);
    return r.fugacity;
}

cph_status cph_screening_for_box(const cph_sample *sample, const cph_settings *settings,
                                 cph_screening **screening, cph_error *error) {
    if (!box_is_open(sample, settings))
        return cph_screening_create(sample, screening, error);
    reservoir r;
    const cph_status status = find_reservoir(sample, settings, &r, error);
    return status == CPH_OK ? cph_screening_open(sample, r.concentration, screening, error)
                            : status;
}

cph_status cph_close_box(const cph_sample *sample, cph_settings *settings, cph_error *error) {
    const cph_phase_kind phase = cph_phase_of_start(settings->start);
    const bool may_melt = phase != CPH_FLUID && cph_sampler_kind_of(settings->ensemble)->may_melt;
    reservoir r;
    cph_state state = {0};
    cph_status status = find_reservoir(sample, settings, &r, error);
    if (status == CPH_OK && r.fugacity > 0)
        status = cph_state_by_theory(sample, phase, settings->eta, r.fugacity, &state, NULL, error);
    if (status == CPH_FAILED && may_melt) /* the crystal would not hold together */
        status =
            cph_state_by_theory(sample, CPH_FLUID, settings->eta, r.fugacity, &state, NULL, error);
    if (status != CPH_OK)
        return status;
    settings->salt = state.salt;
    settings->salt_is = CPH_SALT_HELD;
    const cph_model model = cph_sample_model(sample);
    return cph_model_check_salt(&model, "salt", state.salt, error);
}
