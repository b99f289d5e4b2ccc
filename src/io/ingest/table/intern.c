#include "io/ingest/table/intern.h"

#include <inttypes.h>
#include <string.h>

#include "base/lanes.h"
#include "base/pages.h"
#include "base/sort.h"
#include "base/words.h"

/* An entry is found by 32 bits: its page, and its offset in units. Pages double up to 64 MiB. */
enum {
    UNIT = 8,
    OFFSET_BITS = 23,
    FIRST_PAGE_BITS = 16,
    LAST_PAGE_BITS = 26,
    FIRST_SLOT_BITS = 10
};

typedef struct {
    _Atomic uint64_t place; /* the earliest that gave a length, or UINT64_MAX */
    _Atomic int32_t length; /* as given there */
    uint32_t id;
    uint16_t size;
    char name[];
} entry;

/* Linear probing from the top bits of the hash. A slot is key_of(hash, address of the entry), or 0;
 * hashes are odd. */
typedef struct name_slots {
    unsigned bits;
    _Atomic uint64_t at[];
} name_slots;

static inline uint64_t mix(uint64_t state, uint64_t word)
{
    state = (state ^ word) * 0x9e3779b97f4a7c15;
    return state ^ state >> 32;
}

static inline uint32_t hash_name(const char *name, size_t size)
{
    uint64_t state = size * 0xd6e8feb86659fd93, word = 0;
    if (size >= sizeof word) {
        size_t i = 0;
        for (; i + 2 * sizeof word < size; i += 2 * sizeof word)
            state = mix(mix(state, load_word(name + i)), load_word(name + i + sizeof word));
        if (i + sizeof word < size)
            state = mix(state, load_word(name + i));
        memcpy(&word, name + size - sizeof word, sizeof word);
    } else if (size >= sizeof(uint32_t)) {
        uint32_t head, tail;
        memcpy(&head, name, sizeof head);
        memcpy(&tail, name + size - sizeof tail, sizeof tail);
        word = key_of(head, tail);
    } else {
        for (size_t i = 0; i < size; i++)
            word = word << 8 | (unsigned char)name[i];
    }
    return key_high(mix(state, word) * 0x9e3779b97f4a7c15) | 1;
}

static inline size_t first_slot(const name_slots *s, uint32_t hash)
{
    return hash >> (32 - s->bits);
}

static inline size_t slot_after(const name_slots *s, size_t i)
{
    return (i + 1) & (((size_t)1 << s->bits) - 1);
}

static inline entry *entry_at(const interner *t, uint32_t address)
{
    size_t offset = address & ((1U << OFFSET_BITS) - 1);
    return (entry *)(t->page[address >> OFFSET_BITS] + offset * UNIT);
}

static size_t entry_bytes(size_t name_size)
{
    return (offsetof(entry, name) + name_size + UNIT - 1) / UNIT * UNIT;
}

/* The first entry with this hash from slot *i on, or NULL. Leaves *i at the slot. */
static inline entry *next_candidate(const interner *t, name_slots *s, uint32_t hash, size_t *i)
{
    for (;; *i = slot_after(s, *i)) {
        uint64_t slot = atomic_load_explicit(&s->at[*i], memory_order_acquire);
        if (key_high(slot) == hash)
            return entry_at(t, key_low(slot));
        if (!slot)
            return NULL;
    }
}

static inline bool is_named(const entry *e, const mention *m)
{
    return e->size == m->size && same_bytes(e->name, m->name, m->size);
}

/* Whether the query tells nothing new about the length. */
static inline bool agrees(entry *e, const name_query *q)
{
    return !q->clone->length ||
           (atomic_load_explicit(&e->place, memory_order_acquire) <= q->place &&
            atomic_load_explicit(&e->length, memory_order_relaxed) == q->clone->length);
}

static void put_slot(name_slots *s, uint64_t slot)
{
    size_t i = first_slot(s, key_high(slot));
    while (atomic_load_explicit(&s->at[i], memory_order_relaxed))
        i = slot_after(s, i);
    atomic_store_explicit(&s->at[i], slot, memory_order_release);
}

static cln_status grow_slots(interner *t)
{
    name_slots *old = atomic_load(&t->slots);
    unsigned bits = old ? old->bits + 1 : FIRST_SLOT_BITS;
    name_slots *s = arena_alloc(&t->memory, ((size_t)1 << bits) + 1, sizeof *s->at);
    if (!s)
        return CLN_NO_MEMORY;
    s->bits = bits;
    for (size_t i = 0; old && i < (size_t)1 << old->bits; i++) {
        uint64_t slot = atomic_load_explicit(&old->at[i], memory_order_relaxed);
        if (slot)
            put_slot(s, slot);
    }
    atomic_store(&t->slots, s);
    return CLN_OK;
}

static size_t page_bytes(uint32_t page)
{
    return (size_t)1 << MIN(FIRST_PAGE_BITS + page, LAST_PAGE_BITS);
}

