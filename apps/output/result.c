#include "output/result.h"
#include "options/real_model.h"
#include "output/ions.h"
#include "output/warnings.h"

#include <math.h>

static void put_input(value *input, const request *r) {
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (is_derived(r, i) || (i == RADIUS && given(&r->options, COUPLING))) {
            put_number(input, OPTIONS[i].name,
                       i == RADIUS ? given_model(&r->problem).radius : number_of(&r->options, i));
            as(is_derived(r, i) ? DERIVED_ROLE : IMPLIED_ROLE, input->last);
        }
        if (is_compared_with(r, i)) {
            put_string(input, OPTIONS[i].name, "%s", words_of(&r->options, i));
            as(IMPLIED_ROLE, input->last); /* so that the heading of a table stays as it was */
        }
        if (!is_recorded(r, i))
            continue;
        const setting *const s = &r->options.setting[i];
        text typed = {0};
        write_recorded_value(&typed, r, i);
        if (OPTIONS[i].kind == REAL && !is_list(r, i))
            put_number(input, OPTIONS[i].name, s->sign ? s->sign * fabs(s->number) : s->number);
        else if (OPTIONS[i].kind == WHOLE && !s->is_word)
            put_integer(input, OPTIONS[i].name, s->whole);
        else
            put_string(input, OPTIONS[i].name, "%s", text_string(&typed));
        if (s->sign)
            as(SIGNED_ROLE, input->last);
        text_free(&typed);
    }
    if (given(&r->options, BARE_VALENCE)) {
        put_number(input, "valence", given_model(&r->problem).valence);
        as(IMPLIED_ROLE, input->last);
    }
}

static void warn_of_solvent(value *result, const problem *p) {
    cph_advice *const advice = advice_new();
    if (p->solvent)
        cph_advise_on_solvent(advice, p->solvent, p->temperature);
    if (p->sample)
        cph_advise_on_ph(advice, p->sample);
    put_advice(result, advice);
    cph_advice_free(advice);
}

static void put_line(value *object, const char *key, size_t line) {
    put_number(object, key, line > 0 ? (double)line : NAN);
}

static void put_what_was_read(value *read, const wave_numbers *found) {
    const scattering_curve *const curve = &found->measured;
    const curve_source *const source = &curve->source;
    put_string(read, "format", "%s", source->is_xml ? "canSAS XML" : "text");
    put_integer(read, "points", curve->count);
    put_line(read, "first_line", source->first_line);
    put_line(read, "last_line", source->last_line);
    put_line(read, "heading_line", source->heading_line);
    put_string(read, "unit", "%s", q_unit_name(found->given_unit));
    put_line(read, "unit_line", source->unit_line);
    value *const columns = put_object(read, "columns");
    for (column_use use = Q_COLUMN; use < COLUMN_USES; use++) {
        if (!source->is_xml && curve_has(curve, use))
            put_integer(columns, column_use_name(use), source->column[use] + 1);
        else
            put_nothing(columns, column_use_name(use));
    }
}

value *result_new(const request *r) {
    value *const result = value_new_object();
    put_string(result, "version", "%s", cph_version());
    put_string(result, "command", "%s", r->command->name);
    put_string(result, "model", "%s", model_name(r));
    put_input(put_object(result, "input"), r);
    put_list(result, "warnings");
    if (*r->adjustment)
        put_warning(result, r->adjustment);
    warn_of_solvent(result, &r->problem);
    if (given(&r->options, SURFACE))
        put_string(result, "surface_source", "%s",
                   cph_surface_source(words_of(&r->options, SURFACE)));
    if (r->problem.wave_numbers.measured.count > 0)
        put_what_was_read(put_object(result, "scattering_file"), &r->problem.wave_numbers);
    return result;
}

units units_of(const request *r) {
    return is_chosen(&r->options, UNITS, "lab")
               ? lab_units(given_model(&r->problem).radius, r->problem.temperature)
               : REDUCED_UNITS;
}

void put_state(value *object, const cph_state *state) {
    put_quantity(object, "eta", state->eta);
    put_quantity(object, "salt", state->salt);
    put_quantity(object, "fugacity", state->fugacity);
    put_quantity(object, "kappa_a", state->kappa_a);
    put_quantity(object, "diameter_ratio", state->diameter_ratio);
    put_quantity(object, "f_excess", state->f_excess);
    put_quantity(object, "pressure", state->pressure);
    put_quantity(object, "pair_pressure", state->pair_pressure);
    put_quantity(object, "osmotic_pressure", state->osmotic_pressure);
    put_quantity(object, "reduced_pressure", state->reduced_pressure);
    put_quantity(object, "mu_macroion", state->mu_macroion);
    put_quantity(object, "log_eta", state->log_eta);
    put_quantity(object, "mu_salt", state->mu_salt);
    put_quantity(object, "reservoir", state->reservoir);
    put_quantity(object, "pair_valence", state->pair_valence);
    put_string(object, "phase", "%s", cph_phase_name(state->phase));
}

