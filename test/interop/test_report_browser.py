"""The report in headless Chromium, used through the mouse and the keyboard."""
import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser
from harness import EXAMPLE, PROGRAM
from made_inputs import CROSSING, shotgun


def numbers(text: str) -> list[int]:
    return [int(digits.replace(",", "")) for digits in re.findall(r"\b\d[\d,]*", text)]


def circle_of_reads(count: int) -> str:
    """PAF for reads of 10 kb that start every 2 kb around a circle, with one false overlap."""
    def hit(a: int, b: int, start: int, other_start: int, span: int) -> str:
        return (f"r{a}\t10000\t{start}\t{start + span}\t+\tr{b}\t10000\t{other_start}\t"
                f"{other_start + span}\t{span}\t{span}\t60\n")
    return hit(count // 4, count // 2, 4000, 4000, 1500) + "".join(
        hit(i, (i + step) % count, 2000 * step, 0, 10000 - 2000 * step)
        for i in range(count) for step in range(1, 5))


class ReportInBrowser(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.prefix = Path(scratch.name) / "out"

    def tearDown(self) -> None:
        """The page raised nothing, broke no policy and asked for nothing but itself."""
        self.browser.evaluate("0")
        for trouble in ("Runtime.exceptionThrown", "Log.entryAdded"):
            self.assertEqual(self.browser.reported(trouble), [])
        self.assertEqual(len(self.browser.reported("Network.requestWillBeSent")), 1)

    def show(self, *words: str, stdin: str = "") -> None:
        page = self.prefix.with_suffix(".html")
        for command in ([*words, "-o", str(self.prefix)],
                        ["report", str(self.prefix), "-o", str(page)]):
            subprocess.run([PROGRAM, *command], input=stdin.encode(errors="surrogateescape"),
                           check=True, capture_output=True, timeout=300)
        self.browser.open(page)

    def rows(self, file: str) -> list[list[str]]:
        lines = self.prefix.with_suffix(f".{file}.tsv").read_text().splitlines()
        return [line.split("\t") for line in lines if not line.startswith("#")]

    def text(self, selector: str) -> str:
        return " ".join(self.browser.texts(selector))

    def figure(self, title: str) -> list[str]:
        index = self.browser.texts("#figures dt").index(title) + 1
        return list(self.browser.texts(f"#figures > :nth-child({index}) dd"))

    def search(self, text: str) -> None:
        self.browser.fill("#search", text)
        self.browser.press("Enter")

    def in_view(self) -> list[int]:
        return numbers(self.text("#place"))

    def point(self, track: str, across: float, down: int = 5) -> tuple[float, float]:
        """A share of the way across a track, and some pixels below its top."""
        box = self.browser.box("#map")
        gutter, top = self.browser.evaluate(f"[GUTTER, map.tracks.at.{track}.top]")
        return box["x"] + gutter + across * (box["width"] - gutter), box["y"] + top + down

    def tip_at(self, track: str, across: float, down: int = 5) -> str:
        self.browser.mouse("Moved", *self.point(track, across, down))
        return self.text("#tip:not([hidden]) > *")

    def test_figures_are_those_of_the_summary(self) -> None:
        self.show("order", EXAMPLE)
        summary = json.loads(self.prefix.with_suffix(".summary.json").read_text())
        for title, count in (("Clones placed", summary["layout"]["placed"]),
                             ("Contigs", summary["contigs"]["count"]),
                             ("Outliers", summary["edits"]["outlier"]),
                             ("Missing overlaps", summary["edits"]["missing"])):
            self.assertEqual(self.figure(title)[0], f"{count:,}")

    def test_search_goes_to_a_clone_or_says_why_not(self) -> None:
        self.show("order", EXAMPLE)
        contig, start, end, name, *_ = self.rows("layout")[60]
        self.search(name.upper())
        self.assertEqual(self.text("#detail h3"), name)
        self.assertIn(f"{contig}:{int(start):,}–{int(end):,}", self.text("#detail p"))
        left, right = self.in_view()
        self.assertTrue(left <= int(start) < int(end) <= right)
        self.assertAlmostEqual(right - left, 5 * (int(end) - int(start)), delta=1)
        _, name, _, reason, *_ = self.rows("edits")[0]
        self.search(name)
        self.assertIn(f"outlier: {reason}", self.text("#detail p"))
        self.browser.fill("#search", "no such clone")
        self.assertEqual(self.text("#matches li"), "No match")

    def test_zoom_and_pan(self) -> None:
        self.show("order", "-", stdin=circle_of_reads(200))
        self.assertEqual(self.in_view(), [0, 400_000])
        self.browser.click("#zoom-in")
        self.assertEqual(self.in_view(), [100_000, 300_000])
        self.browser.mouse("Pressed", *self.point("depth", 0.5), button="left")
        self.browser.mouse("Moved", *self.point("depth", 0.75), button="left")
        self.browser.mouse("Released", *self.point("depth", 0.75), button="left")
        self.assertEqual(self.in_view(), [50_000, 250_000])
        self.browser.press("ArrowRight")
        self.assertEqual(self.in_view(), [100_000, 300_000])
        self.browser.mouse("Wheel", *self.point("depth", 0), deltaX=0, deltaY=-100, modifiers=2)
        left, right = self.in_view()
        self.assertEqual(left, 100_000)
        self.assertLess(right, 250_000)
        self.search("ctg1:1,000-9000")
        self.assertEqual(self.in_view(), [1000, 9000])
        self.browser.click("#zoom-all")
        self.assertEqual(self.in_view(), [0, 400_000])

    def test_tracks_of_a_circle(self) -> None:
        self.show("order", "-", stdin=circle_of_reads(200))
        for across in (0.002, 0.4, 0.998):
            self.assertIn("depth 5 ", self.tip_at("depth", across))
        self.search("r50")
        self.assertEqual(self.browser.texts("#detail .partners button"), ["r100"])
        self.browser.click("#detail .partners button")
        self.assertEqual(self.text("#detail h3"), "r100")
        foot = self.browser.evaluate("map.tracks.at.arcs.height") - 1
        across = self.browser.evaluate("map.view.x(model.middleOf[map.selection.clone])"
                                       " / map.view.width")
        self.assertIn("1 false overlap ", self.tip_at("arcs", across, foot))

        contig, start, end, name, *_ = [r for r in self.rows("layout") if r[8] == "tiling"][9]
        self.search(f"{contig}:{start}-{end}")
        down, = (down for down in (5, 18, 31) if self.tip_at("clones", 0.5, down).startswith(name))
        self.browser.click_at(*self.point("clones", 0.5, down))
        self.assertEqual(self.text("#detail h3"), name)

    def test_links_are_drawn_and_tabled(self) -> None:
        self.show("order", "-", stdin=shotgun(CROSSING))
        self.assertEqual(self.browser.evaluate("map.tracks.linkPaths.length"), 4)
        across = self.browser.evaluate("model.links.from[0] / model.extent")
        self.assertRegex(self.tip_at("links", across + 0.001, 2), r"^ctg1 \w+ to ctg5 .* trusted")
        self.assertRegex(self.text("#contigs tr:last-child .ends"), "^fork→ ctg.*fork→ ctg")
        self.browser.click("#contigs tr:first-child .ends button")
        self.assertIn("ctg5:", self.text("#place"))

    def test_a_weak_point_is_marked(self) -> None:
        lines = circle_of_reads(200).splitlines(True)
        self.show("order", "-", stdin="".join(
            line for line in lines if not re.search(r"\br2[012]\t", line)))
        self.assertEqual(self.browser.evaluate("model.weakPoints.length"), 1)
        across = self.browser.evaluate("model.weakPoints[0].at / model.extent")
        self.assertIn("weakest point: spanned by 1 clone", self.tip_at("depth", across))

    def test_a_deep_contig_does_not_flatten_the_rest(self) -> None:
        self.show("order", "-", stdin=shotgun([[("a", 200_000)], *[[("b", 10_000)]] * 10]))
        self.assertEqual(self.browser.evaluate("map.tracks.depthScale"), 60)
        self.assertGreater(self.browser.evaluate("map.tracks.lanes.pitch[0]"), 3)
        self.search("ctg2")
        self.assertEqual(self.browser.evaluate("map.tracks.depthScale"), 200)

    def test_outliers_sort_and_filter(self) -> None:
        self.show("order", EXAMPLE)
        outliers = [row for row in self.rows("edits") if row[0] == "outlier"]
        lengths = sorted(int(row[5].split("length=")[1]) for row in outliers)
        for expected in (lengths[::-1], lengths):
            self.browser.click("#outliers th:nth-child(4) button")
            self.assertEqual(numbers(self.text("#outliers td:nth-child(4)")), expected[:15])
        _, name, _, _, _, detail = outliers[-1]
        self.browser.fill("#outlier-name", name)
        self.assertEqual(self.browser.texts("#outliers td:first-child"), [name])
        self.assertEqual(numbers(self.text("#outliers td:nth-child(5)")),
                         list(map(int, re.findall(r"\d+", detail)[:-1])))

    def test_hostile_names_stay_text(self) -> None:
        names = ["</script><script>window.ran=1</script>", "<img/src/onerror=window.ran=1>",
                 "<!--<script>", "&lt;%41${x}\\", "__proto__", "é\u2028'"]
        # Each is the one clone that joins three cliques, so it is both searched and tabled.
        edges = [f"{name}\t{arm}{i}.{k}\n" for i, name in enumerate(names)
                 for arm in "abc" for k in range(2)]
        edges += [f"{arm}{i}.{j}\t{arm}{i}.{k}\n" for i in range(len(names)) for arm in "abc"
                  for j, k in ((0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3))]
        self.prefix = self.prefix.with_name("<b>&amp;")
        self.show("solve", "--fix", "outliers", "-", stdin="".join(edges) + "caf\udce9\t<u>\n")
        self.assertEqual(self.text("h1"), "<b>&amp;")
        self.assertEqual(self.figure("Edits"), ["6", "proven minimum"])
        self.assertCountEqual(self.browser.texts("#outliers td:first-child"), names)
        for name in [*names, "caf\\xE9", "<u>"]:
            self.search(name)
            self.assertEqual(self.text("#detail h3"), name)
        self.assertEqual(self.browser.texts("img, b, u"), [])
        self.assertIsNone(self.browser.evaluate("window.ran"))

    def test_thousands_of_contigs_in_ranks(self) -> None:
        self.show("check", "-", stdin="".join(f"a{i}\tb{i}\n" for i in range(5000)))
        self.assertEqual(self.text("#outliers output"), "None")
        self.browser.click("#contigs .bar button:last-child")
        self.assertEqual(self.text("#contigs output"), "4,996–5,000 of 5,000")
        self.browser.click("#contigs tr:last-child td button")
        self.assertRegex(self.text("#place"), "^ctg5000:0–")
        self.assertIn("depth 2 ", self.tip_at("depth", 0.5))

    def test_the_smallest_result(self) -> None:
        self.show("check", "-", stdin="a\tb\n")
        self.search("b")
        self.assertEqual(self.text("#place"), "ctg1:0–1")
        self.assertRegex(self.tip_at("clones", 0.5), "^[ab] ctg1:0–1$")

    def test_100000_clones_take_few_shapes_and_elements(self) -> None:
        self.show("order", "-", stdin=circle_of_reads(100_000))
        self.assertEqual(self.figure("Clones placed")[0], "100,000")
        shapes = self.browser.evaluate("""(() => {
            let count = 0;
            map.tracks.pen.fillRect = () => count++;
            map.draw();
            delete map.tracks.pen.fillRect;
            return count;
        })()""")
        self.assertTrue(1000 < shapes < 20_000, shapes)
        self.browser.fill("#search", "r9")
        self.assertEqual(self.text("#matches li:last-child"), "and 11,101 more")
        self.assertLess(self.browser.evaluate("document.querySelectorAll('*').length"), 500)
        self.search("r77777")
        self.assertEqual(self.text("#detail h3"), "r77777")
        left, right = self.in_view()
        self.assertEqual(right - left, 50_000)
