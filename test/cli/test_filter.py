import gzip
import os
import random
import struct
import textwrap

import made_inputs
from harness import EXAMPLE, CommandTest, rows, tabbed
from stored_example import (BASES, EDITS, GOOD_HITS, HITS, LENGTHS, PAF, QUALITIES, SAM,
                            SAM_HEADER, store)


def fasta(names, width):
    return "".join(f">{n} run=1\n{textwrap.fill(BASES[n], width)}\n" for n in names)


def fastq(name, start=0, end=None):
    label = name if end is None else f"{name}_{start}_{end}"
    return f"@{label}\tch=2\n{BASES[name][start:end]}\n+\n{QUALITIES[name][start:end]}\n"


def modification_tags(bases, calls):
    """`calls` has for each list, such as "C+mh?", the likelihoods by position in the read."""
    lists, likelihoods = "", ""
    for head, called in calls.items():
        kind = [i for i, base in enumerate(bases) if head[0] in (base, "N")]
        ranks = [-1] + [kind.index(i) for i in sorted(called)]
        lists += head + "".join(f",{b - a - 1}" for a, b in zip(ranks, ranks[1:])) + ";"
        likelihoods += "".join(called[i] for i in sorted(called))
    return f"ML:B:C{likelihoods}\tMN:i:{len(bases)}\tMM:Z:{lists}"


