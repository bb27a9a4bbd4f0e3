"""Runs the f4 command that the variable F4_COMMAND names."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

COMMAND = os.environ["F4_COMMAND"]
ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"


class CommandTest(unittest.TestCase):
    is_brief = float(os.environ.get("F4_TEST_SCALE", 1)) < 1

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_f4(self, *words, status=0, text=None, environment=None):
        done = subprocess.run(
            [COMMAND, *map(str, words)], input=text or "", capture_output=True, encoding="utf-8",
            cwd=self.folder, env={**os.environ, **(environment or {})})
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def output(self, *words, **options):
        return self.run_f4(*words, **options).stdout

    def json(self, *words, **options):
        return json.loads(self.output(*words, **options))

    def refusal(self, *words, status=2, **options):
        done = self.run_f4(*words, status=status, **options)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def statistics(self, *words, **options):
        self.run_f4(*words, "--stats", "stats.json", **options)
        return json.loads((self.folder / "stats.json").read_text())

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return name

    def generate(self, name, characteristic):
        return self.write(name, subprocess.check_output(
            [sys.executable, "-B", ROOT / "bench" / "systems.py", name, str(characteristic)],
            text=True))

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())
