/* The program's settings for malloc(). The library leaves them to its caller. */
#ifndef TOOLS_HEAP_H
#define TOOLS_HEAP_H

/* These change time and memory only. */
void tune_heap(void);

/* For a command whose threads seldom allocate. */
void share_heap(unsigned threads);

#endif
