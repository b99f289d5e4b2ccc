#include "fuzz.h"

#include <dirent.h>
#include <htslib/hts_log.h>
#include <stdio.h>
#include <unistd.h>

#include "io/store/result_files.h"
#include "verify/verify.h"

static char folder[PATH_BYTES];

static void remove_folder(void)
{
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        (void)unlinkat(dirfd(listing), entry->d_name, 0);
    if (listing)
        (void)closedir(listing);
    (void)rmdir(folder);
}

const char *scratch_path(const char *name)
{
    static char path[2 * PATH_BYTES];
    if (!*folder) {
        const char *parent = getenv("TMPDIR");
        (void)snprintf(folder, sizeof folder, "%s/cloneline-fuzz-XXXXXX", parent ? parent : "/tmp");
        require(mkdtemp(folder) && !atexit(remove_folder));
        hts_set_log_level(HTS_LOG_OFF);
    }
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

const char *scratch_file(const char *name, const void *data, size_t size)
{
    const char *path = scratch_path(name);
    (void)unlink(path); /* truncating makes some file systems flush */
    FILE *file = fopen(path, "wb");
    require(file && fwrite(data, 1, size, file) == size && !fclose(file));
    return path;
}

bool accepted(cln_status status, const cln_error *error)
{
    require(status == CLN_OK || (status == CLN_BAD_INPUT && *error->message));
    return status == CLN_OK;
}

static void check_hit(const cln_overlaps *o, const hit *h)
{
    require(h->a < h->b && h->b < o->clones);
    if (!h->a_end)
        return;
    require(0 <= h->a_start && h->a_start < h->a_end && h->a_end <= o->length[h->a]);
    require(0 <= h->b_start && h->b_start < h->b_end && h->b_end <= o->length[h->b]);
}

cln_overlaps *read_checked(const char *path, const char *clones)
{
    cln_options options = options_or_defaults(NULL);
    options.threads = 1;
    require(!clones || cln_options_set(&options, "clones", clones, NULL) == CLN_OK);
    cln_error error = {""};
    cln_overlaps *o;
    if (!accepted(cln_overlaps_read(&path, 1, &options, &o, &error), &error))
        return NULL;
    require(o->hits.count > 0);
    for (uint64_t i = 0; i < o->hits.count; i++) {
        hit h = hit_at(&o->hits, i);
        check_hit(o, &h);
    }
    for (uint32_t clone = 0; clone < o->clones; clone++)
        require(find_name(&o->names, name_of(&o->names, clone)) == clone);
    return o;
}

const char *sample_overlaps(void)
{
    static const char text[] = "a\t5000\t2000\t5000\t+\tb\t5000\t0\t3000\t900\t3000\t0\n"
                               "b\t5000\t3000\t5000\t-\tc\t5000\t3000\t5000\t900\t2000\t0\n"
                               "c\t5000\t0\t2500\t-\td\t5000\t0\t2500\t900\t2500\t0\n"
                               "a\t5000\t500\t900\t+\td\t5000\t3000\t3400\t90\t400\t0\n";
    static char path[2 * PATH_BYTES];
    if (!*path)
        (void)snprintf(path, sizeof path, "%s", scratch_file("sample", text, strlen(text)));
    return path;
}

static const cln_overlaps *store_sample(void)
{
    cln_overlaps *input = read_checked(sample_overlaps(), NULL);
    cln_result *result = NULL;
    require(input && cln_order(input, NULL, &result, NULL) == CLN_OK);
    require(cln_result_write(result, scratch_path("out"), NULL) == CLN_OK);
    cln_result_free(result);
    return input;
}

void fuzz_result_file(const char *name, const uint8_t *data, size_t size)
{
    static const cln_overlaps *input;
    if (!input)
        input = store_sample();
    (void)scratch_file(name, data, size);
    cln_error error = {""};
    cln_result *result;
    tally stated;
    if (!accepted(result_read(scratch_path("out"), &result, &stated, &error), &error))
        return;
    verdict v;
    cln_status answer = verify_result(result, &stated, input, &v);
    require(answer == (v.count ? CLN_NO : CLN_OK));
    cln_result_free(result);
}
