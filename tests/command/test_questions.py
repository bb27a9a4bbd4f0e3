"""Conditions, and points in any dimension, against planted answers and exhaustive search."""

import csv
import itertools
import random
from fractions import Fraction

from harness import CASES, CommandTest


def sign(value):
    return (value > 0) - (value < 0)


# What tells the connected components apart, and how many there are.
REGIONS = {
    "hyperbola": (lambda x, y: sign(x), 2),
    "acnode": (lambda x, y: x < 0.5, 2),
    "concentric-circles": (lambda x, y: round(x * x + y * y), 2),
    "motzkin": (lambda x, y: (round(x), round(y)), 4),
    "five-regions": (lambda x, y: (sign(x) * (x * x > 1), sign(y) * (y * y > 1)), 5),
}


def any_polynomial(chance, names, terms, degree):
    """Text that is also Python."""
    return "+".join("*".join([f"({chance.choice([-3, -2, -1, 1, 2, 3])})",
                              *chance.choices(names, k=chance.randint(0, degree))])
                    for _ in range(terms))


class Questions(CommandTest):
    def points(self, *words):
        found = self.json("solve", "--json", "--seed=1", *words)["solutions"]
        return [tuple(sum(map(Fraction, each)) / 2 if isinstance(each, list) else int(each)
                      for each in solution["point"]) for solution in found]

    def test_known_answers(self):
        for row in csv.DictReader((CASES / "questions/expected.csv").read_text().splitlines()):
            if self.is_brief and row["name"] in ("cube-10", "surface-and-86-points"):
                continue
            with self.subTest(row["name"]):
                words = CASES / "questions" / f"{row['name']}.ms", *row["flags"].split()
                count = len(self.json("solve", "--json", *words)["solutions"])
                self.assertTrue(int(row["least"]) <= count <= int(row["most"] or count), count)
                if row["name"] in REGIONS:
                    region, regions = REGIONS[row["name"]]
                    self.assertEqual(len({region(*each) for each in self.points(*words)}), regions)

    def test_small_fields_by_exhaustive_search(self):
        chance = random.Random(1)
        for _ in range(10 if self.is_brief else 40):
            prime = chance.choice([2, 3, 5, 7, 13, 29])
            equations = [any_polynomial(chance, "xyz", 4, 3) for _ in range(chance.randint(1, 3))]
            divisor = any_polynomial(chance, "xyz", 2, 2)
            values = eval(f"lambda x, y, z: [{divisor}, {','.join(equations)}]")
            expected = [point for point in itertools.product(range(prime), repeat=3)
                        for nonzero, *zeros in [[each % prime for each in values(*point)]]
                        if nonzero and not any(zeros)]
            words = "-e", f"{','.join(equations)}, {divisor} != 0", "--variables=x,y,z"
            with self.subTest(words, prime=prime):
                self.assertEqual(sorted(self.points(*words, "--prime", prime, "--in-field")),
                                 expected)
                sample = self.points(*words, "--prime", prime, "--sample")
                self.assertEqual(len(set(sample) & set(expected)), min(1, len(expected)))
                self.assertLessEqual(len(sample), 1)

    def test_each_planted_disc_and_circle_has_a_sample(self):
        chance = random.Random(2)
        for relation in "=", "<", "<=":
            centres = chance.sample(list(itertools.product(range(-6, 7, 3), repeat=2)), 2)
            product = "*".join(f"((x-({a}))^2+(y-({b}))^2-1)" for a, b in centres)
            distances = [min(((x - a) ** 2 + (y - b) ** 2, (a, b)) for a, b in centres)
                         for x, y in self.points("--sample", "-e", f"{product} {relation} 0")]
            self.assertEqual({centre for _, centre in distances}, set(centres))
            for square, _ in distances:
                self.assertTrue(abs(square - 1) < 1e-15 if relation == "=" else square < 1 + 1e-15)

    def test_signs_are_exact_on_planted_points(self):
        chance = random.Random(3)
        grid = "x*(x^2-1)*(x-2), y*(y^2-1)*(y+2)"
        for relation in ["!=", "<", "<=", ">", ">="] * 2:
            top, bottom = (any_polynomial(chance, "xy", 3, 2) + "+x^3" for _ in range(2))
            holds = eval(f"lambda x, y: ({bottom}) and ({top}) * ({bottom}) {relation} 0"
                         .replace("^", "**"))
            self.assertEqual(self.points("-e", f"{grid}, ({top})/({bottom}) {relation} 0"),
                             [each for each in itertools.product(range(-1, 3), range(-2, 2))
                              if holds(*each)])

    def test_a_system_that_factors_keeps_its_multiplicities(self):
        factors = "{0}^2*({0}-1)*({0}^2-2)*({0}^2+1)"
        result = self.json("solve", "--json", "-e", ",".join(map(factors.format, "xyz")))
        self.assertEqual((result["degree"], result["distinct"]), (343, 216))
        self.assertEqual([each["multiplicity"] for each in result["solutions"]],
                         [a * b * c for a, b, c in itertools.product([1, 2, 1, 1], repeat=3)])

    def test_isolated_points_have_their_multiplicities(self):
        result = self.json("solve", "--json", "--isolated", "-e", "y*(x-1)^2, y^2*(y-3)^3")
        self.assertEqual((result["dimension"], result["degree"], result["distinct"]), (1, 6, 1))

    def test_what_divides_is_not_zero_even_if_it_cancels(self):
        for text in "x^2/x", "1/(1/x)", "x*(1/x)^0", "x+1/x-1/x":
            self.assertEqual(self.points("-e", text), [], text)

    def test_conditions_hold_in_every_command(self):
        system = self.write("system", "x,y\n101\nx*y, x*(x-2), x != 0")
        basis = "x,y\n101\ny,\nx+99\n"
        for words in ["basis"], ["learn", "--trace=T"], ["replay", "--trace=T"], ["radical"]:
            self.assertEqual(self.output(*words, system), basis)
        self.assertEqual(self.output("eliminate", system, "--variables=x"), "y\n101\ny\n")
        self.assertEqual(self.output("reduce", system, self.write("f", "x,y\n101\nx+y")),
                         "x,y\n101\n2\n")

    def test_a_replay_with_conditions_heeds_its_options(self):
        system = "-e", "x*y-y^3, x^2*y-2*y^2, y != 0"
        basis = self.output("learn", "--trace=T", *system)
        self.assertIn("not lex", self.refusal("replay", "--trace=T", "--order=lex", *system))
        self.output("learn", "--trace=T", "-e", "t*x-1, x*y, t*y")
        self.refusal("replay", "--trace=T", *system, status=3)
        self.assertEqual(self.output("replay", "--trace=T", "--fallback", *system), basis)

    def test_components_that_split_over_an_extension_have_only_singular_points(self):
        for field, text, points in [
            (1019, "x^2+1, y*z=w", []), (32003, "x^4+y^4, x*z*w=1", []),
            (103, "x^3-2+0*y*z*w", []), (2 ** 127 - 1, "(x-1)^2+y^2", [(1, 0)]),
            ("GF(43^3)", "x^2+1+0*y", []),
        ]:
            self.assertEqual(self.points("--in-field", "--exact", "--prime", field, "-e", text),
                             points)

    def test_refusals_name_their_cause(self):
        for words, cause in {
            ("solve", "-e", "sin(t)"): "sin", ("solve", "-e", "x-pi"): "pi",
            ("solve", "-e", "x^2+I"): "I could be", ("basis", "-e", "x>0"): "inequality",
            ("solve", "--complex", "-e", "x^2=1, x>0"): "inequality",
            ("solve", "--prime=7", "-e", "x^2=1, x>0"): "inequality",
            ("solve", "--in-field", "-e", "x"): "finite field",
            ("solve", "--parametrization", "-e", "x^2=2, x>0"): "inequality",
            ("solve", "-e", "0<x and x<1"): "'and' is no operator",
            ("solve", "-e", "x>0 y>0"): "a second inequality",
            ("syzygies", "-e", "x/a, y"): "denominators",
            ("cofactors", "-e", "x, z!=0"): "conditions",
            ("lift", self.write("image", "x,y\n101\nx*y, x!=0\n")): "image 1 has conditions",
        }.items():
            self.assertIn(cause, self.refusal(*words))
        self.assertEqual(self.points("-e", "pi-3", "--variables=pi"), [(3,)])
        self.assertIn("--sample", self.output("solve", "-e", "x*y"))
