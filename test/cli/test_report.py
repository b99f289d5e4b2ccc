"""The page as a file. test/interop/test_report_browser.py tests what a browser makes of it."""
import json
import re
from html.parser import HTMLParser
from urllib.parse import unquote

from harness import EXAMPLE, TEXT, CommandTest, path_graph, rows


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.blocks, self.block = [], {}, None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.append((tag, attributes))
        if attributes.get("type") == "text/plain":
            self.block = ["", attributes.get("data-columns")]
            self.blocks[attributes["id"][len("data-"):]] = self.block

    def handle_data(self, text):
        if self.block:
            self.block[0] += text

    def handle_endtag(self, tag):
        self.block = None

    def lines(self, block):
        return [unquote(line, **TEXT) for line in self.blocks[block][0].split("\n")[:-1]]

    def table(self, block):
        text, columns = self.blocks[block]
        numbers = [sum((ord(digit) - ord("?")) % 32 * 32**i for i, digit in enumerate(digits))
                   for digits in re.findall(r"[_-~]*[?-^]", text)]
        return list(zip(*[iter(numbers)] * len(columns.split())))


class ReportTest(CommandTest):
    def report(self, prefix="out"):
        return self.cloneline("report", prefix).stdout

    def test_the_page_holds_the_whole_result(self):
        self.cloneline("order", EXAMPLE, "-o", "out")
        layout, edits, summary = self.stored("out")
        page = Page(self.report())
        names, contigs = page.lines("names"), page.lines("contig-names")
        self.assertEqual(json.loads(page.blocks["summary"][0]), json.loads(summary))
        shown = [[contigs[contig], start, end, names[clone], score, "+-"[reverse], *kept,
                  "tiling" if tiling else "redundant"]
                 for clone, contig, start, end, *kept, score, reverse, tiling
                 in page.table("layout")]
        self.assertCountEqual([list(map(str, row)) for row in shown], rows(layout))
        for kind in ("false", "missing"):
            self.assertEqual([[names[a], names[b]] for a, b in page.table(kind)],
                             [row[1:3] for row in rows(edits) if row[0] == kind])
        reasons = page.lines("reasons")
        self.assertEqual([(names[o[0]], reasons[o[2]]) for o in page.table("outliers")],
                         [(row[1], row[3]) for row in rows(edits) if row[0] == "outlier"])
        breaks = re.findall(r"[=,](\d+)-(\d+)", edits)
        self.assertTrue(breaks)
        self.assertEqual(page.table("breaks"), [(int(start), int(end)) for start, end in breaks])

    def test_it_refers_to_nothing_outside_itself(self):
        self.cloneline("check", "-", "-o", "out", stdin=path_graph(5))
        text = self.report()
        tags = Page(text).tags
        self.assertFalse([tag for tag, attributes in tags if {"src", "href"} & set(attributes)])
        self.assertNotRegex(text, r"://|url\(|@import")
        policy, = (a["content"] for _, a in tags if a.get("http-equiv"))
        self.assertIn("default-src 'none'", policy)

    def test_names_and_title_add_no_markup(self):
        names = ["</script><b>", "<!--<script>", "a&amp;%41", "\\u0041", "é\u2028", "caf\udce9"]
        self.cloneline("check", "-", "-o", "<i>", stdin="".join(f"hub\t{n}\n" for n in names))
        self.cloneline("check", "-", "-o", "out", stdin=path_graph(5))
        page = Page(self.report(str(self.folder / "<i>")))
        self.assertCountEqual(page.lines("names"), ["hub", *names])
        self.assertEqual(page.lines("heading"), ["<i>", "rank"])
        self.assertEqual(page.tags, Page(self.report()).tags)

    def test_the_order_of_layout_rows_does_not_matter(self):
        self.cloneline("order", EXAMPLE, "-o", "out")
        before = self.report()
        lines = self.read("out.layout.tsv").splitlines(keepends=True)
        header = [line for line in lines if line.startswith("#")]
        self.write("out.layout.tsv", "".join(header + lines[len(header):][::-1]))
        self.cloneline("report", "out", "-o", "out.html")
        self.assertEqual(self.read("out.html"), before)

    def test_refusals(self):
        self.cloneline("check", "-", "-o", "out", stdin=path_graph(5))
        self.refused("PREFIX", "report")
        self.refused("absent.layout.tsv", "report", "absent", "-o", "page.html")
        self.refused("cannot create", "report", "out", "-o", "nowhere/page.html")
        self.refused("would replace", "report", "out", "-o", "out.edits.tsv")
