"""f4-msolve. The expected bases and parametrizations are what msolve 0.10.1 prints."""

import re
import subprocess
from fractions import Fraction

from harness import COMMAND, CommandTest

SYSTEM = "x,y,z\n{}\nx^2-3/7*y+z,\ny^2-z,\nz-4\n"
HEADER = ("#{} data\n#---\n#field characteristic: {}\n#variable order:       {}\n"
          "#monomial order:       {}graded reverse lexicographical\n"
          "#length of basis:      {} elements sorted by increasing leading monomials\n#---\n")
WHOLE = "Reduced Groebner basis"


def evaluate(text):
    """As SageMath does."""
    assert text.endswith(":\n")
    return eval(re.sub(r"(-?\d+) / ", r"Fraction(\1) / ", text[:-2]).replace("^", "**"))


class StandIn(CommandTest):
    def msolve(self, system, *words, status=0):
        done = subprocess.run([COMMAND + "-msolve", "-f", self.write("in", system), *words],
                              cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr if status else done.stdout

    def test_probes(self):
        self.assertRegex(self.msolve("", "-h"),
                         r"^\nmsolve library for polynomial system solving.*\nThis is libf4")
        self.assertEqual(f"f4 {self.msolve('', '-V')}", self.output("--version"))
        self.assertIn("-C is not supported", self.msolve("", "-C", status=2))
        self.assertIn("--isolate is not supported", self.msolve("", "--isolate", "1", status=2))

    def test_bad_usage(self):
        for words, cause in [("-g 3", "-g takes a number from 0 to 2, not '3'"),
                             ("-g", "-g needs a value"),
                             ("more", "unexpected argument 'more'"),
                             ("-S -n 1", "cannot be combined"),
                             ("-n 4", "only 3 polynomials")]:
            self.assertIn(cause, self.msolve(SYSTEM.format(0), *words.split(), status=2))
        self.assertIn("below 2^64", self.msolve(SYSTEM.format(2**127 - 1), status=2))

    def test_bases(self):
        for prime, words, header, body in [
            (0, "-g 2 -l 44 -s 17 --random-seed 1", (WHOLE, "x, y, z", "", 3),
             "[z-4, \ny^2-4, \n7*x^2-3*y+28]:\n"),
            (0, "-g 1 -e 1", ("Leading ideal", "y, z", "", 2), "[z, \ny^2]:\n"),
            (5, "-v 1 -g 1 -e 2",
             ("Leading ideal", "x, y, z", "eliminating first 2 variables, blocks: ", 3),
             "[z^1,\ny^2,\nx^2]:\n"),
            (5, "-t 2 -g 2 -e 1", (WHOLE, "x, y, z", "eliminating first variable, blocks: ", 3),
             "[1*z^1+1,\n1*y^2+1,\n1*x^2+1*y^1+4]:\n"),
        ]:
            printed = self.msolve(SYSTEM.format(prime), *words.split())
            self.assertEqual(printed, HEADER.format(header[0], prime, *header[1:]) + body)
        self.assertEqual(self.output("basis", "-", text=printed),
                         self.output("basis", "-", text=SYSTEM.format(5)))

    def test_normal_forms_and_saturation(self):
        self.assertEqual(self.msolve("x,y\n32003\nx^2-y,y^2-3,x^3+x*y^2+1,x^2-y", "-n", "2"),
                         "[1*x^1*y^1+3*x^1+1,\n0]:\n")
        self.assertEqual(self.msolve("x,y\n0\nx*y-x,x", "-S", "-g", "2", "-o", "out"), "")
        self.assertTrue((self.folder / "out").read_text().endswith("1 element\n#---\n[y-1]:\n"))

    def test_solutions(self):
        self.assertEqual(self.msolve("x,y\n0\nx-1,x"), "[-1]:\n")
        self.assertIn("[[0, [0]],\n1]", self.msolve("x,y\n0\nx,y-1", "-P", "2"))
        self.assertEqual(self.msolve("x,y\n7\nx*y-1", "-P", "1"), "[1, 2, -1, []]:\n")
        self.assertEqual(
            self.msolve("x,y\n0\nx^2-2,3*y-x-1", "-P", "2"),
            "[0, [0, \n2, \n2, \n['x', 'y'],\n[0, 1],\n[1,\n[[2, [-1, -6, 9]],\n[1, [-6, 18]],\n"
            "[\n[[1, [-12, 0]],\n1]\n]]]]]:\n")
        self.assertEqual(
            self.msolve("x,y\n32003\nx^2-4,3*y-x-1"),
            "[0, [32003, \n2, \n2, \n['x', 'y'],\n[0, 1],\n[1,\n[[2,\n[21335, 10667, 1]],\n[0,\n"
            "[1]],\n[\n[[1,\n[1, 32000]]]\n]]]]]:\n")
        _, (_, [[negative], [(low, high)]]) = evaluate(self.msolve("x\n0\nx^2-2*4^70", "-p", "20"))
        self.assertTrue(low ** 2 < 2 * 4 ** 70 < high ** 2 and high - low < Fraction(1, 2 ** 20))
        self.assertLess(negative[1], 0)

    def boxes(self, system):
        return evaluate(self.msolve(system))[1][1]

    def test_ends_are_dyadic_and_exact_where_they_can_be(self):
        for _, y, z, (low, high) in self.boxes("x,y,z,u\n0\nx^2-2,y-1,4*z+1,3*u-1"):
            self.assertEqual([y, z], [[1, 1], [Fraction(-1, 4)] * 2])
            self.assertTrue(low < Fraction(1, 3) < high < low + Fraction(1, 2 ** 128))
            self.assertEqual(2 ** 999 % low.denominator + 2 ** 999 % high.denominator, 0)
        [(_, below)], [(above, _)] = self.boxes("x\n0\n(3*x-1)*(3*x-1-1/10^99)")
        self.assertLess(below, above)

    def test_solutions_come_in_the_sequence_of_msolve(self):
        for system, expected in [
            ("x,y\n0\nx*y-1,x^2+y^2-4*x-2*y+4", [[3, 0], [1, 1]]),
            ("x,y,z\n0\nx+y,y^2-2,z-1", [[-1, 1, 1], [1, -1, 1]]),
            ("x,y,z\n0\nx-1,y^2-2,z-1", [[1, -1, 1], [1, 1, 1]]),
            ("x,y\n0\nx^2-2,y^2-3", [[1, 2], [-1, 2], [1, -2], [-1, -2]]),
            ("x,y\n0\nx^2-1,y^2-1", [[1, 1], [-1, 1], [1, -1], [-1, -1]]),
            ("x,y\n0\nx^3-1,y^2-4", [[1, 2], [1, -2]]),
        ]:
            self.assertEqual([[round(low) for low, _ in box] for box in self.boxes(system)],
                             expected)

    def test_an_added_variable_comes_last(self):
        _, given, (_, boxes) = evaluate(self.msolve("A,y\n0\nA^2-1,4*y^2-1", "-P", "1"))
        _, count, _, names, form, (_, ((_, minimal), (_, slope), numerators)) = given
        self.assertEqual((count, names, len(boxes)), (3, ["A", "y", "AA"], 4))
        for box in boxes:
            point = [Fraction(low) for low, _ in box]
            root = -sum(a * b for a, b in zip(form, point)) / form[-1]

            def at(coefficients):
                return sum(c * root ** k for k, c in enumerate(coefficients))

            self.assertEqual(at(minimal), 0)
            self.assertEqual([-at(top) / (scale * at(slope)) for (_, top), scale in numerators],
                             point)
