/* The energy of one macroion, and the Metropolis decision that rests on it. */
#include "box/box.h"

double cph_probe_energy(const cph_probe *probe) {
    const cph_weights w = probe->box->kernel->weights(probe->neighbors, probe->at, &probe->yukawa);
    return w.closest < 2 ? HUGE_VAL : probe->amplitude * w.sum;
}

typedef struct {
    double least, most;
} bounds;

static inline bounds rough_energy(const cph_probe *probe) {
    const cph_rough_weights w =
        probe->box->kernel->rough_weights(probe->neighbors, probe->at, &probe->yukawa);
    if (w.closest < 2 * (1 - CPH_ROUGH_DISTANCE_ERROR))
        return (bounds){HUGE_VAL, HUGE_VAL};
    if (w.closest < 2 * (1 + CPH_ROUGH_DISTANCE_ERROR) || w.on_edge)
        return (bounds){0, HUGE_VAL};
    const double energy = probe->amplitude * w.sum;
    const double error = energy * cph_rough_error(&probe->yukawa);
    return (bounds){energy - error, energy + error};
}

bool cph_probe_accepts(const cph_probe *added, const cph_probe *removed, double allowance) {
    if (!added->box->direct) {
        const bounds gained = rough_energy(added);
        const bounds lost = rough_energy(removed);
        if (gained.least - lost.most > allowance)
            return false;
        if (gained.most - lost.least < allowance)
            return true;
    }
    return cph_probe_energy(added) - cph_probe_energy(removed) < allowance;
}
