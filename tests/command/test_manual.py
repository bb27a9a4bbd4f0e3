"""The manual's shell examples run as written, and it names everything that is public."""

import os
import re
import subprocess
from pathlib import Path

from harness import COMMAND, ROOT, CommandTest

DOCS = ROOT / "docs"


class Manual(CommandTest):
    def test_shell_examples(self):
        (self.folder / "docs").symlink_to(DOCS)
        environment = {**os.environ, "HOME": str(self.folder),
                       "PATH": f"{Path(COMMAND).parent}:{os.environ['PATH']}"}
        endings = {"solving.md": self.output("solve", DOCS / "examples/circle.ms",
                                             "--precision=32"),
                   "questions.md": "x,y\n0\nx*y\n",
                   "parameters.md": "x,y,a\n0\nx*a-y,\ny^2-a\n",
                   "fields.md": "x,y\nGF(2)[a]/(a^2+a+1)\ny^3+1,\nx+(a)*y^2\n",
                   "tutorial.md": "x,y\n32003\nx+32001*y,\ny^2+32002\n",
                   "rationals.md": self.output("basis", DOCS / "examples/katsura-5.ms")}
        for page, ending in endings.items():
            script = "".join(re.findall(r"(?s)```sh\n(.*?)```", (DOCS / page).read_text()))
            done = subprocess.run(["sh", "-ec", script], cwd=self.folder, env=environment,
                                  capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual(done.stdout[-len(ending):], ending)

    def test_commands_and_options_are_named(self):
        words = set(re.findall(r"(?m)--[a-z-]+|(?<=^  )[a-z]+", self.output("--help")))
        self.assertGreater(len(words), 30)
        for page in "f4.1", "command.md":
            text = (DOCS / page).read_text().replace("\\-", "-")
            self.assertEqual({word for word in words if word not in text}, set())

    def test_functions_are_named(self):
        headers = "".join(path.read_text() for path in (ROOT / "include" / "f4").iterdir())
        functions = set(re.findall(r"(?m)^F4_API [^(]*\b(f4_\w+)\(", headers))
        self.assertGreater(len(functions), 40)
        named = set(re.findall(r"f4_\w+", (DOCS / "api.md").read_text()))
        self.assertEqual(functions - named, set())

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *DOCS.glob("*.md")]:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
