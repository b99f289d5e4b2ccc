/* Lists and matrices of markers. */
#include "fuzz.h"
#include "hits/overlaps.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    cln_options options = options_or_defaults(NULL);
    options.threads = 1;
    options.markers = true;
    const char *path = scratch_file("in", data, size);
    cln_error error = {""};
    cln_overlaps *o;
    if (!accepted(cln_overlaps_read(&path, 1, &options, &o, &error), &error))
        return 0;
    for (uint64_t i = 0; i < o->hits.count; i++)
        require(hit_at(&o->hits, i).a < hit_at(&o->hits, i).b && hit_at(&o->hits, i).weight > 0);
    cln_overlaps_free(o);
    return 0;
}
