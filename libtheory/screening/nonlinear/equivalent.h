/* A closed mixture of ions is the dialyzed one that holds them. This finds that one's reservoir. */
#ifndef CPH_EQUIVALENT_H
#define CPH_EQUIVALENT_H

#include "base/linear.h"
#include "sample/sample.h"
#include "sample/solution.h"

/* Solves the suspension against a reservoir, and sets what it then holds. False if that fails. */
typedef bool cph_mixture_probe(const cph_dialysate *dialysate, void *context, cph_solution *held);

typedef struct {
    const cph_electrolyte *electrolyte;
    cph_dialysate dialysate; /* the best so far */
    /* Of the gaps by the unknowns. A second search, with a like probe, starts from them. */
    bool has_slopes;
    cph_small_matrix slopes;
} cph_equivalence;

/* Refuses a sample whose salts have too many valences to be closed. */
cph_status cph_check_closable(const cph_sample *sample, cph_error *error);
/* A search for a sample that passes that check, and holds this much of its salt. */
cph_equivalence cph_begin_equivalence(const cph_sample *sample, double salt);
/* On success, the last call of `probe` was for the dialysate that is found. It leaves each of the
 * salts' ions within a relative tolerance of what was stated. */
bool cph_find_equivalent(cph_equivalence *search, cph_mixture_probe *probe, void *context,
                         double tolerance);

#endif
