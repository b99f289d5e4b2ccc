/* The outliers of a result, in formats for other programs. */
#ifndef EXPORT_WRITE_OUTLIERS_H
#define EXPORT_WRITE_OUTLIERS_H

#include "io/text/output.h"
#include "result/result.h"

typedef struct outlier_format outlier_format;

/* "tsv", "names", "bed" or "yacrd". */
cln_status find_outlier_format(const char *name, const outlier_format **out, cln_error *);

/* Refuses input that lacks what the format has to state. */
cln_status check_outlier_format(const outlier_format *, const cln_overlaps *, const cln_options *,
                                cln_error *);

void write_outliers(output *, const outlier_format *, const cln_result *);

#endif
