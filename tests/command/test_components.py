"""Minimal primes, radicals, intersections, quotients and syzygies of planted ideals."""

import itertools
import random

from harness import CommandTest


def planted_prime(chance):
    """A graph over some of the variables, one of which may be a square root of -1."""
    names = chance.sample("wxyz", 4)
    bound = chance.randint(1, 3)
    free = names[bound:]
    graph = [f"{name}+{chance.randint(1, 9)}*{chance.choice(free)}*{chance.choice([*free, '1'])}"
             f"-{chance.randint(0, 3)}" for name in names[:bound]]
    return graph + [f"{free[0]}^2+1"] * (chance.random() < 0.4)


def product(*ideals):
    return ["*".join(f"({each})" for each in factors) for factors in itertools.product(*ideals)]


def body(text):
    return text.split("\n", 2)[2].replace(",", "").split()


class Components(CommandTest):
    def ask(self, command, field, *ideals):
        files = [self.write(f"ideal{index}", f"w,x,y,z\n{field}\n{','.join(ideal)}")
                 for index, ideal in enumerate(ideals)]
        return body(self.output(command, *files, "--seed=1"))

    def components(self, *words):
        found = self.json("decompose", "--json", *words)["components"]
        dimensions = [each["dimension"] for each in found]
        self.assertEqual(dimensions, sorted(dimensions, reverse=True))
        return sorted(each["basis"] for each in found)

    def test_products_and_intersections_of_planted_primes(self):
        chance = random.Random(1)
        for field in [0, 32003, 2 ** 127 - 1, 103] * (1 if self.is_brief else 4):
            primes = [self.ask("basis", field, planted_prime(chance)) for _ in range(3)]
            minimal = [one for one in primes if all(
                one is other or set(self.ask("reduce", field, one, other)) != {"0"}
                for other in primes)]
            meet = primes[0]
            for other in primes[1:]:
                meet = self.ask("intersect", field, meet, other)
            with self.subTest(primes, field=field):
                for ideal in meet, product(*primes), product(primes[0], *primes):
                    self.assertEqual(self.ask("radical", field, ideal), meet)
                    self.assertEqual(self.components("ideal0"), sorted(minimal))
                pair = self.ask("intersect", field, minimal[0], minimal[-1])
                self.assertEqual(self.ask("quotient", field, pair, minimal[0]),
                                 minimal[-1] if len(minimal) > 1 else ["1"])

    def test_no_generator_need_factor(self):
        self.assertEqual(self.components("-e", "x^2-2, y^2-2"),
                         [["x+y", "y^2-2"], ["x-y", "y^2-2"]])
        self.assertEqual(len(self.components("-e", "x^2-t, y^2-t")), 2)
        self.assertEqual(len(self.components("-e", "x^2-t, y^2-t-1")), 1)

    def test_the_field_decides(self):
        for field, count in {0: 1, 5: 2, 7: 1, 2: 1, "GF(49)": 2, "QQ[i]/(i^2+1)": 2}.items():
            self.assertEqual(len(self.components("-e", "x^2+y^2", "--prime", field)), count, field)

    def test_parameters_are_units(self):
        self.assertEqual(self.components("--parameters=a", "-e", "a*(x^2-a^2)*(x^2-a)^2"),
                         [["x+a"], ["x-a"], ["x^2-a"]])

    def test_a_field_with_no_generator_is_refused(self):
        self.assertIn("characteristic 2 is too small", self.refusal(
            "decompose", "--prime=2", "--parameters=a,b", "-e", "x^2-a, y^2-b", status=1))

    def test_the_zero_and_unit_ideals(self):
        self.assertEqual(self.components("-e", "x, x-1"), [])
        self.assertEqual(self.ask("radical", 0, ["1"]), ["1"])
        whole, = self.json("decompose", "--json", "-e", "x-x")["components"]
        self.assertEqual(whole["dimension"], 1)

    def test_syzygies_are_relations_and_generate_the_quotients(self):
        chance = random.Random(2)
        for field in [0, 32003, 2] * (1 if self.is_brief else 3):
            ideal = product(planted_prime(chance), planted_prime(chance)[:2])[:4] + ["x*y*z"]
            flat = self.ask("syzygies", field, ideal)
            rows = [flat[i:i + len(ideal)] for i in range(0, len(flat), len(ideal))]
            sums = ["+".join(f"({a})*({b})" for a, b in zip(row, ideal)) for row in rows]
            self.assertEqual(self.ask("basis", field, sums), self.ask("basis", field, ["0"]))
            for k, each in enumerate(ideal):
                self.assertEqual(self.ask("basis", field, [row[k] for row in rows]),
                                 self.ask("quotient", field, ideal[:k] + ideal[k + 1:], [each]))
