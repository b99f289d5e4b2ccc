/* A result as one HTML page that needs no other file. */
#ifndef REPORT_PAGE_H
#define REPORT_PAGE_H

#include "io/text/output.h"
#include "result/result.h"

/* The files of page/, each ending in a zero; assets.mk generates them. */
extern const unsigned char page_html[], page_style[], page_script[];

/* The title may be any text. O(n log n + edits). */
cln_status write_page(output *, const cln_result *, const char *title);

#endif
