#include "support/plain_moves.h"

#include "support/suite.h"

void displace_singly(cph_mixture *m, double macroion_step, double microion_step,
                     cph_random *random) {
    for (uint32_t species = 0; species < m->composition.kinds; species++) {
        const double size = species == CPH_MACROION ? macroion_step : microion_step;
        for (size_t left = m->grid[species].count; left > 0; left--) {
            cph_particle particle = cph_mixture_take_any(m, species, random);
            const cph_site shift = cph_random_shift(random, size / m->composition.side * CPH_TICKS);
            const double rise = cph_mixture_rise(m, particle, shift);
            if (rise < cph_metropolis_threshold(random)) {
                cph_mixture_commit(m, rise);
                particle.site = cph_site_plus(particle.site, shift);
            }
            if (!cph_grid_insert(&m->grid[species], particle.site))
                CU_FAIL_FATAL("out of memory");
        }
    }
}
