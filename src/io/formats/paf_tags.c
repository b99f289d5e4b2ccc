#include "io/formats/paf_tags.h"

#include "io/text/fields.h"

/* MashMap counts sketches in column 10 and pancake the bases of the query, but both give the
 * identity in a tag. MashMap's is a fraction or a percentage, by version and option. */
static void read_identity_tag(const char *tag, record *r)
{
    const char *value = tag + strlen("XX:T:");
    double identity;
    if (!field_number(&(field){(char *)value, strcspn(value, "\t\r\n "), false}, &identity))
        identity = 0;
    identity /= identity > 1 || is_tag(tag, "IT:f:") ? 100 : 1;
    set_stated_identity(r, identity >= 0 && identity <= 1 ? identity : 0);
}

/* Whether a tag counts the differences of an alignment, which column 10 then does too. */
static bool counts_edits(const char *at)
{
    return is_tag(at, "NM:i:") || is_tag(at, "mm:i:") || is_tag(at, "cs:Z:") ||
           is_tag(at, "MD:Z:") || is_tag(at, "de:f:") || is_tag(at, "gi:f:");
}

/* minimap2 and its kin write all that matters here before cm:i. They give NM whenever they align,
 * so a CIGAR alone on a line of theirs was added later, and column 10 still counts seeds. */
bool read_paf_tags(const char *at, const char *end, record *r)
{
    char type = 0;
    for (; at < end && !is_tag(at, "cm:i:"); at = find_control(at) + 1) {
        if (is_tag(at, "tp:A:"))
            type = at[strlen("tp:A:")];
        else if (counts_edits(at) || (!type && is_tag(at, "cg:Z:")))
            r->seeds_only = false;
        else if (is_tag(at, "id:f:") || is_tag(at, "IT:f:"))
            read_identity_tag(at, r);
    }
    return is_secondary_type(type);
}
