/* Estimators for one box of the one-component model, straight after cph_box_resum(). */
#ifndef CPH_THERMODYNAMICS_H
#define CPH_THERMODYNAMICS_H

#include "box/box.h"
#include "kernel/force.h"
#include "measure/measurement.h"

typedef enum {
    /* These two hold logarithms. Their averages are those of the exponentials. */
    CPH_COL_INSERTION_PAPER, /* the next one over N + 1 */
    CPH_COL_INSERTION,       /* V exp(-dU) / Lambda^3 */
    CPH_COL_MACROIONS,
    CPH_COL_PAIR_ENERGY,
    CPH_COL_ETA,
    CPH_COL_SALT,
    CPH_COL_VOLUME,
    CPH_COL_KAPPA,
    /* In two boxes the control variates correct the columns above. In one box they correct all. */
    CPH_COL_PRESSURE,
    CPH_COL_IDEAL_PRESSURE,
    CPH_COL_VOLUME_PRESSURE,
    CPH_COL_PAIR_PRESSURE,
    CPH_COL_VIRIAL_PRESSURE,
    CPH_COL_SCREENING_PRESSURE,
    CPH_COL_CONTACT_PRESSURE,
    CPH_COL_TAIL_PRESSURE,
    CPH_COL_PRESSURE_VOLUME,
    CPH_COL_PARTICLES, /* macroions and microions */
    CPH_COL_MU_MACROION_DILUTE,
    CPH_COL_MU_SALT,
    CPH_COL_MU_SALT_DILUTE,
    CPH_COL_CONTRAST, /* between two boxes' densities, in ideal-gas standard deviations */
    CPH_COL_RESERVOIR,
    CPH_COL_PAIR_VALENCE,
    CPH_COL_CHARGE,
    CPH_COL_HELD, /* the concentration of each class of ion */
    /* The control variates. Both of two boxes have the liquid's hypervirials, and these gaps. */
    CPH_COL_HYPERVIRIAL = CPH_COL_HELD + CPH_MAX_VALENCES,
    CPH_ONE_BOX_COLUMNS = CPH_COL_HYPERVIRIAL + CPH_HYPERVIRIALS,
    CPH_COL_PRESSURE_GAP = CPH_ONE_BOX_COLUMNS, /* the liquid's less the vapor's */
    CPH_COL_MU_SALT_GAP,
    CPH_TWO_BOX_COLUMNS
} cph_column;

extern const cph_columns cph_one_box_columns, cph_two_box_columns;

/* Everything that follows from the pair sums. */
void cph_measure_state(const cph_box *box, cph_measurement *measurement);
/* Widom's test insertions of a macroion: `effort` of them for every eight that are there. */
void cph_measure_insertion(cph_box *box, size_t effort, cph_random *random,
                           cph_measurement *measurement);

#endif