static cln_status add_entry(interner *t, const name_query *q, uint32_t hash, entry **out)
{
    size_t bytes = entry_bytes(q->clone->size);
    bool page_full = !t->pages || t->used[t->pages - 1] + bytes > page_bytes(t->pages - 1);
    uint64_t most = limit_or(t->most_clones, MAX_CLONES);
    if (t->count == most || (page_full && t->pages == NAME_PAGES)) {
        cln_error cause;
        describe(&cause, "the input is past the limit of %" PRIu64 " clones or 31 GiB of names",
                 most);
        fault_note(t->fault, q->place, CLN_BAD_INPUT, &cause);
        return CLN_BAD_INPUT;
    }
    if (page_full) {
        if (!(t->page[t->pages] = map_pages(page_bytes(t->pages))))
            return CLN_NO_MEMORY;
        t->pages++;
    }
    if (t->count >= (uint32_t)1 << (atomic_load(&t->slots)->bits - 1))
        TRY(grow_slots(t));
    uint32_t page = t->pages - 1, address = page << OFFSET_BITS | (uint32_t)(t->used[page] / UNIT);
    entry *e = *out = entry_at(t, address);
    atomic_init(&e->place, UINT64_MAX);
    e->id = t->count++;
    e->size = (uint16_t)q->clone->size;
    memcpy(e->name, q->clone->name, e->size);
    t->used[page] += bytes;
    t->text_size += e->size + 1U;
    put_slot(atomic_load(&t->slots), key_of(hash, address));
    return CLN_OK;
}

/* The entry keeps its earliest length. So the first place that disagrees is noted in whatever order
 * the places arrive. */
static void settle_length(interner *t, entry *e, const name_query *q)
{
    int32_t known = atomic_load(&e->length), given = q->clone->length;
    uint64_t place = atomic_load(&e->place);
    bool earlier = q->place < place;
    if (known && known != given) {
        cln_error cause;
        describe(&cause, "'%.*s' has two lengths, %d and %d; do two reads share this name?",
                 (int)e->size, e->name, earlier ? given : known, earlier ? known : given);
        fault_note(t->fault, MAX(place, q->place), CLN_BAD_INPUT, &cause);
    }
    if (earlier) {
        atomic_store_explicit(&e->length, given, memory_order_relaxed);
        atomic_store_explicit(&e->place, q->place, memory_order_release);
    }
}

__attribute__((noinline)) static cln_status answer_locked(interner *t, name_query *q, uint32_t hash)
{
    name_slots *s = atomic_load(&t->slots);
    size_t i = first_slot(s, hash);
    entry *e;
    while ((e = next_candidate(t, s, hash, &i)) && !is_named(e, q->clone))
        i = slot_after(s, i);
    if (!e)
        TRY(add_entry(t, q, hash, &e));
    if (!agrees(e, q))
        settle_length(t, e, q);
    q->id = e->id;
    return CLN_OK;
}

/* Each pass fetches the memory that the next one reads. */
WIDE static cln_status answer_all(interner *t, name_query *queries, size_t count)
{
    name_slots *s = atomic_load(&t->slots);
    uint32_t hash[INTERN_BATCH], open[INTERN_BATCH], open_count = 0;
    entry *likely[INTERN_BATCH];
    for (size_t i = 0; i < count; i++) {
        hash[i] = hash_name(queries[i].clone->name, queries[i].clone->size);
        __builtin_prefetch(&s->at[first_slot(s, hash[i])]);
    }
    for (size_t i = 0; i < count; i++) {
        size_t slot = first_slot(s, hash[i]);
        likely[i] = next_candidate(t, s, hash[i], &slot);
        if (likely[i]) {
            __builtin_prefetch(likely[i]);
            __builtin_prefetch(likely[i]->name + queries[i].clone->size - 1);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (likely[i] && is_named(likely[i], queries[i].clone) && agrees(likely[i], &queries[i]))
            queries[i].id = likely[i]->id;
        else
            open[open_count++] = i;
    }
    if (!open_count)
        return CLN_OK;
    cln_status status = CLN_OK;
    lock_brief(&t->lock);
    for (uint32_t i = 0; i < open_count && status == CLN_OK; i++)
        status = answer_locked(t, &queries[open[i]], hash[open[i]]);
    pthread_mutex_unlock(&t->lock);
    return status;
}

cln_status intern_names(interner *t, name_query *queries, size_t count)
{
    return answer_all(t, queries, count);
}

cln_status interner_init(interner *t, first_fault *fault)
{
    *t = (interner){.lock = PTHREAD_MUTEX_INITIALIZER, .fault = fault};
    return grow_slots(t);
}

void interner_free(interner *t)
{
    for (; t->pages; t->pages--)
        (void)unmap_pages(t->page[t->pages - 1], page_bytes(t->pages - 1));
    arena_free(&t->memory);
}

cln_status interner_export(const interner *t, arena *owner, name_table *names, int32_t **length)
{
    *names = (name_table){.count = t->count};
    ALLOC(owner, names->text, t->text_size);
    ALLOC(owner, names->offset, (size_t)t->count + 1);
    ALLOC(owner, *length, t->count);
    for (uint32_t page = 0; page < t->pages; page++) {
        for (size_t at = 0; at < t->used[page];) {
            entry *e = (entry *)(t->page[page] + at);
            memcpy(names->text + names->offset[e->id], e->name, e->size);
            names->offset[e->id + 1] = names->offset[e->id] + e->size + 1;
            (*length)[e->id] = atomic_load(&e->length);
            at += entry_bytes(e->size);
        }
    }
    return CLN_OK;
}
