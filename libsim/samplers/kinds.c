/* The table of samplers. */
#include "samplers/sampler.h"

extern const cph_sampler_kind cph_nvt_sampler, cph_gibbs_sampler, cph_primitive_sampler,
    cph_einstein_sampler;

static const cph_sampler_kind *const KINDS[] = {
    [CPH_NVT] = &cph_nvt_sampler,
    [CPH_GIBBS] = &cph_gibbs_sampler,
    [CPH_PRIMITIVE] = &cph_primitive_sampler,
    [CPH_EINSTEIN] = &cph_einstein_sampler,
};

const cph_sampler_kind *cph_sampler_kind_of(cph_ensemble ensemble) {
    return (size_t)ensemble < CPH_COUNT(KINDS) ? KINDS[ensemble] : NULL;
}
