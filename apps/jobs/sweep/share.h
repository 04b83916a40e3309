/* Which of the tasks are for this process, when several were started. */
#ifndef SHARE_H
#define SHARE_H

#include "options/request.h"

/* The tasks first, first + stride, ... */
typedef struct {
    size_t first, stride;
} share;

/* From --part, or from a Slurm job array. */
bool find_share(const options *o, share *own, cph_error *error);
/* Whether mpirun or srun started several of this process. */
bool launched_as_several(void);

#endif
