/* Memory straight from the system, for what must go back to it at once: free() may keep it. */
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include "base/status.h"

enum { HUGE_PAGE = 2 << 20 };

/* Zeroed, or NULL. The size is a power of two, and 64 KiB or more. */
void *map_pages(size_t size);

/* Gives back all of a mapping, or its end. False if the system refuses. */
bool unmap_pages(void *start, size_t size);

#endif
