/* What the theory commands share. */
#ifndef THEORY_H
#define THEORY_H

#include "commands/shared/solver.h"
#include "jobs/watch.h"
#include "output/result.h"

typedef struct {
    const request *request;
    const problem *problem;
    cph_theory *theory;
    watch *watch;
    value *result;
    cph_advice *advice; /* becomes the result's warnings */
    bool only_numbers;  /* of a variation, from which errors are made */
    cph_error *error;
} theory_job;

/* Asks the theory, and fills in the result. */
typedef cph_status theory_question(const theory_job *j);

/* Makes the theory that the request names. The result stays NULL in a job that only contributes
 * runs to a simulated surface. */
outcome ask_theory(request *r, theory_question *ask, value **result, cph_error *error);
bool complete_theory(request *r, cph_error *error);
/* For a command that takes a reservoir only to convert a zeta potential. */
bool complete_over_all_salt(request *r, cph_error *error);
extern const char SURFACE_HELP[], ZETA_HELP[];

/* Says what the program left out of the result, after the advice so far. */
PRINTF_LIKE(2) void warn(const theory_job *j, const char *format, ...);

void put_state_with_ions(const theory_job *j, value *object, const cph_state *state);
/* A side whose phase is not known beforehand, and so is given in tables too. */
void put_any_phase(const theory_job *j, value *object, const char *key, const cph_state *state);
void put_tie_line(const theory_job *j, value *list, const cph_tie_line *tie);

/* These also add any warnings about the states. */
void put_checked_state(const theory_job *j, value *object, const cph_state *state);
cph_status put_state_at(const theory_job *j, double eta, value *object, cph_state *state);
/* Adds the keys `stability` and `overall_stability`, and returns the stability against splitting.
 * If the theory cannot tell, those are nulls and CPH_STABLE. */
cph_stability put_stability(const theory_job *j, value *object, const cph_state *state);
/* The one state of a result, with any warning that it is not stable. */
cph_status put_single_state(const theory_job *j, cph_state *state);
void put_pair(const theory_job *j, value *object, const cph_phase_pair *pair);
cph_status put_critical_points(const theory_job *j);

/* boundary.c */

/* At the fugacity if one is given, or else the whole curve. */
cph_status put_boundary(const theory_job *j, cph_boundary boundary);

#endif
