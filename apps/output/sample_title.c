#include "output/sample_title.h"

#include <math.h>
#include <string.h>

static bool is_of_water(const cph_sample *sample, const cph_ion *ion) {
    return !isnan(cph_sample_ph(sample)) &&
           (strcmp(ion->name, "H") == 0 || strcmp(ion->name, "OH") == 0);
}

/* An ion's name has only letters and digits, so it cannot be taken for markup. */
void define_sample_title(text *definitions, size_t index, const cph_sample *sample) {
    const cph_model model = cph_sample_model(sample);
    const double charge = cph_sample_charge(sample);
    cph_ion_list ions = {0};
    const bool named = cph_sample_solution(sample, 1, &ions, NULL) == CPH_OK &&
                       strcmp(ions.ion[0].name, "counterion") != 0;

    text_add(definitions, "system%zu = \"{/:Italic a} = %.4g nm, ", index, model.radius);
    if (isnan(charge))
        text_add(definitions, "titrating");
    else
        text_add(definitions, "{/:Italic Z} = %s%.4g",
                 charge > 0            ? "+"
                 : named && charge < 0 ? "−"
                                       : "",
                 model.valence);
    if (named)
        text_add(definitions, ", in");
    for (size_t i = 0; named && i < ions.count; i++)
        if (!is_of_water(sample, &ions.ion[i]))
            text_add(definitions, " %s", ions.ion[i].name);
    if (!isnan(cph_sample_ph(sample)))
        text_add(definitions, " at pH %.3g", cph_sample_ph(sample));
    text_add(definitions, "\"\n");
}
