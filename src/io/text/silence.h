/* Keeps htslib from printing. Its log level is one variable for the whole process. */
#ifndef IO_TEXT_SILENCE_H
#define IO_TEXT_SILENCE_H

/* The level is off from the first begin to the last end, on whatever threads, and is then the
 * program's own again. A level that is off already is never written. */
void silence_begin(void);
void silence_end(void);

#endif
