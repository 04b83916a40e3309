#include "jobs/sweep/share.h"
#include "jobs/sweep/plan.h"

#include <stdlib.h>

bool launched_as_several(void) {
    static const char *const SIZES[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"};
    for (size_t i = 0; i < CPH_COUNT(SIZES); i++) {
        const char *const size = getenv(SIZES[i]);
        if (size && strtol(size, NULL, 10) > 1)
            return true;
    }
    return false;
}

static long from_environment(const char *name, long otherwise) {
    const char *const typed = getenv(name);
    return typed && *typed ? strtol(typed, NULL, 10) : otherwise;
}

/* An array is shared out by its range of indices, so its elements must be evenly spaced. */
static bool share_of_array(share *own, cph_error *error) {
    const long id = from_environment("SLURM_ARRAY_TASK_ID", 0);
    const long least = from_environment("SLURM_ARRAY_TASK_MIN", id);
    const long most = from_environment("SLURM_ARRAY_TASK_MAX", id);
    const long step = from_environment("SLURM_ARRAY_TASK_STEP", 1);
    const long count = from_environment("SLURM_ARRAY_TASK_COUNT", most - least + 1);
    if (least < 0 || id < least || id > most || step < 1 || count < 1 ||
        (most - least) / step + 1 != count)
        return CPH_FAIL(error, false, "this job array has gaps: give --part K/N");
    own->first = (size_t)((id - least) / step);
    own->stride = (size_t)count;
    return true;
}

bool find_share(const options *o, share *own, cph_error *error) {
    if (!given(o, PART))
        return share_of_array(own, error);
    char *end = NULL;
    const long index = strtol(words_of(o, PART), &end, 10);
    const long count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end != '\0' || index < 1 || count < index || count > MAX_TASKS) {
        cph_explain(error, "expected K/N, with K from 1 to N");
        option_blame(o, PART, error);
        return false;
    }
    own->first = (size_t)index - 1;
    own->stride = (size_t)count;
    return true;
}
