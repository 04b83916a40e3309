/* The help, which the man page and the completions are made from too. */
#ifndef HELP_H
#define HELP_H

#include "options/request.h"

/* Of the request's command or, if it has none, of the program. */
void write_help(text *out, const request *r);

#endif
