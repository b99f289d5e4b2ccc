/* The frame that the layout and the edits share: a line with a mark and a version, header lines
 * that start with '#', a #columns line, and rows between tabs. */
#ifndef IO_STORE_TABLE_H
#define IO_STORE_TABLE_H

#include "io/text/lines.h"

enum { TABLE_FIELDS = 32 };

typedef struct {
    char *field[TABLE_FIELDS];
    size_t count;
} table_row;

/* On bad input it sets a message without file or line. */
typedef cln_status row_handler(void *context, const table_row *, cln_error *);

typedef struct {
    const char *mark;
    const char *columns; /* between tabs; a file may have more after these */
    row_handler
        *header;      /* or NULL; gets the first line, and every later one that starts with '#' */
    row_handler *row; /* gets rows with as many fields as the file has columns */
} table_format;

cln_status table_read(const char *path, const table_format *, void *context, cln_error *);

/* These read a field, and call it `what` if it is bad. */
cln_status table_number(const char *what, const char *text, uint64_t most, uint64_t *out,
                        cln_error *);
/* Sets `is_first` to which of the two words the field is. */
cln_status table_choice(const char *what, const char *text, const char *first, const char *second,
                        bool *is_first, cln_error *);

/* What follows "KEY=" if the text starts so, or NULL. */
char *value_after(char *text, const char *key);

/* Ends *rest at its first separator and returns it. *rest becomes what follows, or NULL. */
char *cut_at(char **rest, char separator);

#endif
