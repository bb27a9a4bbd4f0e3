"""The commands about ideals."""

from harness import CommandTest

CURVE = "t,x,y\n0\nx-t^2,y-t^3\n"
POINTS = "x,y\n7\nx^2-y,x*y-1\n"


class Ideals(CommandTest):
    def test_parameters(self):
        text = "a,x,y\n0\na*x-y, x*y-1"
        self.assertEqual(self.output("basis", "-", "--parameters", "a", "--order=lex", text=text),
                         "x,y,a\n0\ny^2-a,\nx*a-y\n")
        words = ["eliminate", "-", "--parameters=a", "--variables=y"]
        self.assertEqual(self.output(*words, text=text), "x,a\n0\nx^2*a-1\n")
        info = self.json("info", "-", "--parameters", "a", text=text)
        self.assertEqual((info["variables"], info["dimension"], info["degree"]), (2, 0, 2))
        self.assertIn("names from the file",
                      self.refusal("basis", "-", "--parameters", "b", text=text))

    def test_reduce_and_member(self):
        files = self.write("a", POINTS), self.write("b", "x,y\n7\n3*x^4,y^3-1,0\n")
        self.assertEqual(self.output("reduce", *files), "x,y\n7\n3*x,\n0,\n0\n")
        self.assertEqual(self.output("reduce", *files, "--order", "lex"), "x,y\n7\n3*y^2,\n0,\n0\n")
        self.assertEqual(self.json("member", *files), [False, True, True])

    def test_check(self):
        self.assertIs(self.json("check", "-", text=POINTS), False)
        self.assertIs(self.json("check", "-", text=self.output("basis", "-", text=POINTS)), True)

    def test_info(self):
        keys = "dimension", "degree", "basis_size", "hilbert_numerator"
        for text, expected in [
                (POINTS, [0, 3, 3, [1, 0, -3, 2]]),
                (CURVE, [1, 3, 3, [1, 0, -3, 2]]),
                ("x,y\n7\n1\n", [-1, 0, 1, [0]]),
                ("x,y\n7\n0\n", [2, 1, 0, [1]]),
                ("x,y,z\n7\nx^700000000,y^700000000,z^700000000\n", [0, 7**3 * 10**24, 3, None])]:
            found = self.json("info", "-", text=text)
            self.assertEqual([found[key] for key in keys], expected)
        found = self.json("info", "-", "--order", "lex", "--monomials", text=POINTS)
        self.assertEqual((found["basis_size"], found["standard_monomials"]), (2, ["1", "y", "y^2"]))
        self.assertIn("positive dimension", self.refusal("info", "-", "--monomials", text=CURVE))

    def test_eliminate(self):
        for variables in "1", "t":
            self.assertEqual(self.output("eliminate", "-", "--variables", variables, text=CURVE),
                             "x,y\n0\nx^3-y^2\n")
        self.assertEqual(self.output("eliminate", "-", "--variables", "y, t", text=CURVE),
                         "x\n0\n0\n")
        self.assertIn("'w'", self.refusal("eliminate", "-", "--variables", "t,w", text=CURVE))
        self.assertIn("must remain", self.refusal("eliminate", "-", "--variables", 9, text=CURVE))

    def test_saturate(self):
        files = self.write("a", "x,y\n0\nx^2*y,x*y^2-x\n"), self.write("b", "x\n0\nx\n")
        self.assertEqual(self.output("saturate", *files), "x,y\n0\n1\n")
        self.write("b", "y\n0\ny\n")
        self.assertEqual(self.output("saturate", *files), "x,y\n0\nx^2,\nx*y^2-x\n")

    def test_cofactors_multiply_out(self):
        inputs = POINTS.split("\n")[2].split(",")
        entries = self.output("cofactors", "-", text=POINTS).split("\n", 2)[2].split(",")
        rows = [f"({entries[i]})*({inputs[0]})+({entries[i + 1]})*({inputs[1]})" for i in (0, 2, 4)]
        products = self.write("products", "x,y\n7\n" + ",".join(rows))
        self.assertEqual(self.output("reduce", self.write("zero", "x,y\n7\n0"), products),
                         self.output("basis", "-", text=POINTS))

    def test_degree_limit(self):
        self.assertEqual(self.output("basis", "-", "--degree-limit", 2, text=POINTS),
                         "x,y\n7\nx*y+6,\nx^2+6*y\n# truncated by a degree limit\n")
        figures = self.statistics("basis", "-", "--degree-limit", 9, text=POINTS)
        self.assertFalse(figures["truncated"])
