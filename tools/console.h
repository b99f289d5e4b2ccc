/* Standard error and signals: the program's only global state. */
#ifndef TOOLS_CONSOLE_H
#define TOOLS_CONSOLE_H

#include "io/text/output.h"
#include "options/options.h"

/* The files that are removed if a signal ends the run. */
extern temporaries unfinished_files;

/* Installs the signal handlers and, on a terminal, the progress line. */
void console_start(cln_options *);

/* While `on`, the first SIGINT sets the interrupt flag of the options and the run goes on. */
void catch_interrupt(bool on);

/* Erases the progress line, if one is shown, before something else is printed. */
void clear_progress(void);

/* Prints "cloneline: " and a line on standard error, with control characters made visible. */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
