"""The files of tests/cases. Expected bases were computed by Singular."""

from harness import CASES, CommandTest

FAULTS = {
    "characteristic-too-large": "line 2, column 1: the characteristic is too large",
    "composite-characteristic": "line 2, column 1: the characteristic 32001 is not a prime",
    "dangling-operator": "line 3, column 1: expected a number",
    "denominator-vanishes": "line 3, column 3: the denominator is zero modulo 7",
    "duplicate-variable": "line 1, column 5: variable 'x' is declared twice",
    "empty-file": "the input is empty",
    "exponent-too-large": "line 3, column 3: the exponent is too large",
    "missing-characteristic": "line 2, column 1: expected the characteristic",
    "missing-comma": "line 4, column 1: a comma is missing",
    "negative-exponent": "line 3, column 3: an exponent cannot be negative",
    "parenthesised-index-undeclared": "line 3, column 1: variable 'x(1)' is not declared",
    "power-of-ten-with-e": "line 3, column 4: this could be a variable or a power of ten",
    "unclosed-parenthesis": "line 3, column 1: this parenthesis is not closed",
    "undeclared-variable": "line 3, column 5: variable 'z' is not declared",
}

MISMATCHES = {
    "discarded-pair-matters": "round 1 (degree 3): a row that reduced to zero",
    "pivot-vanishes": "round 0 (degree 1): a",
    "term-outside-support": "round 0: polynomial 1 has a term in y",
}


class Cases(CommandTest):
    def test_good(self):
        results = sorted((CASES / "good").glob("*.gb"))
        self.assertGreater(len(results), 30)
        for result in results:
            name, order, _ = result.name.split(".")
            words = [result.with_name(name + ".ms"), "--order", order.replace("=", ":")]
            expected = result.read_text()
            with self.subTest(result.name):
                for cpu in "portable", "avx2", "avx512":
                    self.assertEqual(self.output("basis", *words, environment={"F4_CPU": cpu}),
                                     expected)
                self.assertEqual(self.output("basis", *words, "--exact"), expected)
                self.assertEqual(self.output("learn", *words, "--trace", "t"), expected)
                self.assertEqual(self.output("replay", words[0], "--trace", "t"), expected)
                self.assertEqual(self.output("basis", result, *words[1:]), expected)

    def test_bad(self):
        self.assertEqual({path.stem for path in (CASES / "bad").iterdir()}, set(FAULTS))
        for name, cause in FAULTS.items():
            self.assertIn(cause, self.refusal("basis", CASES / "bad" / f"{name}.ms"))

    def test_replay(self):
        systems = sorted((CASES / "replay").glob("*.learn.ms"))
        self.assertEqual(len(systems), 6)
        for learned in systems:
            name = learned.name.split(".")[0]
            words = [learned.with_name(name + ".replay.ms"), "--trace", "t"]
            self.run_f4("learn", learned, "--trace", "t")
            if name in MISMATCHES:
                self.assertIn(MISMATCHES[name], self.refusal("replay", *words, status=3))
            else:
                self.assertEqual(self.output("replay", *words),
                                 learned.with_name(name + ".gb").read_text())
                self.assertEqual(self.statistics("replay", *words)["zero_reductions"], 0)
