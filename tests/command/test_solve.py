"""The solve command. The counts in cases/solve are Singular's."""

import csv
import itertools
import json
import math
import random
from fractions import Fraction

from harness import CASES, ROOT, CommandTest


def multiply(left, right):
    product = [0] * (len(left) + len(right) - 1)
    for (i, a), (j, b) in itertools.product(enumerate(left), enumerate(right)):
        product[i + j] += a * b
    return product


class Residue:
    """A polynomial in T modulo w, over Q or GF(p)."""

    def __init__(self, coefficients, minimal, prime):
        rest = list(coefficients) + [0] * len(minimal)
        while len(rest) >= len(minimal):
            top = rest.pop() % prime if prime else rest.pop()
            for k, value in enumerate(minimal[:-1] if top else []):
                rest[len(rest) - len(minimal) + 1 + k] -= top * value
        self.values = [c % prime for c in rest] if prime else rest
        self.ring = minimal, prime

    def __mul__(self, other):
        return Residue(multiply(self.values, other.values), *self.ring)


def terms_of(text):
    """From the canonical text: per polynomial, pairs of a coefficient and a list of factors."""
    for line in text.split("\n", 2)[2].split(","):
        terms = []
        for term in line.strip().replace("-", "+-").lstrip("+").split("+"):
            parts = term.lstrip("-").split("*")
            value = Fraction(parts.pop(0)) if parts[0][0].isdigit() else 1
            powers = [(part.split("^") + ["1"])[:2] for part in parts]
            terms.append((-value if term[0] == "-" else value,
                          [name for name, exponent in powers for _ in range(int(exponent))]))
        yield terms


