/* The library's answers, under the names that JSON and tables give them. */
#include "cli/commands.h"

#include <math.h>

static void put_input(value *input, const request *r) {
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (!is_recorded(r, i))
            continue;
        const setting *const s = &r->options.setting[i];
        text typed = {0};
        write_recorded_value(&typed, r, i);
        if (OPTIONS[i].kind == REAL && !(r->command == EOS && i == ETA))
            put_number(input, OPTIONS[i].name, s->number);
        else if (OPTIONS[i].kind == WHOLE && s->number >= 0)
            put_integer(input, OPTIONS[i].name, s->whole);
        else
            put_string(input, OPTIONS[i].name, "%s", text_string(&typed));
        text_free(&typed);
    }
}

value *result_new(const request *r) {
    value *const result = value_new_object();
    put_string(result, "version", "%s", cph_version());
    put_string(result, "command", "%s", COMMANDS[r->command].name);
    put_input(put_object(result, "input"), r);
    put_list(result, "warnings");
    return result;
}

void put_state(value *object, const cph_state *state) {
    put_number(object, "eta", state->eta);
    put_number(object, "salt", state->salt);
    put_number(object, "fugacity", state->fugacity);
    put_number(object, "kappa_a", state->kappa_a);
    put_number(object, "diameter_ratio", state->diameter_ratio);
    put_number(object, "f_excess", state->f_excess);
    put_number(object, "pressure", state->pressure);
    put_number(object, "pair_pressure", state->pair_pressure);
    put_number(object, "osmotic_pressure", state->osmotic_pressure);
    put_number(object, "reduced_pressure", state->reduced_pressure);
    put_number(object, "mu_macroion", state->mu_macroion);
    put_number(object, "log_eta", state->log_eta);
    put_number(object, "mu_salt", state->mu_salt);
}

static void put_sampled(value *object, const char *key, cph_estimate e) {
    value *const sampled = put_object(object, key);
    put_number(sampled, "mean", e.mean);
    put_number(sampled, "error", e.error);
    put_number(sampled, "correlation_time", e.correlation_time);
    put_number(sampled, "effective_samples", e.effective_samples);
    put_number(sampled, "scatter", e.scatter);
}

void put_cell(value *object, const cph_model *model, const cph_cell *cell) {
    const double macroions = cell->eta * 3 / (4 * M_PI);
    const double salt = cell->salt * CPH_MICROMOLAR * pow(model->radius, 3) * (1 - cell->eta);
    put_number(object, "eta", cell->eta);
    put_number(object, "salt", cell->salt);
    put_number(object, "fugacity", cell->fugacity);
    put_number(object, "effective_valence", cell->effective_valence);
    put_number(object, "kappa_a", cell->kappa_a);
    put_number(object, "pressure", cell->pressure);
    put_number(object, "osmotic_pressure", cell->osmotic_pressure);
    put_number(object, "reduced_pressure",
               (cell->pressure + macroions) /
                   (macroions * (1 + model->valence / model->ion_valence) + 2 * salt));
}

/* Gives a quantity, plain or sampled, an exact value. */
static void overwrite(value *object, const char *key, double number) {
    value *const v = value_at(object, key);
    if (!v)
        return;
    const bool sampled = value_at(v, "mean") != NULL;
    value_set(v, sampled ? NAN : number);
    if (sampled && !isnan(number)) {
        v->kind = OBJECT;
        put_number(v, "mean", number);
        put_number(v, "error", 0);
    }
}

