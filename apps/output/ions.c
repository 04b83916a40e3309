#include "output/ions.h"

static void set_column(value *v, const problem *p) {
    v->column = p->names_ions ? COLUMN_LAST : COLUMN_NOWHERE;
}

/* Follows the charge, which must have just been put. */
static value *begin_list(value *object, const problem *p) {
    set_column(object->last, p);
    if (!isnan(cph_sample_ph(p->sample))) {
        put_quantity(object, "ph", cph_sample_ph(p->sample));
        set_column(object->last, p);
    }
    set_column(as(IONS_ROLE, put_list(object, "ions")), p);
    return object->last;
}

static value *begin_ion(value *list, const char *name, double valence) {
    value *const ion = put_object(list, NULL);
    put_string(ion, "name", "%s", name);
    put_number(ion, "valence", valence);
    ion->last->kind = LITERAL; /* which never gets an error */
    return ion;
}

void put_ions(value *object, const problem *p, double charge, const cph_ion_list *ions) {
    put_quantity(object, "charge", charge);
    value *const list = begin_list(object, p);
    for (const cph_ion *each = ions->ion; each < ions->ion + ions->count; each++) {
        value *const ion = begin_ion(list, each->name, each->valence);
        put_quantity(ion, "held", each->held);
        put_quantity(ion, "reservoir", each->reservoir);
        put_quantity(ion, "activity", each->activity);
    }
}

void put_ions_of_cell(value *object, const problem *p, const cph_cell *cell) {
    cph_ion_list ions = {0};
    cph_sample_cell_ions(given_sample(p), cell, &ions, NULL); /* it has been solved once already */
    put_ions(object, p, cell->charge, &ions);
}

void put_sampled_ions(value *object, const problem *p, const cph_run *run, cph_side side) {
    if (is_renormalized(p)) {
        put_ions_of_cell(object, p, &p->bare.cell);
        return;
    }
    put_sampled(object, "charge", cph_run_estimate(run, side, CPH_CHARGE));
    value *const list = begin_list(object, p);
    cph_ion_estimate each;
    for (size_t i = 0; cph_run_ion(run, side, i, &each); i++) {
        value *const ion = begin_ion(list, each.name, each.valence);
        put_sampled(ion, "held", each.held);
        put_sampled(ion, "reservoir", each.reservoir);
        put_sampled(ion, "activity", each.activity);
    }
}

void put_local_ions(value *point, const cph_ion_list *ions, const double *concentrations) {
    value *const list = as(IONS_ROLE, put_list(point, "ions"));
    for (size_t i = 0; i < ions->count; i++)
        put_quantity(begin_ion(list, ions->ion[i].name, ions->ion[i].valence), "concentration",
                     concentrations[i]);
}
