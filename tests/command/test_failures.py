"""A run that fails or is stopped leaves no partial file, and keeps the good ones."""

import os
import pty
import resource
import signal
import subprocess

from harness import COMMAND, CommandTest

FILES = ["--trace", "trace", "-o", "basis", "--stats", "figures"]


class Failures(CommandTest):
    def setUp(self):
        super().setUp()
        self.endless = self.generate("cyclic-14", 32003)
        self.small = self.generate("katsura-7", 32003)
        for name in FILES[1::2]:
            self.write(name, "good")
        self.before = self.files()

    def assert_untouched(self):
        self.assertEqual(self.files(), self.before)
        for name in FILES[1::2]:
            self.assertEqual((self.folder / name).read_text(), "good")

    def test_limits(self):
        for words, cause in [(["--timeout", "0.2"], "time limit"),
                             (["--max-memory", "4M"], "memory limit")]:
            self.assertIn(cause, self.refusal("learn", self.endless, *FILES, *words, status=1))
            self.assert_untouched()

    def test_threads_leave_room_under_limits_of_the_process(self):
        def run_within(kind, megabytes, *words):
            return subprocess.run(
                [COMMAND, *words], cwd=self.folder, capture_output=True, text=True,
                preexec_fn=lambda: resource.setrlimit(kind, (megabytes << 20, megabytes << 20)))

        if run_within(resource.RLIMIT_AS, 200, "--version").returncode:
            self.skipTest("a sanitizer needs more address space")
        system = self.generate("katsura-7", 0)
        expected = self.output("solve", system, "--threads", 1)
        for kind, megabytes in [(resource.RLIMIT_AS, 200), (resource.RLIMIT_AS, 500),
                                (resource.RLIMIT_AS, 1000), (resource.RLIMIT_DATA, 30),
                                (resource.RLIMIT_DATA, 100)]:
            for threads in "8", "1024":
                with self.subTest(kind=kind, megabytes=megabytes, threads=threads):
                    done = run_within(kind, megabytes, "solve", system, "--threads", threads)
                    self.assertEqual((done.returncode, done.stderr), (0, ""))
                    self.assertEqual(done.stdout, expected)

    def test_bad_input(self):
        self.refusal("learn", "-", *FILES, text="x\n7\nx+")
        self.assert_untouched()

    def test_one_file_for_two_purposes(self):
        for words in [["learn", self.small, "--trace", self.small],
                      ["learn", self.small, "--trace", "new", "-o", "./new"],
                      ["replay", self.small, "--trace", "trace", "-o", "trace"],
                      ["basis", self.small, "-o", "basis", "--stats", "basis"]]:
            self.assertIn("two purposes", self.refusal(*words))
            self.assert_untouched()

    def test_signals(self):
        for number in signal.SIGINT, signal.SIGTERM:
            with subprocess.Popen([COMMAND, "learn", self.endless, "-v", *FILES], cwd=self.folder,
                                  stderr=subprocess.PIPE, text=True,
                                  preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as run:
                self.assertIn("round 0", run.stderr.readline())
                run.send_signal(number)
                self.assertIn("cancelled", run.stderr.read())
            self.assertEqual(run.returncode, -number)
            self.assert_untouched()

    def test_full_disk(self):
        self.assertIn("No space left", self.refusal("learn", self.small, *FILES, "-o", "/dev/full",
                                                    status=1))
        self.assert_untouched()
        with open("/dev/full", "w") as full:
            for words in ["basis", self.small], ["info", self.small], ["--help"]:
                self.assertEqual(subprocess.run([COMMAND, *words], cwd=self.folder, stdout=full,
                                                stderr=subprocess.DEVNULL).returncode, 1)

    def test_disk_fills_midway(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        for words in ["learn", self.small, *FILES], ["basis", self.small, *FILES[2:]]:
            done = subprocess.run([COMMAND, *words], cwd=self.folder, preexec_fn=limit,
                                  capture_output=True, text=True)
            self.assertEqual(done.returncode, 1)
            self.assertIn("cannot write", done.stderr)
            self.assert_untouched()

    def test_a_link_and_its_permissions_survive(self):
        (self.folder / "link").symlink_to("basis")
        (self.folder / "basis").chmod(0o640)
        self.run_f4("basis", self.small, "-o", "link")
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual((self.folder / "basis").read_text(), self.output("basis", self.small))
        self.assertEqual((self.folder / "basis").stat().st_mode & 0o777, 0o640)

    def test_progress_shows_on_a_terminal(self):
        screen, terminal = pty.openpty()
        with subprocess.Popen([COMMAND, "basis", self.endless, "--timeout", "2"], cwd=self.folder,
                              stderr=terminal):
            shown = b""
            while b"time limit" not in shown:
                shown += os.read(screen, 1000)
        os.close(screen)
        os.close(terminal)
        self.assertRegex(shown, rb"^\r\x1b\[K.* round \d+, degree \d+.*\r\x1b\[Kf4: ")