class FilterTest(CommandTest):
    def setUp(self):
        super().setUp()
        store(self)

    def filtered(self, text, *options):
        return self.cloneline("filter", "r", "-", *options, stdin=text).stdout

    def test_paf_loses_outliers_and_false_overlaps(self):
        done = self.cloneline("filter", "r", "in.paf")
        self.assertEqual(done.stdout, "".join(PAF[:GOOD_HITS]))
        self.assertIn("read 8 records and wrote 3", done.stderr)
        self.assertIn("removed 4 of outliers and 1 of false overlaps", done.stderr)
        self.assertEqual(self.filtered("".join(PAF), "--invert"), "".join(PAF[GOOD_HITS:]))

    def test_other_line_formats_keep_their_headers_and_quotes(self):
        tables = {
            "source,target\n# remark\n\n": [f'"{h[0]}",{h[4]}\n' for h in HITS],
            "": [f"{a} {b} 0.1 50 0 {i} {j} {LENGTHS[a]} {int(s == '-')} {k} {m} {LENGTHS[b]}\n"
                 for a, i, j, s, b, k, m in HITS]}
        for header, lines in tables.items():
            self.assertEqual(self.filtered(header + "".join(lines)),
                             header + "".join(lines[:GOOD_HITS]))

    def test_a_name_may_start_like_a_sequence(self):
        for text in (">n\ta\n>m\tb\nx\ta\n", "@n,a\nb,a\nx,a\n", ">n a\nb a\nx a\n"):
            self.assertEqual(self.filtered(text), text[:-4])

    def test_sam_gains_a_program_line_each_time(self):
        once = self.filtered(SAM_HEADER + "".join(SAM))
        self.assertRegex(once, "^" + SAM_HEADER + "@PG\tID:cloneline\t[^\n]*PP:mm[^\n]*\na\t")
        self.assertEqual([line for line in once.splitlines(True) if line[0] != "@"],
                         SAM[:GOOD_HITS])
        self.assertRegex(self.filtered(once), "@PG\tID:cloneline.1\t[^\n]*PP:cloneline")

    def test_alignments_to_a_reference_go_by_their_query(self):
        lines = [f"{n}\t{v}\t0\t{v}\t+\tchr\t99999\t0\t{v}\t9\t9\t60\n" for n, v in LENGTHS.items()]
        self.assertEqual(self.filtered("".join(lines)), "".join(lines[:4]))

    def test_fasta_keeps_its_wrapping_across_blocks(self):
        for width in (60, 71, 9999):
            self.assertEqual(self.filtered(fasta("xabucd", width) * 60), fasta("abcd", width) * 60)
        self.assertEqual(self.filtered(">a\r\nACG \r\nTA \r\n"), ">a\nACG\nTA\n")
        self.assertEqual(self.filtered(fasta("xabucd", 60), "--invert"), fasta("xu", 60))

    def test_split_cuts_bases_and_qualities(self):
        reads, pieces = "".join(map(fastq, "axub")), fastq("x", 0, 2000) + fastq("x", 2100, 4100)
        self.assertEqual(self.filtered(reads), fastq("a") + fastq("b"))
        self.assertEqual(self.filtered(reads, "--split"), fastq("a") + pieces + fastq("b"))
        self.assertEqual(self.filtered(reads, "--split", "--invert"), pieces + fastq("u"))

    def piece_comments(self, comment, bases=BASES["x"]):
        done = self.cloneline("filter", "r", "-", "--split", stdin=f">x{comment}\n{bases}\n")
        return [line[len(line.split()[0]):] for line in done.stdout.split("\n")[:4:2]], done.stderr

    def test_split_keeps_each_modification_on_its_base(self):
        bases, draw, calls = BASES["x"], random.Random(1), {}
        for head, codes, share in [("C+mh?", 2, 0.3), ("A+a.", 1, 1), ("G-76792", 1, 0.1),
                                   ("T+e", 1, 0.05), ("C+f", 1, 0), ("N+n", 1, 1)]:
            calls[head] = {i: "".join(f",{draw.randrange(256)}" for _ in range(codes))
                           for i, base in enumerate(bases)
                           if head[0] in (base, "N") and draw.random() < share}
        expected = ["\t" + modification_tags(bases[start:end], {
            head: {i - start: v for i, v in called.items() if start <= i < end}
            for head, called in calls.items()}) for start, end in ((0, 2000), (2100, 4100))]
        for letters in (bases, bases.lower().replace("t", "u")):
            comments, said = self.piece_comments("\t" + modification_tags(bases, calls), letters)
            self.assertEqual(comments, expected)
            self.assertNotIn("left tags", said)
        self.assertEqual(self.piece_comments(" Mm:Z:N+n,5,2100 Ml:B:C,7,8 ")[0],
                         [" Mm:Z:N+n,5 Ml:B:C,7 ", " Mm:Z:N+n,6 Ml:B:C,8 "])

    def test_split_drops_tags_that_count_bases_and_says_so(self):
        kept = " a remark\tRG:Z:run 1\tsn:B:f,1,2,3,4"
        for tags, names in [(f"\tmv:B:c,5,1\tOQ:Z:{'I' * 4100}\tqs:i:0\tqe:i:9", "mv, OQ, qs, qe"),
                            ("\tMM:Z:C+m,1;\tML:B:C,9\tMN:i:4200", "MM, ML, MN"),
                            ("\tMM:Z:N+n,4100;", "MM"), ("\tMM:Z:C+m,x;", "MM"),
                            ("\tMM:Z:C+m,1,1;\tML:B:C,9", "MM, ML"),
                            ("\tMM:Z:C+m,1;\tML:B:C,9,9", "MM, ML")]:
            comments, said = self.piece_comments(kept + tags)
            self.assertEqual(comments, [kept, kept])
            self.assertIn(f"count the bases of a whole read: {names}\n", said)
        self.assertEqual(self.piece_comments("\tqs:i:20")[0], ["\tqs:i:20"] * 2)

    def test_a_reference_may_be_named_like_a_clone(self):
        for target, length in (("x", 24000), ("x", 4000), ("d", 24000), ("d", 3000)):
            paf = tabbed(f"a 6000 0 2000 + {target} {length} 0 2000 9 9 60")
            done = self.cloneline("filter", "r", "-", stdin=paf)
            self.assertEqual(done.stdout, paf)
            self.assertIn("took the target of 1 record for a reference", done.stderr)
            sam = tabbed(f"a 0 {target} 1 60 2000M4000S * 0 0 * *")
            self.assertIn(sam, self.filtered(f"@SQ\tSN:{target}\tLN:{length}\n" + sam))
        self.assertEqual(self.filtered("track name=t\nx 0 9 a\nd 0 9 a\na 0 9 x\n"),
                         "track name=t\nx 0 9 a\nd 0 9 a\n")

    def test_without_lengths_a_reference_shows_by_its_size(self):
        self.cloneline("solve", "--fix", "outliers", "-", "-o", "e", stdin="a b\nb c\nc d\nd a\n")
        gone = rows(self.read("e.edits.tsv"))[0][1]
        query = min(set("abcd") - {gone})
        lines = [tabbed(f"{query} 90 0 50 + {gone} {length} 0 50 9 9 {mapq}")
                 for length, mapq in ((9000, 60), (9000, 0), (200, 60))]
        self.assertEqual(self.cloneline("filter", "e", "-", stdin="".join(lines)).stdout, lines[0])

    def test_any_valid_sam_passes(self):
        kept = tabbed("""a 0 #p 5000 60 6000M * 0 0 * *
                         b 0 #p 1 60 * * 0 0 * *
                         * 0 #p 0 60 9M * 0 0 * *
                         #n 4 * 0 0 * * 0 0 * *""")
        gone = tabbed("x 256 #p 1 0 * * 0 0 * *\n#n 0 x 1 0 9M * 0 0 * *")
        for header in ("@SQ\tSN:#p\tLN:9000\n@SQ\tSN:x\tLN:4100\n", "@HD\tVN:1.6\n", ""):
            for options, expected in (((), kept), (("--invert",), gone)):
                lines = self.filtered(header + kept + gone, *options).splitlines(True)
                self.assertEqual("".join(line for line in lines if line[0] != "@"), expected)
        records = (made_inputs.bam_record("a", 80000, [20000 << 4], index_bin=585)
                   + made_inputs.bam_record("#n", 0, []))
        (self.folder / "bam").write_bytes(made_inputs.bgzf(
            made_inputs.bam_header(90000) + records + made_inputs.bam_record("x", 0, [])))
        self.cloneline("filter", "r", "bam", "-o", "out")
        self.assertTrue(gzip.decompress((self.folder / "out").read_bytes()).endswith(records))

    def test_end_reads_go_by_their_clone(self):
        places = [(f"c{i}", 500 * i + 1, 500 * i + 7501, 99, 147) for i in range(100)]
        sam = "@SQ SN:g LN:60000\n" + "".join(
            f"{name} {one} g {left} 60 500M * 0 0 * *\n{name} {two} g {right} 60 500M * 0 0 * *\n"
            for name, left, right, one, two in places + [("odd", 10001, 40001, 97, 145)])
        self.cloneline("order", "-", "-o", "e", stdin=tabbed(sam))
        self.assertEqual([row[1] for row in rows(self.read("e.edits.tsv"))], ["odd"])
        for ends in (("", ""), ("/1", "/2")):
            good, odd = ("".join(f"@{name}{end}\nACGT\n+\nIIII\n" for end in ends)
                         for name in ("c1", "odd"))
            self.assertEqual(self.cloneline("filter", "e", "-", stdin=good + odd).stdout, good)

    def test_split_makes_no_empty_piece(self):
        self.write("r.edits.tsv", EDITS.replace("2000-2100", "0-10,50-60,4000-4100"))
        self.assertEqual(self.filtered(fastq("x"), "--split"),
                         fastq("x", 10, 50) + fastq("x", 60, 4000))

    def test_split_refuses_overlaps_and_a_name_that_is_taken(self):
        self.refused("--split cuts reads in FASTA or FASTQ", "filter", "r", "in.paf", "--split")
        self.write("r.edits.tsv", EDITS.replace("\tu\t", "\tx_0_2000\t"))
        self.refused("would be called 'x_0_2000'", "filter", "r", "-", "--split", stdin=fastq("x"))

    def test_gzip_in_and_out(self):
        (self.folder / "reads").write_bytes(gzip.compress(fasta("axb", 80).encode()))
        for threads in "13":
            self.cloneline("filter", "r", "reads", "-o", "out.gz", "-t", threads)
            self.assertEqual(gzip.decompress((self.folder / "out.gz").read_bytes()).decode(),
                             fasta("ab", 80))

    def test_bam_records_are_copied_byte_for_byte(self):
        cigar = b"CGBI" + struct.pack("<I", 70000) + struct.pack("<II", 16, 18) * 35000
        records = b"".join([
            made_inputs.bam_record(name, 0, [2400 << 4], b"NMC\7") for name in ("a", "bb", "ccc")
        ] + [made_inputs.bam_record("long", 0, [35000 << 4 | 4, 70000 << 4 | 3],
                                    b"\x11" * 17500 + b"\x20" * 35000 + cigar, 35000, 585)] * 9)
        (self.folder / "bam").write_bytes(made_inputs.bgzf(made_inputs.bam_header(90000) + records))
        self.cloneline("filter", "r", "bam", "-o", "out", "-t1")
        packed = (self.folder / "out").read_bytes()
        self.assertTrue(packed.endswith(made_inputs.bgzf(b"")))
        targets = made_inputs.bam_header(90000)[-16:]
        self.assertTrue(gzip.decompress(packed).endswith(b"overlaps\n" + targets + records))

    def test_unknown_names_stay_unless_none_is_known(self):
        done = self.cloneline("filter", "r", "-", stdin=">new\nAC\n>empty\n\n" + fasta("x", 60))
        self.assertEqual(done.stdout, ">new\nAC\n>empty\n\n")
        self.assertIn("2 records with a name that the result lacks, such as 'empty'", done.stderr)
        self.refused("lacks 6 ('a', 'b', 'c', ...) and has 2 more ('a/1', 'b/1')",
                     "filter", "r", "-", "-o", "out", stdin=">a/1\nAC\n>b/1\nAC\n")

    def test_bad_input_leaves_no_file(self):
        cases = {"line 9: a PAF line has 12 columns": "".join(PAF) + PAF[0][:12],
                 "line 1: 'x' has 2 bases here but 4100": ">x\nAC\n",
                 "line 5: 'b' has 6000 bases but": fastq("a") + fastq("b")[:-9],
                 "there is no record": ""}
        for message, text in cases.items():
            for name in ("out", "out.gz"):
                self.refused(message, "filter", "r", "-", "-o", name, stdin=text)
        self.refused("would replace an input", "filter", "r", "in.paf", "-o", "in.paf")

    def test_a_full_disk_is_an_error(self):
        os.symlink("/dev/full", self.folder / "full.gz")
        for name in ("/dev/full", "full.gz"):
            for threads, copies in (("1", 1), ("2", 1), ("1", 200), ("2", 200)):
                self.refused("cannot write: No space left", "filter", "r", "-", "-o", name,
                             "-t", threads, stdin=fasta("ab", 60) * copies)

    def test_the_example_is_divided_as_its_ledger_says(self):
        self.cloneline("order", EXAMPLE, "-o", "e")
        edits = rows(self.read("e.edits.tsv"))
        gone = {frozenset(row[1:3]) - {"."} for row in edits if row[0] != "missing"}
        parts = ([], [])
        with gzip.open(EXAMPLE, "rt") as lines:
            for line in lines:
                pair = frozenset(line.split("\t")[0:6:5])
                parts[pair in gone or any(frozenset([n]) in gone for n in pair)].append(line)
        self.assertTrue(all(parts))
        self.assertEqual(self.cloneline("filter", "e", EXAMPLE).stdout, "".join(parts[0]))
        self.assertEqual(self.cloneline("filter", "e", EXAMPLE, "--invert").stdout,
                         "".join(parts[1]))
