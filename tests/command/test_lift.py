"""Lifting from images, and the recipe of docs/examples/lift.sh."""

import os
import subprocess
from pathlib import Path

from harness import COMMAND, ROOT, CommandTest

EXAMPLES = ROOT / "docs" / "examples"
SYSTEM = EXAMPLES / "katsura-5.ms"
PRIMES = [2147483647, 2147483629, 2147483587, 2147483579, 2147483563, 2147483549, 2147483543,
          2147483497]

# Stands in for f4. At the prime in VICTIM it is killed outright, halfway through its output.
SABOTEUR = """#!/bin/sh
case "$*" in
replay*"--prime $VICTIM "*)
    for last; do :; done
    "$F4_COMMAND" "$@" -o /dev/stdout | head -c 300 >"$last.Ab12Cd.tmp"
    kill -KILL $$ ;;
esac
echo "$*" >>calls
exec "$F4_COMMAND" "$@"
"""


class Lift(CommandTest):
    def setUp(self):
        super().setUp()
        self.expected = self.output("basis", SYSTEM)

    def images(self, *options, system=SYSTEM):
        return [self.write(str(prime), self.output("basis", system, "--prime", prime, *options))
                for prime in PRIMES]

    def test_too_few_and_repeated_primes(self):
        images = self.images()
        self.assertIn("more primes", self.refusal("lift", *images[:2] * 5, status=3))
        self.assertEqual(self.output("lift", *images, *images), self.expected)

    def test_an_image_of_another_system_is_outvoted(self):
        images = self.images()
        stray = self.write("stray", "x1,x2,x3,x4,x5\n7\n1\n")
        done = self.run_f4("lift", stray, *images)
        self.assertEqual(done.stdout, self.expected)
        self.assertIn("stray: the image repeats a prime or disagrees", done.stderr)

    def test_truncated_images_never_count(self):
        first, *others = self.images()
        whole = (self.folder / first).read_text()
        ends = [i + 1 for i, character in enumerate(whole[:-1]) if character == "\n"]
        for size in [0, 5, len(whole) - 2, len(whole) - 1, *ends[:3], ends[-1]]:
            done = self.run_f4("lift", self.write("cut", whole[:size]), *others)
            self.assertEqual(done.stdout, self.expected)
            self.assertIn("cut: the image is truncated", done.stderr)

    def test_the_order_must_be_given(self):
        for text in "x,y\n0\ny^3-2,\nx-3*y^2\n", "x,y,z\n0\ny+z^2,\nx+z^3\n":
            images = self.images("--order", "lex", system=self.write("system", text))
            self.assertIn("not a reduced basis under the order", self.refusal("lift", *images))
            self.assertEqual(self.output("lift", *images, "--order", "lex"), text)

    def test_images_of_no_groebner_basis_are_refused(self):
        def images(polynomials):
            return [self.write(str(prime), f"x,y\n{prime}\n{polynomials}\n") for prime in PRIMES]

        self.assertIn("not those of a Gröbner basis",
                      self.refusal("lift", *images("x*y-1,\nx^2-y")))
        basis = "y^2-x,\nx*y-1,\nx^2-y"
        self.assertEqual(self.output("lift", *images(basis)), f"x,y\n0\n{basis}\n")

    def test_coefficients_need_no_room_for_a_common_denominator(self):
        text = "x,y\n0\nx+7^50*y+1/5^60\n"
        images = [self.write(str(k), self.output("basis", "-", "--prime", prime, text=text))
                  for k, prime in enumerate(["2*11^75+12697", "3*11^75+12596"])]
        self.assertEqual(self.output("lift", *images), f"x,y\n0\nx+{7**50}*y+1/{5**60}\n")

    def test_the_image_at_fault_is_named(self):
        images = self.write("good", "x\n7\nx+1\n"), self.write("bad", "x\n11\n2*x+1\n")
        self.assertIn("bad: image 2 is not a reduced", self.refusal("lift", *images))

    def test_a_degree_limit_stays_marked(self):
        lifted = self.output("lift", *self.images("--degree-limit", 2))
        self.assertEqual(lifted, self.output("basis", SYSTEM, "--degree-limit", 2))
        self.assertIn("# truncated", lifted)

    def test_an_unchecked_image_stays_unchecked(self):
        system = ROOT / "docs" / "examples" / "cyclic-4.ms"
        self.run_f4("learn", system, "--trace", "t")
        images = self.images(system=system)
        self.assertEqual(self.statistics("lift", *images)["certainty"], "probable")
        self.run_f4("replay", system, "--trace", "t", "--no-guard", "--prime", PRIMES[3],
                    "-o", images[3])
        self.assertEqual(self.statistics("lift", *images)["certainty"], "unchecked")
        self.assertEqual(self.output("lift", *images), self.output("basis", system, "--prime", 0) +
                         "# unchecked: replayed without the guard\n")

    def recipe(self, primes, victim=0):
        self.write("primes", "".join(f"{prime}\n" for prime in primes))
        self.write("calls", "")
        environment = {**os.environ, "VICTIM": str(victim), "HOME": str(self.folder),
                       "PATH": f"{self.folder}:{os.environ['PATH']}", "F4_COMMAND": COMMAND}
        done = subprocess.run([EXAMPLES / "lift.sh", SYSTEM, "primes", "my images"], text=True,
                              cwd=self.folder, env=environment, capture_output=True)
        return done, (self.folder / "calls").read_text().count("replay ")

    def test_the_recipe_resumes_after_a_worker_is_killed(self):
        Path(self.folder / self.write("f4", SABOTEUR)).chmod(0o755)
        done, replays = self.recipe(PRIMES[:2], victim=PRIMES[1])
        self.assertEqual((done.returncode, done.stdout, replays), (3, "", 1), done.stderr)
        done, replays = self.recipe(PRIMES)
        self.assertEqual((done.returncode, done.stdout, replays), (0, self.expected, 7))
