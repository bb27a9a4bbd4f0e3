"""Bits and extensions, against exhaustive search and against the generator as a variable."""

import itertools
import random
import re
import sys

from harness import ROOT, CommandTest

sys.path.append(str(ROOT / "bench"))
import binary  # noqa: E402

LEVELS = [{"F4_CPU": each} for each in ("portable", "avx2", "avx512")]
EXTENSIONS = [
    (2, "a+1"), (2, "a^2+a+1"), (2, "a^8+a^4+a^3+a+1"), (2, "a^9+a+1"), (2, "a^33+a^10+1"),
    (2, "a^65+a^18+1"), (3, "a^3+2*a+1"), (32003, "a^2+1"), (2147483647, "a^2+1"),
    (18446744073709551557, "a^2-2"), (0, "a^2+1"), (0, "3*a^3-a+1/2"), (0, "a^4+1"),
    (0, "a^5-a-1")]
CHALLENGE = """Galois Field : {}
Number of variables (n) : 2
Number of polynomials (m) : 2
Seed : 0
Order : graded reverse lex order

*********************
{}
"""


def over(prime, minimal):
    return f"{f'GF({prime})' if prime else 'QQ'}[a]/({minimal})"


def random_polynomials(source, count, terms, degree=2):
    def term():
        factors = source.choices("xyz1", k=degree)
        return "*".join([f"(a^{source.randrange(9)}+{source.randrange(5)})", *factors])
    return ",".join("+".join(term() for _ in range(terms)) for _ in range(count))


def element(text):
    return sum(1 << (0 if each == "1" else int(each[2:] or 1))
               for each in text.split("+") if each != "0")


