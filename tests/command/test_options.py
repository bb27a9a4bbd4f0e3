"""Options, usage errors and exit statuses."""

from harness import CommandTest

SYSTEM = "x,y\n7\nx^2-y,x*y-8\n"
BASIS = "x,y\n7\ny^2+6*x,\nx*y+6,\nx^2+6*y\n"


class Options(CommandTest):
    def test_standard_input_and_output_file(self):
        self.assertEqual(self.output("basis", "-", "-o", "out", text=SYSTEM), "")
        self.assertEqual((self.folder / "out").read_text(), BASIS)
        self.assertEqual(self.files(), ["out"])

    def test_options_go_anywhere(self):
        words = ["--threads=2", "basis", "--seed", 5, "--max-memory", "1GiB", "--timeout", "60.5"]
        self.assertEqual(self.output(*words, "--", self.write("-a", SYSTEM)), BASIS)

    def test_prime_applies_to_the_integers_as_written(self):
        self.assertIn("x*y+3,", self.output("basis", "-", "--prime", 11, text=SYSTEM))

    def test_leading(self):
        self.assertEqual(self.output("basis", "-", "--leading", text=SYSTEM),
                         "x,y\n7\ny^2,\nx*y,\nx^2\n")

    def test_statistics(self):
        figures = self.statistics("basis", "-", text=SYSTEM, environment={"F4_CPU": "portable"})
        self.assertEqual(figures["kernel"], "portable-31")
        self.assertEqual((figures["rounds"], figures["basis_size"]), (3, 3))
        self.assertGreater(figures["multiplications"], 0)
        self.assertGreater(figures["seconds"], 0)
        self.assertIn(self.statistics("solve", "-", text=SYSTEM)["certainty"],
                      ("probable", "proved"))
        self.assertEqual(self.statistics("info", "-", text=SYSTEM)["rounds"], 3)

    def test_verbose_logs_to_standard_error(self):
        done = self.run_f4("basis", "-", "-v", text=SYSTEM)
        self.assertEqual(done.stdout, BASIS)
        self.assertIn("round 1, degree 3", done.stderr)

    def test_given_primes_come_first(self):
        done = self.run_f4("learn", "-", "--trace", "t", "--primes", "32003,65521", "-v",
                           text="x,y\n0\nx^2-y,x*y-8")
        self.assertRegex(done.stderr, r", \d+ primes")
        self.assertEqual(self.json("trace", "t")["characteristic"], 32003)

    def test_a_long_input(self):
        self.assertEqual(self.output("basis", "-", text=SYSTEM + " " * 200000 + ",0"), BASIS)

    def test_help_and_version(self):
        self.assertIn("--max-memory", self.output("--help"))
        self.assertRegex(self.output("--version"), r"^f4 \d+\.\d+\.\d+\n$")

    def test_bad_usage(self):
        for words, cause in [
            ([], "usage"),
            (["factor", "-"], "unknown command"),
            (["basis"], "usage: f4 basis FILE"),
            (["basis", "-", "-"], "usage: f4 basis FILE"),
            (["basis", "-", "--fast"], "unknown option"),
            (["basis", "-", "--trace", "t"], "does not apply"),
            (["learn", "-"], "needs --trace"),
            (["basis", "-", "--prime"], "needs a value"),
            (["basis", "-", "--prime", "-7"], "whole number"),
            (["basis", "-", "--prime", "9"], "not a prime"),
            (["basis", "-", "--prime", 2**64 - 1], "not a prime"),
            (["basis", "-", "--threads", "5000"], "--threads"),
            (["basis", "-", "--timeout", "soon"], "seconds"),
            (["basis", "-", "--max-memory", "4X"], "size"),
            (["basis", "-", "--order", "elim:2"], "order 'elim:2'"),
            (["basis", "-", "-o", "--leading"], "needs a value"),
            (["basis", "-", "--exact=1"], "takes no value"),
            (["basis", "-", "--seed", "x"], "--seed takes a whole number"),
            (["basis", "-", "--degree-limit", "0"], "positive number, not '0'"),
            (["basis", "-", "--primes", "7,,11"], "separated by commas, not '7,,11'"),
            (["basis", "-", "--primes", "7,9"], "--primes: 9 is not a prime"),
            (["learn", "-", "--trace", "-"], "cannot both go to standard output"),
            (["predict", "--variables", "x", "--degree", 2], "whole number, not 'x'"),
        ]:
            self.assertIn(cause, self.refusal(*words, text=SYSTEM))
        self.assertIn("F4_CPU", self.refusal("basis", "-", environment={"F4_CPU": "sse"}))

    def test_unusable_files(self):
        self.assertIn("cannot read absent", self.refusal("basis", "absent", status=1))
        self.assertIn("cannot read", self.refusal("replay", "-", "--trace", "absent", status=1))
        self.assertIn("cannot write", self.refusal("basis", "-", "-o", "a/b", status=1))
        self.assertIn("cannot write", self.refusal("learn", "-", "--trace", "a/b", status=1))
        self.assertIn("not a trace", self.refusal("replay", "-", "--trace", "/dev/zero"))
