/* The #audit and #link lines in the header of a layout. */
#ifndef IO_STORE_CONTIG_LINES_H
#define IO_STORE_CONTIG_LINES_H

#include "io/store/table.h"
#include "io/text/output.h"
#include "result/result.h"

/* Leaves room to add a few coordinates without overflow. */
#define MAX_POSITION (INT64_MAX / 8)

/* A mean depth, to two places in any locale. */
void put_hundredths(output *, uint64_t hundredths);

/* Writes the settings that are known, or nothing if none is. */
void put_audit_line(output *, const contig *);
void put_link_line(output *, const cln_result *, const contig_link *);

/* Like row handlers, but they leave the names of contigs to their caller. Settings that are not
 * known are passed over. */
cln_status read_audit_settings(const table_row *, contig *, cln_error *);
cln_status read_link_figures(const table_row *, contig_link *, cln_error *);

#endif