void put_phases(value *object, const char *key, const cph_parts *parts) {
    text names = {0};
    for (size_t i = 0; i < parts->count; i++)
        text_add(&names, "%s%s", i ? "+" : "", cph_phase_name(parts->state[i].phase));
    put_string(object, key, "%s", text_string(&names));
    as(LABEL_ROLE, object->last);
    text_free(&names);
}

void put_no_state(value *object, const char *key) {
    value *const side = as(SIDE_ROLE, put_object(object, key));
    put_state(side, &(cph_state){0});
    for (value *v = side->first; v; v = v->next)
        value_set(v, NAN);
    side->kind = NOTHING;
}

void put_cell(value *object, const cph_model *model, const cph_cell *cell) {
    const cph_state suspension = cph_cell_state(model, cell);
    put_quantity(object, "eta", cell->eta);
    put_quantity(object, "salt", cell->salt);
    put_quantity(object, "fugacity", cell->fugacity);
    put_quantity(object, "effective_valence", cell->effective_valence);
    put_quantity(object, "kappa_a", cell->kappa_a);
    put_quantity(object, "pressure", cell->pressure);
    put_quantity(object, "osmotic_pressure", cell->osmotic_pressure);
    put_quantity(object, "reduced_pressure", suspension.reduced_pressure);
    put_quantity(object, "reservoir", suspension.reservoir);
}

void put_bare_charge(value *result, const problem *p, cph_advice *advice) {
    if (!is_renormalized(p))
        return;
    const cph_model model = given_model(p);
    put_cell(put_object(result, "cell"), &model, &p->bare.cell);
    put_quantity(result, "effective_valence", p->bare.cell.effective_valence);
    cph_advise_on_renormalizing(advice);
}

/* A model's value keeps the mean and the error of a sampled one, for the scripts that read them. */
static void put_in_place_of_sampled(value *object, const char *name, cph_estimate estimate) {
    put_quantity(object, name, NAN);
    if (isnan(estimate.mean))
        return;
    value *const v = object->last;
    v->kind = OBJECT;
    put_number(v, "mean", estimate.mean);
    put_number(v, "error", estimate.error);
}

void put_estimates(value *object, const problem *p, const cph_run *run, cph_side side) {
    for (cph_quantity q = 0; q <= CPH_PAIR_VALENCE; q++) {
        cph_estimate of_cell;
        if (is_renormalized(p) &&
            cph_renormalized_estimate(p->bare.sample, &p->bare.cell, q, &of_cell))
            put_in_place_of_sampled(object, cph_quantity_name(q), of_cell);
        else
            put_sampled(object, cph_quantity_name(q), cph_run_estimate(run, side, q));
    }
    put_sampled_ions(object, p, run, side);
}

void put_gained_estimate(value *result, const cph_run *run, cph_quantity quantity) {
    put_sampled(result, cph_quantity_name(quantity), cph_run_estimate(run, CPH_ONLY_BOX, quantity));
    result->last->column = COLUMN_LAST;
}

static void put_finding(value *verdict, const cph_finding *finding) {
    value *const entry = put_object(verdict, finding->name);
    if (finding->judgement == CPH_UNKNOWN)
        put_nothing(entry, "ok");
    else
        put_bool(entry, "ok", finding->judgement == CPH_SOUND);
    put_number(entry, "value", finding->value);
    put_string(entry, "message", "%s", finding->message);
}

static void put_verdict(value *result, const cph_run *run) {
    value *const verdict = put_object(result, "verdict");
    cph_finding finding;
    for (size_t i = 0; cph_run_finding(run, i, &finding); i++)
        put_finding(verdict, &finding);
    if (cph_run_split_finding(run, &finding))
        put_finding(verdict, &finding);
}

static void put_run_record(value *result, const cph_run *run) {
    static const struct {
        const char *name;
        cph_move move;
    } KINDS[] = {{"displacement", CPH_DISPLACE},
                 {"volume", CPH_EXCHANGE_VOLUME},
                 {"transfer", CPH_TRANSFER},
                 {"salt", CPH_EXCHANGE_SALT},
                 {"microion", CPH_DISPLACE_MICROION},
                 {"trajectory", CPH_TRAJECTORY},
                 {"jump", CPH_JUMP},
                 {"titration", CPH_TITRATE}};
    value *const record = put_object(result, "run");
    const cph_progress progress = cph_run_progress(run);
    put_string(record, "kernel", "%s", cph_run_kernel(run));
    put_integer(record, "equilibration_cycles", (uint64_t)progress.equilibrated);
    put_integer(record, "sampling_cycles", (uint64_t)progress.sampled);
    value *const acceptance = put_object(record, "acceptance");
    for (size_t i = 0; i < CPH_COUNT(KINDS); i++)
        put_number(acceptance, KINDS[i].name, cph_run_acceptance(run, KINDS[i].move));
}

void put_run_ending(value *result, const problem *p, const cph_run *run) {
    cph_advice *const advice = advice_new();
    put_verdict(result, run);
    put_bare_charge(result, p, advice);
    cph_error cause;
    const cph_status status = cph_advise_on_run(advice, run, &cause);
    put_advice(result, advice);
    if (status != CPH_OK) /* which must not cost the result of a finished run */
        put_warning(result, cause.message);
    cph_advice_free(advice);
    put_run_record(result, run);
}
