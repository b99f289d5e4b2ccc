"""A clone on a reference keeps what is aligned, where no other clone lies too."""
from harness import CommandTest, rows


def alignment(name, length, start, end, strand, at):
    fields = [name, length, start, end, strand, "chr", 9000000, at, at + end - start, end - start,
              end - start, 60]
    return "\t".join(map(str, fields)) + "\n"


class AlignedLength(CommandTest):
    def layout(self, text):
        self.cloneline("order", self.write("in", text), "--aligned-to", "reference", "-o", "out")
        self.assertNotIn("warning", self.cloneline("verify", "out", "in").stderr)
        return {f[3]: [int(f[i]) for i in (1, 2, 6, 7)] for f in rows(self.read("out.layout.tsv"))}

    def test_the_clones_at_both_ends_are_whole_but_for_what_is_not_aligned(self):
        for strands in "+++", "-+-", "+--":
            with self.subTest(strands):
                places = self.layout("".join(
                    alignment(name, 100700, 500, 100500, strand, 1000 + 60000 * i)
                    for i, (name, strand) in enumerate(zip("abc", strands))))
                self.assertEqual(sorted(places.values()),
                                 [[at, at + 100000, 500, 100500] for at in (0, 60000, 120000)])

    def test_a_part_that_is_aligned_elsewhere_is_not_added(self):
        text = "".join(alignment(f"c{i}", 100000, 0, 100000, "+", 20000 * i) for i in range(10))
        text += alignment("split", 150000, 0, 100000, "+", 220000)
        text += alignment("split", 150000, 99900, 150000, "+", 5000000)
        start, end, *keep = self.layout(text)["split"]
        self.assertEqual([end - start, *keep], [100000, 0, 100000])

    def test_a_part_that_junk_has_stretched_still_counts(self):
        text = "".join(alignment(f"c{i}", 10000, 0, 10000, "+", 500 * i) for i in range(200))
        text += alignment("split", 7500, 0, 3000, "+", 20000)
        text += alignment("split", 7500, 3000, 6000, "+", 70000).replace("\t6000\t", "\t7500\t")
        self.assertNotIn("split", self.layout(text))
        self.assertIn("outlier\tsplit\t.\tchimera\t", self.read("out.edits.tsv"))