class Fields(CommandTest):
    def test_bases_are_those_with_the_generator_as_a_variable(self):
        source = random.Random(1)
        for prime, minimal in EXTENSIONS[::3 if self.is_brief else 1]:
            for order, count, terms in ("grevlex", 3, 5), ("lex", 3, 3), ("grlex", 2, 3):
                body = random_polynomials(source, count, 3 if len(minimal) > 6 else terms)
                field = over(prime, minimal)
                text = f"x,y,z\n{field}\n{body}"
                lines = self.output("basis", "-", "--order", f"{order}:3/lex:1", "--exact",
                                    text=f"x,y,z,a\n{prime}\n{minimal},{body}").splitlines()
                expected = self.output("reduce", self.write("zero", f"x,y,z\n{field}\n0"), "-",
                                       "--order", order,
                                       text="\n".join(["x,y,z", field, *(lines[3:] or "1")]))
                with self.subTest(text):
                    for level in LEVELS:
                        self.assertEqual(self.output("basis", "-", "--order", order, text=text,
                                                     environment=level), expected)
                    self.assertEqual(self.output("learn", "-", "--order", order, "--trace", "t",
                                                 "--exact", text=text), expected)
                    self.assertEqual(self.output("replay", "-", "--trace", "t", text=text),
                                     expected)

    def test_large_matrices_of_bits_agree_with_those_of_bytes(self):
        for name in ["mq-22-14-2", "hfe-14-17", "mq-9-12-2", "cyclic-7", "katsura-9", "noon-6"]:
            system = self.generate(name, 2)
            expected = self.output("basis", system, "--prime", "GF(4)").split("\n")[2:]
            for level, words in zip(LEVELS, [[], ["--threads", 3], ["--exact"]]):
                found = self.output("learn", system, "--trace", "t", *words, environment=level)
                self.assertEqual(found.split("\n")[2:], expected, name)
                self.assertEqual(self.output("replay", system, "--trace", "t", *words), found)
                self.assertEqual(self.output("basis", system, *words, environment=level), found)

    def test_starting_again_from_linear_polynomials_loses_nothing(self):
        others = ["", ",x1*y^2+x2*z+1,z^3+y*x3", ",y^9+x1*z", ",x1+x2^3+1"]
        for name, more in itertools.product(["mq-20-12", "hfe-16-17", "mq-20-12-16"], others):
            names, rest = (self.folder / self.generate(name, 251)).read_text().split("\n", 1)
            system = self.write("system", f"y,{names},z\n{rest.strip()}{more}")
            self.assertEqual(self.output("basis", system),
                             self.output("learn", system, "--trace", "t"))
        system = self.generate("mq-20-12", 251)
        self.assertLess(self.statistics("basis", system)["rounds"],
                        self.statistics("learn", system, "--trace", "t")["rounds"])

    def test_rounds_that_keep_only_falls_lose_nothing(self):
        """Learning finishes every round. The last variables add rank that the head lacks."""
        for name, more in [("hfe-26-96", ""), ("hfe-26-96", ",x25*x26*x1+x2*x3*x24+x4"),
                           ("hfe-26-17", "")][:1 if self.is_brief else 3]:
            text = (self.folder / self.generate(name, 2)).read_text().strip()
            system = self.write("system", text + more)
            expected = self.output("learn", system, "--trace", "t")
            for words in [], ["--exact", "--threads", 3]:
                self.assertEqual(self.output("basis", system, *words), expected)
        system = self.generate("hfe-30-17", 2)
        self.assertLess(*(self.statistics(*words, system)["multiplications"] * weight
                          for weight, *words in [(3, "basis"), (2, "learn", "--trace", "t")]))

    def test_a_partial_round_of_the_top_degree_leaves_no_tail_unreduced(self):
        """Products of linear forms, whose rank lies beyond a short head. Chance decides whether
        the first round finds it all."""
        source = random.Random(1)
        names = [f"x{i}" for i in range(34)]
        forms = [f"({x}+" + "+".join(f"{source.randrange(3)}*{y}" for y in names[12:]) + ")"
                 for x in names[:12]]
        last = list(map("*".join, itertools.combinations_with_replacement(names[28:], 2)))[:16]
        system = self.write("system", ",".join(names) + "\n3\n" + ",".join(
            "+".join(["*".join(pair), *(f"{source.randrange(3)}*{each}" for each in last)])
            for pair in itertools.combinations_with_replacement(forms, 2)))
        expected = self.output("learn", system, "--trace", "t")
        for _ in range(2 if self.is_brief else 8):
            self.assertEqual(self.output("basis", system, "--threads", 1), expected)

    def test_planted_points_are_found(self):
        for kind, *sizes in [("hfe", 20, 24), ("mq", 36, 18, 2), ("mq", 20, 10, 16),
                             ("mq", 20, 10, 256), ("mq", 8, 6, 2**70)]:
            text, point = binary.generate(kind, sizes, random.Random(2))
            for level in LEVELS:
                found = self.json("solve", "-", "--json", text=text, environment=level)
                self.assertIn(point, [list(map(element, each["point"]))
                                      for each in found["solutions"]])

    def test_points_are_those_of_exhaustive_search(self):
        source = random.Random(3)
        for degree, n in [(1, 7), (2, 3), (3, 3), (4, 2)] * (1 if self.is_brief else 4):
            field = binary.Field(degree)
            system = [{monomial: source.getrandbits(degree)
                       for monomial in [*binary.support(n, True), ()] if source.random() < 0.6}
                      for _ in range(n - source.randrange(2))]
            lines = ["+".join("*".join([binary.spell(value), *(f"x{v}" for v in monomial)])
                              for monomial, value in each.items() if value) or "0"
                     for each in system]
            lines += [f"(x{v}^{2**degree}+x{v})^{1 + v % 2}" for v in range(n)]
            text = "\n".join([",".join(f"x{v}" for v in range(n)),
                              over(2, binary.spell(field.minimal)), ",".join(lines)])
            found = self.json("solve", "-", "--json", text=text)["solutions"]
            self.assertEqual(
                sorted(tuple(map(element, each["point"])) for each in found),
                [point for point in itertools.product(range(2**degree), repeat=n)
                 if not any(field.value(each, list(point)) for each in system)], text)

    def test_points_outside_the_field_are_counted(self):
        text = "x,y\nGF(3)[t]/(t^2+1)\n(x^2+1)^2*(x^3-x-1),y-t*x"
        self.assertEqual(re.sub(" +", " ", self.output("solve", "-", text=text)).split("\n")[0],
                         "5 solutions (7 with multiplicity), 2 in GF(3)[t]/(t^2+1)")
        self.assertEqual(self.json("solve", "-", "--json", text=text)["solutions"],
                         [{"multiplicity": 2, "point": ["t", "2"]},
                          {"multiplicity": 2, "point": ["2*t", "1"]}])

    def test_a_number_field_is_solved_in_every_embedding(self):
        rows = self.output("solve", "-", text="x\nQQ[s]/(s^2-2)\nx^2-s").splitlines()
        self.assertEqual(rows[0], "4 solutions, 2 real")
        self.assertEqual([[round(float(each), 4) for each in row.split()] for row in rows[2:]],
                         [[-1.1892, 1.4142], [1.1892, 1.4142]])

    def test_a_trace_replays_in_other_fields(self):
        self.run_f4("learn", self.generate("complex-2-5", 32003), "--trace", "t")
        for name, prime in ("dense-2-5", 1073741827), ("complex-2-5", 0), ("mq-5-5-4294967296", 2):
            system = self.generate(name, prime)
            self.assertEqual(self.output("replay", system, "--trace", "t"),
                             self.output("basis", system))
        self.assertIn("mismatch", self.refusal("replay", self.generate("cyclic-5", 2), "--prime",
                                               "GF(4)", "--trace", "t", status=3))

    def test_operations_on_ideals(self):
        for field, minus in ("GF(7)[i]/(i^2+1)", "+6"), ("QQ[i]/(i^2+1)", "-1"):
            def run(command, body, *words):
                return self.output(command, self.write("system", f"x,y\n{field}\n{body}"), *words)

            def asked(body):
                return self.write("asked", f"x,y\n{field}\n{body}")

            header = f"x,y\n{field}\n"
            self.assertEqual(run("reduce", "i*x-y", asked("x^2+y^2,i*x")), header + "0,\ny\n")
            self.assertEqual(run("member", "x-i*y", asked("x^2+y^2,x+i*y")), "[true, false]\n")
            self.assertEqual(run("saturate", "x^2+y^2", asked("x-i*y")), header + "x+(i)*y\n")
            self.assertEqual(run("eliminate", "x^2+1,y-i*x", "--variables", "x"),
                             f"y\n{field}\ny^2{minus}\n")
            self.assertEqual(run("cofactors", "x-i*y", asked("x^2+y^2")), header + "x+(i)*y\n")
            self.assertEqual(run("check", "i*x-y,(i+1)*y^2-1"), "true\n")
            self.assertEqual(run("check", "x^2+1,x*y-i"), "false\n")
            self.assertIn(f'"dimension": 0,\n  "field": "{field}",\n  "degree": 4',
                          run("info", "x^2-i,y^2-x"))

    def test_coefficients_may_divide_and_have_high_powers(self):
        self.assertEqual(self.output("basis", "-", text="x\nGF(2^8)\nx/a-a^25500/(a^2+a)*(a+1)"),
                         "x\nGF(2)[a]/(a^8+a^4+a^3+a^2+1)\nx+1\n")
        header = "x\nGF(32003)[a]/(a^2+1)\n"
        self.assertEqual(self.output("basis", "-", text=header + "x-(a+3)^32003"),
                         header + "x+(a+32000)\n")

    def test_cofactors_stay_small_and_give_their_polynomials(self):
        source = random.Random(4)
        for field in "GF(2)[a]/(a^256+a^10+a^5+a^2+1)", "GF(3^7)", "QQ[a]/(a^8-a-1)":
            inputs = random_polynomials(source, 3, 3).split(",")
            system = self.write("system", f"x,y,z\n{field}\n{','.join(inputs)}")
            basis = self.output("basis", system)
            rows = self.output("cofactors", system, "--exact").split("\n", 2)[2].split(",")
            self.assertLess(max(map(len, rows)), 20000)
            products = [f"({left.strip()})*({right})"
                        for left, right in zip(rows, itertools.cycle(inputs))]
            sums = ",".join("+".join(products[i:i + 3]) for i in range(0, len(products), 3))
            self.assertEqual(self.output("reduce", self.write("zero", f"x,y,z\n{field}\n0"), "-",
                                         text=f"x,y,z\n{field}\n{sums}"), basis)

    def test_challenge_files(self):
        for field, rows, expected in [
                ("GF(31)", "1 2 3 4 5 6 ;\n0 0 0 0 30 0 ;",
                 "31\nx1^2+2*x1*x2+3*x2^2+4*x1+5*x2+6,30*x2"),
                ("GF(2)[x] / x^8 + x^4 + x^3 + x^2 + 1", "01 00 00 00 8a 03 ;\n0 0 1 0 0 10 ;",
                 "GF(2)[x]/(x^8+x^4+x^3+x^2+1)\nx1^2+(x^7+x^3+x)*x2+x+1,x2^2+x^4"),
                ("GF(2)", "0 1 0 0 0 1 ;\n0 0 0 0 0 0 ;", "2\nx1+1,x2+1")]:
            self.assertEqual(self.output("basis", "-", text=CHALLENGE.format(field, rows)),
                             self.output("basis", "-", text="x1,x2\n" + expected))
        for rows, cause in [("1 2 3 4 5 ;", "line 8, column 11: too few coefficients"),
                            ("1 2 3 4 5 f ;", "expected one of"),
                            ("1 2 3 4 5 6 7 ;", "expected ';' after the 6 coefficients"),
                            ("1 2 3 4 5 6 ;", "too few polynomials"),
                            ("1 2 3 4 5 6 ;" * 3, "expected nothing after the 2 polynomials")]:
            self.assertIn(cause, self.refusal("basis", "-", text=CHALLENGE.format("GF(31)", rows)))
        self.assertIn("must be in graded reverse", self.refusal(
            "basis", "-", text=CHALLENGE.format("GF(2)", "").replace("graded reverse ", "")))

    def test_refusals(self):
        for field, body, cause in [
                ("GF(2)[a]/(a^2+1)", "x", "reducible: it has the factor a+1"),
                ("QQ[a]/(a^4+2*a^2+1)", "x", "reducible: it has the factor a^2+1"),
                ("GF(2)[a]/(a^257+a^12+1)", "x", "degree 257, which must be from 1 to 256"),
                ("QQ[a]/(a^2000000000-2)", "x", "must be from 1 to 64"),
                ("GF(7)[a]/(7*a^2+3)", "x", "degree 0"),
                ("GF(2^127-1)[a]/(a^2+1)", "x", "a characteristic below 2^64"),
                ("GF(6)", "x", "6 is not a prime"),
                ("GF(3^65)", "x", "line 2, column 4: the minimal polynomial has degree 65"),
                ("GF(2^255)", "x", "no Conway polynomial"),
                ("GF(2)[x]/(x^2+x+1)", "x", "'x' is both a variable and the generator"),
                ("GF(4)", "x/(a^2+a+1)", "zero"),
                ("GF(4)", "x+0x3", "cannot be hexadecimal"),
                ("GF(4)", "x+t", "nor the generator 'a'"),
                ("QQ(i)", "x", "or a field such as GF(4) or QQ[i]/(i^2+1)"),
                ("QQ[i]", "x", "line 2, column 4: expected one generator and its minimal"),
                ("QQ[i]/(j^2+1)", "x", "must be in the generator 'i' alone"),
                ("QQ[a]/(a^2-3)", "a^2000000000", "too large to expand")]:
            self.assertIn(cause, self.refusal("basis", "-", text=f"x\n{field}\n{body}"))
        self.assertIn("no meaning in characteristic 5",
                      self.refusal("basis", "-", "--prime", 5, text="x\nGF(4)\nx"))
        self.assertIn("not possible over the extension",
                      self.refusal("solve", "-", "--parametrization", text="x\nGF(4)\nx"))
