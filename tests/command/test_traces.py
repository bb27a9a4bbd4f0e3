"""Trace files, their JSON, and the paper's formulas."""

import csv
import math

from harness import CASES, ROOT, CommandTest

TRACES = CASES / "traces"


class Traces(CommandTest):
    def test_files_of_every_format_version_replay(self):
        traces = sorted(TRACES.glob("*.trace"))
        self.assertGreaterEqual(len(traces), 7)
        for trace in traces:
            name = trace.name.split(".")[0]
            self.assertEqual(self.output("replay", TRACES / f"{name}.ms", "--trace", trace),
                             (TRACES / f"{name}.gb").read_text())
            self.assertTrue(self.json("trace", trace)["rounds"][0]["gamma"])

    def test_traces_are_the_same_on_any_number_of_threads(self):
        large = 1073741827
        cases = [("noon-7", 3), ("noon-8", large), ("reimer-7", large), ("katsura-10", 3),
                 ("katsura-11", large), ("cyclic-7", 3), ("cyclic-7", large), ("eco-11", 3),
                 ("dense-2-9", large)]
        for name, prime in cases[::4 if self.is_brief else 1]:
            system = self.generate(name, prime)
            bases, traces = set(), set()
            for words in [["--threads", 1], ["--threads", 2], ["--threads", 9, "--exact"]]:
                bases.add(self.output("learn", system, "--trace", "t", *words))
                traces.add((self.folder / "t").read_bytes())
            bases.add(self.output("replay", system, "--trace", "t"))
            self.assertEqual(len(traces), 1, name)
            self.assertEqual(bases, {self.output("basis", system)})

    def test_rounds_that_need_no_guard_replay_rightly_or_not_at_all(self):
        system = self.generate("noon-8", 0)
        self.run_f4("learn", system, "--trace", "t", "--prime", 1073741827, "--leading")
        text = (self.folder / system).read_text()
        linear = self.write("linear.ms", text.replace("-11*", "-13*"))
        for prime in 32003, 65521:
            words = [linear, "--prime", prime]
            self.assertEqual(self.output("replay", *words, "--trace", "t"),
                             self.output("basis", *words))
        cubic = self.write("cubic.ms", text.replace("10*x1*x2^2", "7*x1*x2^2"))
        self.assertIn("mismatch", self.refusal("replay", cubic, "--prime", 32003, "--trace", "t",
                                               status=3))

    def test_version_1_replays_at_a_large_prime(self):
        words = [TRACES / "proved.ms", "--prime", "2^255-19"]
        self.assertEqual(self.output("replay", *words, "--trace", TRACES / "proved.v1.trace"),
                         self.output("basis", *words))
        large = self.json("trace", TRACES / "large.v2.trace")
        self.assertEqual(large["characteristic"], 2**127 - 1)

    def test_json(self):
        trace = self.json("trace", TRACES / "proved.v1.trace")
        self.assertTrue(trace["self_proving"] and all(trace["hypotheses"].values()))
        predicted = self.json("predict", "--variables", 6, "--degree", 2)
        self.assertEqual({str(each["degree"]): len(each["gamma"]) for each in trace["rounds"]},
                         predicted["basis_size_by_degree"])
        for each in trace["rounds"]:
            self.assertEqual(len(each["sigma"]["leads"]), len(each["gamma"]))
            self.assertEqual(len(each["theta"]["leads"]), len(each["theta"]["multipliers"]))
        special = self.json("trace", TRACES / "guarded.v1.trace")
        self.assertFalse(any(special["hypotheses"].values()))

    def test_guard_options(self):
        words = ["replay", CASES / "replay" / "discarded-pair-matters.replay.ms", "--trace", "t"]
        self.run_f4("learn", CASES / "replay" / "discarded-pair-matters.learn.ms", "--trace", "t")
        self.assertEqual(self.statistics(*words, "--no-guard")["certainty"], "unchecked")
        self.assertEqual(self.output(*words, "--fallback"), "x,y\n32003\n1\n")
        self.assertIn("learned under the order grevlex", self.refusal(*words, "--order", "lex"))
        self.assertIn("without --top-reduce", self.refusal(*words, "--top-reduce"))

    def test_damaged_file(self):
        whole = (TRACES / "proved.v1.trace").read_bytes()
        for data, cause in (whole[:-1], "truncated"), (whole[:99] + b"?" + whole[100:], "checksum"):
            (self.folder / "t").write_bytes(data)
            self.assertIn(cause, self.refusal("replay", TRACES / "proved.ms", "--trace", "t"))


class Predictions(CommandTest):
    def predict(self, degree, variables, omega=3):
        return self.json("predict", "--variables", variables, "--degree", degree, "--omega", omega)

    def test_sizes_match_the_engine(self):
        for degree, variables, size in (2, 12, 1463), (3, 8, 1523), (4, 6, 747), (8, 4, 396):
            predicted = self.predict(degree, variables)
            self.assertEqual(predicted["basis_size"], size)
            self.assertEqual(predicted["max_degree"], variables * (degree - 1) + 1)
            self.assertEqual(sum(predicted["hilbert_series"]), degree ** variables)
            if not self.is_brief or size < 1000:
                system = self.generate(f"dense-{degree}-{variables}", 1073741827)
                self.assertEqual(self.json("info", system)["basis_size"], size)

    def test_the_papers_table(self):
        with open(ROOT / "tests" / "cases" / "paper-cost-table.csv") as table:
            rows = [row for row in csv.DictReader(table) if int(row["variables"]) >= 10]
        self.assertEqual(len(rows), 20)
        for row in rows:
            degree, variables = int(row["degree"]), int(row["variables"])
            for omega in "3", "2.81", "2.38", "2":
                costs = self.predict(degree, variables, omega)["log2_cost"]
                self.assertLessEqual(costs["f4t"], costs["f4t_bound"])
                for key, column in [("f4t_bound", f"f4t_omega_{omega}"), ("f5", "f5"),
                                    ("lazard", f"lazard_omega_{omega}")]:
                    self.assertAlmostEqual(costs[key] / math.log2(degree) / variables,
                                           float(row[column]), delta=0.011)

    def test_constants(self):
        for degree, omega, key, value in [
                (2, 3, "e_half", 0.2616), (2, 3, "c", 0.6487), (2, 2.81, "c", 0.6743),
                (2, 3, "g", 1.4687), (2, 2.38, "g", 1.9490), (3, 2.81, "g", 1.6139),
                (2, 2, "l", 1)]:
            constants = self.predict(degree, 5, omega)["constants"]
            self.assertAlmostEqual(constants[key], value, delta=2e-4)

    def test_bad_arguments(self):
        for variables, degree, omega in (1, 2, 3), (2, 1, 3), (2, 2, 4), (2, 2, "x"), (10**9, 2, 3):
            self.refusal("predict", "--variables", variables, "--degree", degree, "--omega", omega)