void renormalize(value *result, const request *r) {
    static const char *const UNDEFINED[] = {
        "pair_pressure",    "volume_pressure", "virial_pressure", "screening_pressure",
        "contact_pressure", "tail_pressure",   "mu_macroion",     "mu_macroion_paper"};
    const cph_model model = request_model(r);
    cph_cell cell;
    if (!is_renormalized(r) || request_cell(r, &cell, NULL) != CPH_OK)
        return;
    value *const own = put_object(result, "cell");
    put_cell(own, &model, &cell);
    put_number(result, "effective_valence", cell.effective_valence);
    const double macroions = cell.eta * 3 / (4 * M_PI);
    overwrite(result, "salt", cell.salt);
    overwrite(result, "fugacity", cell.fugacity);
    overwrite(result, "pressure", cell.pressure + macroions);
    overwrite(result, "osmotic_pressure", cell.osmotic_pressure + macroions);
    overwrite(result, "reduced_pressure", number_at(own, "reduced_pressure"));
    for (size_t i = 0; i < CPH_COUNT(UNDEFINED); i++)
        overwrite(result, UNDEFINED[i], NAN);
}

static void put_estimates(value *object, const cph_run *run, cph_side side) {
    for (cph_quantity q = 0; cph_quantity_name(q); q++) {
        const cph_estimate e = cph_run_estimate(run, side, q);
        if (isnan(e.mean))
            put_nothing(object, cph_quantity_name(q));
        else
            put_sampled(object, cph_quantity_name(q), e);
    }
}

static void put_verdict(value *verdict, const cph_run *run) {
    cph_finding finding;
    for (size_t i = 0; cph_run_finding(run, i, &finding); i++) {
        value *const entry = put_object(verdict, finding.name);
        if (finding.judgement == CPH_UNKNOWN)
            put_nothing(entry, "ok");
        else
            put_bool(entry, "ok", finding.judgement == CPH_SOUND);
        put_number(entry, "value", finding.value);
        put_string(entry, "message", "%s", finding.message);
    }
}

/* The criterion needs the theory's diameter. Where the theory has no answer, the verdict on the
 * simulated structure stands alone. */
static void apply_freezing_criterion(value *result, const cph_run *run, cph_side side) {
    cph_theory *theory = NULL;
    cph_state state;
    if (cph_theory_create(&cph_run_settings(run)->model, CPH_THEORY_VARIATIONAL, &theory, NULL) ==
            CPH_OK &&
        cph_theory_state_at_salt(theory, cph_run_estimate(run, side, CPH_ETA).mean,
                                 cph_run_estimate(run, side, CPH_SALT).mean, &state,
                                 NULL) == CPH_OK)
        warn_if_frozen(result, &state);
    cph_theory_free(theory);
}

void put_run(value *result, const request *r, const cph_run *run) {
    static const char *const MOVES_NAMED[] = {"displacement", "volume", "transfer", "salt",
                                              "microion"};
    const bool gibbs = cph_run_settings(run)->ensemble == CPH_GIBBS;
    if (gibbs) {
        put_integer(result, "phases", (uint64_t)cph_run_phases(run));
        put_estimates(put_object(result, "vapor"), run, CPH_VAPOR);
        put_estimates(put_object(result, "liquid"), run, CPH_LIQUID);
    } else {
        put_estimates(result, run, CPH_ONLY_BOX);
    }
    put_verdict(put_object(result, "verdict"), run);
    renormalize(result, r);
    if (r->command != PRIMITIVE) {
        warn_if_strongly_coupled(result, &cph_run_settings(run)->model);
        apply_freezing_criterion(result, run, gibbs ? CPH_LIQUID : CPH_ONLY_BOX);
    }

    value *const record = put_object(result, "run");
    const cph_progress progress = cph_run_progress(run);
    put_string(record, "kernel", "%s", cph_run_kernel(run));
    put_integer(record, "equilibration_cycles", (uint64_t)progress.equilibrated);
    put_integer(record, "sampling_cycles", (uint64_t)progress.sampled);
    value *const acceptance = put_object(record, "acceptance");
    for (size_t move = 0; move < CPH_COUNT(MOVES_NAMED); move++)
        put_number(acceptance, MOVES_NAMED[move], cph_run_acceptance(run, (cph_move)move));
}
