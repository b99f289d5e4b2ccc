/* Small molecules come out with their shape and length, whatever odd reads there are. */
#include "molecules.h"

enum { SEEDS = 4, NAMINGS = 3 };

/* Makes the reads, and says what the contigs are. Returns how many of the last are artefacts. */
typedef uint32_t scenario(sample *, shape *expected);

static int32_t about(sample *s, int32_t length)
{
    return length * 4 / 5 + (int32_t)draw(&s->seed, (uint32_t)length * 2 / 5);
}

static dna turns(sample *s, dna circle, int32_t percent)
{
    return piece(s, circle, (int32_t)draw(&s->seed, (uint32_t)circle.count),
                 circle.count * percent / 100);
}

static void assert_scenario(scenario *make)
{
    for (uint32_t round = 0; round < SEEDS * NAMINGS; round++) {
        SAMPLE(s, .seed = 1 + round / NAMINGS);
        shape expected[4] = {{0}};
        uint32_t artefacts = make(&s, expected), count = 0, naming = round % NAMINGS;
        while (expected[count].cells)
            count++;
        cln_result *r = order_text(sample_paf(&s, naming), NULL);
        assert_shapes(r, expected, count);
        for (uint32_t read = 0; read < s.reads.count; read++) {
            bool flagged = outlier_of(r, renamed(&s, read, naming));
            if (flagged != (read + artefacts >= s.reads.count))
                fail_msg("in round %u, read %u is %sflagged", round, read, flagged ? "" : "not ");
        }
        for (const placement *p = r->layout.at; p < r->layout.at + r->layout.count; p++)
            assert_int_equal(p->end - p->start, p->keep_end - p->keep_start);
        cln_result_free(r);
    }
}

static uint32_t plasmids_beside_long_reads(sample *s, shape *expected)
{
    dna chromosome = unique(s, about(s, 1500)), plasmid = unique(s, about(s, 14));
    shotgun(s, chromosome, 25, 250, true);
    for (int i = 0; i < 30; i++)
        emit(s, turns(s, plasmid, 100));
    emit(s, JOINED(s, turns(s, plasmid, 100), turns(s, chromosome, 5)));
    expected[0] = (shape){chromosome.count, true};
    expected[1] = (shape){plasmid.count, true};
    return 1;
}

static uint32_t dimers(sample *s, shape *expected)
{
    dna plasmid = unique(s, about(s, 50));
    for (int i = 0; i < 60; i++)
        emit(s, turns(s, plasmid, i % 20 ? 100 : 200));
    *expected = (shape){plasmid.count, true};
    return 0;
}

static uint32_t concatemers(sample *s, shape *expected)
{
    dna plasmid = unique(s, about(s, 40));
    for (int i = 0; i < 40; i++)
        emit(s, turns(s, plasmid, 50 + (int32_t)draw(&s->seed, 350)));
    *expected = (shape){plasmid.count, true};
    return 0;
}

static uint32_t plasmid_cut_at_one_site(sample *s, shape *expected)
{
    dna plasmid = unique(s, about(s, 40));
    for (int32_t i = 0; i < 46; i++)
        emit(s, piece(s, plasmid, i < 6 ? 8 + 3 * i : 0, plasmid.count));
    *expected = (shape){plasmid.count, true};
    return 0;
}

static uint32_t fused_chromosomes(sample *s, shape *expected)
{
    dna a = unique(s, about(s, 500)), b = unique(s, about(s, 300));
    shotgun(s, a, 30, 80, false);
    shotgun(s, b, 30, 80, false);
    emit(s, JOINED(s, piece(s, a, a.count - 50, 50), piece(s, b, 0, 50)));
    expected[0] = (shape){a.count, false};
    expected[1] = (shape){b.count, false};
    return 1;
}

static uint32_t ligated_amplicons(sample *s, shape *expected)
{
    dna a = unique(s, about(s, 26)), b = unique(s, about(s, 15));
    for (int i = 0; i < 120; i++)
        emit(s, i % 2 ? a : b);
    for (int i = 0; i < 6; i++)
        emit(s, JOINED(s, a, i < 4 ? b : flipped(s, b)));
    expected[0] = (shape){a.count, false};
    expected[1] = (shape){b.count, false};
    return 6;
}

static uint32_t doubled_amplicon(sample *s, shape *expected)
{
    dna a = unique(s, about(s, 15));
    for (int i = 0; i < 40; i++)
        emit(s, a);
    emit(s, JOINED(s, a, a));
    *expected = (shape){a.count, false};
    return 1;
}

static uint32_t phage_with_terminal_repeats(sample *s, shape *expected)
{
    dna repeat = unique(s, draw(&s->seed, 2) ? 3 : 10);
    dna phage = JOINED(s, repeat, unique(s, about(s, 400)), repeat);
    shotgun(s, phage, 30, 100, false);
    emit(s, phage);
    *expected = (shape){phage.count, false};
    return 0;
}

static uint32_t amplified_with_foldbacks(sample *s, shape *expected)
{
    dna circle = unique(s, about(s, 800));
    shotgun(s, circle, 25, 60, true);
    uint32_t folded = (uint32_t)s->reads.count / 4;
    for (uint32_t i = 0; i < folded; i++) {
        int32_t turn = circle.count + (int32_t)draw(&s->seed, (uint32_t)circle.count);
        int32_t back = turn - 15 + (int32_t)draw(&s->seed, 30), out = about(s, 50),
                in = about(s, 30);
        emit(s, JOINED(s, piece(s, circle, turn - out, out),
                       flipped(s, piece(s, circle, back - in, in))));
    }
    *expected = (shape){circle.count, true};
    return folded;
}

static uint32_t chimeras_of_near_parts(sample *s, shape *expected)
{
    dna circle = unique(s, about(s, 700));
    shotgun(s, circle, 30, 120, true);
    for (int32_t i = 0; i < 4; i++) {
        int32_t start = 200 + 130 * i, jump = (i % 2 ? -1 : 1) * (60 + 30 * i);
        emit(s, JOINED(s, piece(s, circle, start, 180), piece(s, circle, start + 180 + jump, 180)));
    }
    *expected = (shape){circle.count, true};
    return 4;
}

static uint32_t deep_organelle(sample *s, shape *expected)
{
    dna chromosome = unique(s, about(s, 900)), organelle = unique(s, about(s, 160));
    shotgun(s, chromosome, 14, 80, true);
    shotgun(s, organelle, 150, 60, true);
    expected[0] = (shape){chromosome.count, true};
    expected[1] = (shape){organelle.count, true};
    return 0;
}

static void run_scenario(void **state)
{
    assert_scenario(*(scenario **)*state);
}

#define SCENARIO(name)                                                                             \
    {                                                                                              \
#name, run_scenario, NULL, NULL, &(scenario *)                                             \
        {                                                                                          \
            name                                                                                   \
        }                                                                                          \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENARIO(plasmids_beside_long_reads),
        SCENARIO(dimers),
        SCENARIO(concatemers),
        SCENARIO(plasmid_cut_at_one_site),
        SCENARIO(fused_chromosomes),
        SCENARIO(ligated_amplicons),
        SCENARIO(doubled_amplicon),
        SCENARIO(phage_with_terminal_repeats),
        SCENARIO(amplified_with_foldbacks),
        SCENARIO(chimeras_of_near_parts),
        SCENARIO(deep_organelle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
