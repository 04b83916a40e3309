/* The charge of silica spheres, and the calcium that they hold, as the pH rises.
 * Build: cc titration.c $(pkg-config --cflags --libs cophase-theory) -o titration */
#include <cophase/theory.h>
#include <stdio.h>
#include <string.h>

/* Each step makes a new sample from the one before. The salt is NaCl unless another is named. */
static cph_status make_silica(double ph, cph_sample **silica, cph_error *error) {
    cph_model model = cph_model_in_water(8, 0);
    model.screening = CPH_NONLINEAR;

    cph_sample *bare = NULL;
    cph_sample *with_calcium = NULL;
    cph_sample *with_ph = NULL;
    cph_status status = cph_sample_create(&model, &bare, error);
    if (status == CPH_OK)
        status = cph_sample_with_background(bare, "CaCl2", 1000, &with_calcium, error);
    if (status == CPH_OK)
        status = cph_sample_with_ph(with_calcium, ph, &with_ph, error);
    if (status == CPH_OK)
        status = cph_sample_with_surface(with_ph, "silica", silica, error);
    cph_sample_free(bare);
    cph_sample_free(with_calcium);
    cph_sample_free(with_ph);
    return status;
}

/* At 10 % by volume, dialyzed against 5 mM of the salt. */
static cph_status describe(cph_theory *theory, cph_error *error) {
    const cph_sample *const sample = cph_theory_sample(theory);
    double fugacity = 0;
    cph_state state;
    cph_ion_list ions;
    cph_status status = cph_sample_fugacity(sample, 5000, &fugacity, error);
    if (status == CPH_OK)
        status = cph_theory_state_at_fugacity(theory, 0.1, fugacity, &state, error);
    if (status == CPH_OK)
        status = cph_theory_ions(theory, &state, &ions, error);
    for (size_t i = 0; status == CPH_OK && i < ions.count; i++)
        if (strcmp(ions.ion[i].name, "Ca") == 0)
            printf("pH %g: charge %.1f with %.0f uM of calcium\n", cph_sample_ph(sample),
                   state.charge, ions.ion[i].held);
    return status;
}

int main(void) {
    cph_error error;
    cph_status status = CPH_OK;
    for (int ph = 5; ph <= 7 && status == CPH_OK; ph++) {
        cph_sample *sample = NULL;
        cph_theory *theory = NULL;
        status = make_silica(ph, &sample, &error);
        if (status == CPH_OK)
            status = cph_theory_of_sample(sample, CPH_THEORY_INTEGRAL, &theory, &error);
        if (status == CPH_OK)
            status = describe(theory, &error);
        cph_theory_free(theory);
        cph_sample_free(sample);
    }
    if (status != CPH_OK)
        fprintf(stderr, "%s\n", error.message);
    return status != CPH_OK;
}
