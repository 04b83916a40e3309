/* The commands of cophase. Each is a file of its name. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "options/request.h"

/* In the order of the help, and then NULL. */
extern const command *const COMMANDS[];

extern const command STATE_COMMAND, EOS_COMMAND, BINODAL_COMMAND, SPINODAL_COMMAND,
    CRITICAL_COMMAND, FLASH_COMMAND, TRANSITIONS_COMMAND, DIAGRAM_COMMAND, STRUCTURE_COMMAND,
    THRESHOLD_COMMAND, CELL_COMMAND, NVT_COMMAND, GEMC_COMMAND, PRIMITIVE_COMMAND, EINSTEIN_COMMAND,
    RESUME_COMMAND, SWEEP_COMMAND, PLOT_COMMAND;

#endif