class Solve(CommandTest):
    def check_boxes(self, result, bits):
        points = [[[[Fraction(end) for end in part] for part in
                    (each if isinstance(each[0], list) else [each])] for each in solution["point"]]
                  for solution in result["solutions"]]
        for coordinate in itertools.chain(*points):
            least = sum(min(a * a, b * b) for a, b in coordinate if a * b > 0)
            for low, high in coordinate:
                self.assertTrue(0 <= high - low and (high - low) ** 2 * 4 ** bits <= least)
        for one, other in itertools.combinations(points, 2):
            self.assertTrue(any(a[1] < b[0] or b[1] < a[0] for a, b in
                                zip(itertools.chain(*one), itertools.chain(*other))))
        return points

    def check_parametrization(self, path, result):
        prime, given = result["characteristic"], result["parametrization"]
        number = int if prime else Fraction
        minimal = [number(c) for c in given["minimal"]]
        self.assertEqual(len(minimal) - 1, result["distinct"])
        slope = Residue([k * c for k, c in enumerate(minimal)][1:], minimal, prime)
        values = {name: Residue(map(number, numerator), minimal, prime)
                  for name, numerator in zip(result["variables"], given["numerators"])}
        zero = self.write("zero", f"{','.join(values)}\n{prime}\n0\n")
        for terms in terms_of(self.output("reduce", zero, path)):
            degree = max(len(factors) for _, factors in terms)
            total = [0] * len(minimal)
            for value, factors in terms:
                product = math.prod([values[name] for name in factors] +
                                    [slope] * (degree - len(factors)),
                                    start=Residue([number(value)], minimal, prime))
                total = [a + b for a, b in zip(total, product.values)]
            self.assertFalse(any(Residue(total, minimal, prime).values))

    def test_cases(self):
        rows = list(csv.DictReader((CASES / "solve" / "expected.csv").read_text().splitlines()))
        self.assertEqual(len(rows), 13)
        for row in rows:
            path = CASES / "solve" / f"{row['name']}.ms"
            with self.subTest(row["name"]):
                result = self.json("solve", path, "--json", "--exact")
                found = result["solutions"]
                self.assertEqual([result[key] for key in ("dimension", "degree", "distinct")] +
                                 [found if found is None else len(found)],
                                 [int(text) if text else None for text in list(row.values())[1:]])
                self.assertEqual(result["certainty"], "proved")
                if result["dimension"] == 0 and "no-separating" not in row["name"]:
                    self.check_parametrization(
                        path, self.json("solve", path, "--json", "--parametrization"))
                if result["dimension"] == 0 and not result["characteristic"]:
                    self.check_boxes(result, 64)
                    whole = self.json("solve", path, "--json", "--complex", "--precision", 100)
                    self.assertEqual(len(self.check_boxes(whole, 100)), whole["distinct"])
                    self.assertEqual(sum(each["multiplicity"] for each in whole["solutions"]),
                                     whole["degree"])

    def test_planted_solutions(self):
        """A product of roots in each of three coordinates that a triangular map then mixes."""
        source = random.Random(1)
        for trial in range(8 if self.is_brief else 40):
            a, b, c = (source.randint(-2, 2) for _ in range(3))
            equations, roots = [], []
            for form in "x", f"(y-({a})*x^2)", f"(z-({b})*x*y-({c})*x)":
                rationals = {Fraction(source.randint(-4, 4), source.choice([1, 3, 10 ** 25])):
                             source.choice([1, 1, 1, 2, 3]) for _ in range(source.randint(1, 2))}
                square = source.choice([None, 2, 3, -1])
                equations.append("*".join([f"({form}-({r}))^{m}" for r, m in rationals.items()] +
                                          [f"({form}^2-({square}))"] * (square is not None)))
                root = Fraction(math.isqrt(max(square or 0, 0) << 2000), 1 << 1000)
                roots.append(list(rationals.items()) + [(root, 1), (-root, 1)] * (root > 0))
            path = self.write("system", "x,y,z\n0\n" + ",".join(equations))
            result = self.json("solve", path, "--json", "--precision", 70, "--threads",
                               1 + trial % 2)
            boxes = self.check_boxes(result, 70)
            self.assertEqual(len(boxes), math.prod(map(len, roots)))
            slack, places = Fraction(1, 1 << 900), []
            for (x, m), (u, n), (v, k) in itertools.product(*roots):
                y = u + a * x * x
                point = [x, y, v + b * x * y + c * x]
                [index] = [i for i, box in enumerate(boxes) if all(
                    low - slack <= value <= high + slack
                    for value, [(low, high)] in zip(point, box))]
                # Beyond the slack, what is rational here has a far shorter denominator.
                rounded = [value.limit_denominator(1 << 400) for value in point]
                self.assertEqual([low if low == high else None for [(low, high)] in boxes[index]],
                                 [short if abs(short - value) < slack else None
                                  for short, value in zip(rounded, point)])
                places.append(([round(value / slack) for value in rounded], index))
                self.assertEqual(result["solutions"][index]["multiplicity"], m * n * k)
            self.assertEqual([index for _, index in sorted(places)], list(range(len(boxes))))

    def rows(self, equations, *words):
        table = self.output("solve", "-", *words, text="x,y\n0\n" + equations)
        return [line.split() for line in table.splitlines()[2:]]

    def test_close_values_are_told_from_equal_ones(self):
        """Each row is known by the square of its y, with the sign."""
        for equations, expected in [
            ("y^2-2,x-1+y/10^40", [2, -2]),
            ("y^2-2,x^2-3", [-2, 2, -2, 2]),
            ("y^2-2,(x+y/10^90)^2-3", [2, -2, 2, -2]),
            ("(y^2-2)*(y^2-5),(x+(y^2-2)/10^90)^2-3", [-5, 5, -2, 2] * 2),
            ("(y^2-2)*(y^2-5),3*x-1+(y^2-2)*y/10^90", [5, -2, 2, -5]),
            ("(y^2-2)*(y+3),x-1+(y+3)/10^90", [2, -2, -9]),
            ("(y^2-2)*(y-3),x-1", [-2, 2, 9]),
        ]:
            for words in ["--precision", 1], ["--complex", "--threads", 2]:
                with self.subTest(equations):
                    found = [float(y) for _, y in self.rows(equations, *words)]
                    self.assertEqual([round(y * abs(y)) for y in found], expected)

    def test_complex_solutions_are_in_order(self):
        for equations, expected in [
            ("x^2+2*x+2,y^2+4", [(x, y) for x in (-1 - 1j, -1 + 1j) for y in (-2j, 2j)]),
            ("y^2-4,(x+y/10^60)^2+1", [(-1j, 2), (1j, 2), (-1j, -2), (1j, -2)]),
            # The widest real part overlaps both others, which must not tie them.
            ("((x-1)^2+4)*((x-2)^2+1)*((x-3/2)^2+10^60)*(x-5),y",
             [(x, 0) for x in (5, 1 - 2j, 1 + 2j, 1.5 - 1e30j, 1.5 + 1e30j, 2 - 1j, 2 + 1j)]),
        ]:
            found = [[complex(cell.replace("i", "j")) for cell in row]
                     for row in self.rows(equations, "--complex")]
            self.assertEqual([(complex(round(x.real, 9), x.imag), y) for x, y in found], expected)

    def test_symmetric_solutions_are_in_order(self):
        """Each of the 70 solutions of cyclic-5 shares coordinates with others."""
        cyclic = ",".join("+".join("*".join(("abcde" * 2)[i:i + k]) for i in range(5))
                          for k in range(1, 5))
        result = self.json("solve", self.write("system", f"a,b,c,d,e\n0\n{cyclic},a*b*c*d*e-1"),
                           "--json", "--complex")
        keys = [[round(float(low), 9) for low, _ in itertools.chain(*point)]
                for point in self.check_boxes(result, 64)]
        self.assertEqual(len(keys), 70)
        self.assertEqual(keys, sorted(keys, key=lambda key: (any(key[1::2]), key)))

    def test_close_solutions_print_differently(self):
        for sign, digits in itertools.product("+-", range(7, 14)):
            rows = self.rows(f"(x^2{sign}2)*(x^2{sign}2+3/10^{digits}),y", "--complex",
                             "--precision", 32)
            self.assertEqual(len({complex(x.replace("i", "j")) for x, _ in rows}), 4)

    def test_rational_coordinates_are_exact(self):
        large = Fraction(7 ** 400, 3 ** 500)
        for equations, expected in [
            ("x^2-2,y-1", [1, 1]),
            ("x^2+2,3^50*y-1", [Fraction(1, 3 ** 50)] * 2),
            ("x^2-2,y-1-x/10^40", [None] * 2),
            ("(x^2-2)*(x^2-3),y-x^2*7^400/3^500", [3 * large, 2 * large, 2 * large, 3 * large]),
            # Modulo every prime one of 2, 3 and 6 is a square.
            ("x^2-5,(y^2-2)*(y^2-3)*(y^2-6)*(y-7^400/3^500)", ([None] * 6 + [large]) * 2),
            ("x^2-5,y^3-7^900*y", [-7 ** 450, 0, 7 ** 450] * 2),
            ("x^2-5,y^3-7^901*y", [None, 0, None] * 2),
        ]:
            with self.subTest(equations):
                self.assertEqual([None if "." in y else Fraction(y)
                                  for _, y in self.rows(equations, "--complex")], expected)

    def test_the_table(self):
        self.assertEqual(self.output("solve", "-", text="x,α\n0\n(x^2-2)*(2x+1)^2,α*x\n"),
                         "3 solutions (4 with multiplicity), 3 real\n"
                         " x                       α   multiplicity\n"
                         "-1.4142135623730950488   0\n"
                         "-1/2                     0   2\n"
                         " 1.4142135623730950488   0\n")
        self.assertEqual(self.output("solve", "-", "--parametrization", text="x\n7\nx^2-2\n"),
                         "2 solutions, 2 in GF(7)\n x\n 3\n 4\n\nT = x\nw = T^2+5\nx = (4)/w'\n")
        self.assertEqual(self.output("solve", "-", text="x\n0\nx,x-1"), "no solution\n")
        self.assertIn("dimension is 1", self.output("solve", CASES / "solve" / "a-curve.ms"))

    def test_a_trace_serves_its_family(self):
        self.run_f4("learn", "-", "--trace", "t", text="x,y\n32003\nx^2+y^2-77,x*y-12345")
        other, special = "x,y\n0\nx^2+y^2-5,x*y-2", "x,y\n0\ny^2-1,x*y-2"
        self.assertEqual(self.output("solve", "-", "--trace", "t", text=other),
                         self.output("solve", "-", text=other))
        self.assertIn("mismatch", self.refusal("solve", "-", "--trace", "t", text=special,
                                               status=3))
        self.assertEqual(self.output("solve", "-", "--trace", "t", "--fallback", text=special),
                         self.output("solve", "-", text=special))

    def test_parametrizations_are_lifted(self):
        primes = [2147483629, 2147483587, 2147483579, 2147483563, 2147483549, 2147483543,
                  2147483497, 2147483489, 2147483477, 2147483423]
        words = ["--json", "--parametrization"]
        for path in CASES / "solve/mixed-multiplicities.ms", ROOT / "docs/examples/katsura-5.ms":
            images = [self.write(str(p), self.output("solve", path, "--prime", p, *words))
                      for p in primes]
            self.assertEqual(self.output("lift", *images, *words),
                             self.output("solve", path, *words))
        self.assertIn("more primes", self.refusal("lift", *images[:2], status=3))
        whole = (self.folder / images[0]).read_text()
        done = self.run_f4("lift", self.write("cut", whole[:-9]), *images[1:],
                           self.write("again", json.dumps(json.loads(whole), sort_keys=True)))
        self.assertEqual(done.stdout, self.output("solve", path))
        self.assertIn("cut: the image is truncated", done.stderr)
        for old, new, cause in [('"minimal"', '"other"', 'lacks "minimal"'),
                                ('"distinct": 16', '"distinct": 15', "expected ']'"),
                                ('"distinct": 16', '"distinct": 17', "within range"),
                                ('"distinct": 16', '"distinct": 0', "at least one solution"),
                                ('"minimal"', '"mini\\mal"', "has no backslash"),
                                ('"minimal": ["', f'"minimal": ["1/{primes[0]}", "', "denominator"),
                                ('"1"],\n    "numerators"', '"2"],\n    "numerators"', "monic"),
                                ("\n}\n", "\n}\n0", "nothing after the object"),
                                ('"form": ["0"', '"form": ["x"', "expected a whole number")]:
            self.assertIn(cause, self.refusal("lift", self.write("bad", whole.replace(old, new))))
        basis = self.write("basis", self.output("basis", path, "--prime", primes[0]))
        self.assertIn("some images are bases", self.refusal("lift", basis, *images))
        self.assertIn("--leading does not apply", self.refusal("lift", *images, "--leading"))
        self.assertIn("--json does not apply", self.refusal("lift", basis, "--json"))
