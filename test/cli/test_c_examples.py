"""The programs in examples/, as `make test` builds them beside cloneline."""
import subprocess
from pathlib import Path

from harness import EXAMPLE, PROGRAM, CommandTest, rows


def output_of(name, *words):
    program = Path(PROGRAM).parent / "examples" / name
    return rows(subprocess.check_output([program, *words], text=True, timeout=120))


class Examples(CommandTest):
    def test_repair_graph_deletes_the_chimera(self):
        witness, cost, edit, *layout = output_of("repair_graph")
        self.assertEqual(witness[:2], ["witness", "hole"])
        self.assertIn("x", witness[2:])
        self.assertEqual([cost, edit], [["cost", "1", "optimal"], ["outlier", "x"]])
        self.assertIn("".join(row[3] for row in layout), ("abcdefg", "gfedcba"))

    def test_tiling_path_agrees_with_order(self):
        layout = rows(self.cloneline("order", EXAMPLE).stdout)
        self.assertEqual(output_of("tiling_path", EXAMPLE),
                         [fields[:4] for fields in layout if fields[8] == "tiling"])
