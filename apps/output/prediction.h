/* The result of `predict`, in plain words. */
#ifndef PREDICTION_H
#define PREDICTION_H

#include "output/value.h"

void write_prediction(text *out, const value *result);

#endif
