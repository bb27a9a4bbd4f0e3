"""How to run each engine on a system, on one thread, and read back its leading monomials."""

import json
import os
import re
import shutil
import subprocess
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

Monomial = frozenset[tuple[str, int]]


class Unfinished(Exception):
    """The engine failed, ran out of time, or cannot take the task."""


@dataclass
class Task:
    path: Path
    order: str
    whole_basis: bool  # otherwise only the leading monomials are printed
    timeout: float

    def parts(self) -> tuple[list[str], int, str]:
        variables, characteristic, body = self.path.read_text().split("\n", 2)
        if not characteristic.strip().isdigit():
            raise Unfinished("n/a")
        return re.findall(r"\w+", variables), int(characteristic), "".join(body.split())

    def scratch(self, name: str) -> Path:
        return self.path.with_name(name)


@dataclass
class Measure:
    seconds: float
    megabytes: float


def execute(task: Task, words: list[str | Path]) -> Measure:
    """Runs a whole process, with its standard output in the scratch file "output"."""
    # The kernel counts the memory of the process that forks, so a small one does it.
    memory = task.scratch("memory")
    with task.scratch("output").open("w") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            ["time", "-f", "%M", "-o", memory, *words], stdin=subprocess.DEVNULL, stdout=output,
            stderr=subprocess.DEVNULL, cwd=task.path.parent, start_new_session=True)
        timer = threading.Timer(task.timeout, os.killpg, (process.pid, 9))
        timer.start()
        try:
            status = process.wait()
        except KeyboardInterrupt:
            os.killpg(process.pid, 9)
            raise
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
    if status:
        raise Unfinished(f"> {task.timeout:g} s" if seconds >= task.timeout else "failed")
    return Measure(seconds, int(memory.read_text()) / 1024)


def monomial(term: str) -> Monomial:
    powers = re.findall(r"([A-Za-z_]\w*)(?:\^(\d+))?", term)
    return frozenset((name, int(exponent or 1)) for name, exponent in powers if exponent != "0")


def first_monomials(polynomials: str) -> set[Monomial]:
    firsts = re.findall(r"(?:^|,)\s*-?([^-+,]+)", polynomials)
    return {monomial(term) for term in firsts if term.strip() != "0"}


def run_f4(task: Task, command: Path, *words: str | Path) -> tuple[Measure, set[Monomial]]:
    order = ["--order", task.order] if task.order else []
    leading = [] if task.whole_basis else ["--leading"]
    measure = execute(task, [command, "--threads", "1", *order, *leading,
                             *(words or ["basis"]), task.path])
    return measure, first_monomials(task.scratch("output").read_text().split("\n", 2)[2])


def run_msolve(task: Task) -> tuple[Measure, set[Monomial]]:
    kind, _, size = task.order.partition(":")
    if kind not in ("grevlex", "elim") or task.parts()[1] >> 31:
        raise Unfinished("n/a")
    result = task.scratch("result")
    measure = execute(task, ["msolve", "-g", "2" if task.whole_basis else "1", "-l", "44",
                             *(["-e", size] if size else []), "-f", task.path, "-o", result])
    text = result.read_text()
    return measure, first_monomials(text[text.index("[") + 1:text.rindex("]")])


def solve_with_f4(task: Task, command: Path, threads: int = 1) -> tuple[Measure, object]:
    """Real solutions at 128 bits, or a parametrization modulo a prime, and how many there are."""
    wanted = ["--parametrization"] if task.parts()[1] else ["--precision", "128"]
    measure = execute(task, [command, "solve", task.path, "--json", f"--threads={threads}",
                             *wanted])
    result = json.loads(task.scratch("output").read_text())
    return measure, result["degree"] if task.parts()[1] else len(result["solutions"])


def solve_with_msolve(task: Task) -> tuple[Measure, object]:
    result = task.scratch("result")
    measure = execute(task, ["msolve", "-l", "44", "-p", "128", "-f", task.path, "-o", result])
    text = result.read_text()
    count = int(text.split(",")[3]) if task.parts()[1] else len(re.findall(r"\[\[-?\d", text))
    return measure, count


def msolve_replay_seconds(task: Task) -> float:
    """What msolve reports for one replay of its own trace. The task must be over the rationals."""
    with subprocess.Popen(["stdbuf", "-oL", "msolve", "-g", "2", "-v", "2", "-f", task.path,
                           "-o", os.devnull], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True) as process:
        timer = threading.Timer(task.timeout, process.kill)
        timer.start()
        try:
            for line in process.stdout or []:
                if found := re.search(r"multi-mod overall\(elapsed\) +([\d.]+)", line):
                    return float(found[1])
        finally:
            timer.cancel()
            process.kill()
    raise Unfinished("failed")


def run_singular(task: Task, call: str = "std(generators)",
                 parameters: int = 0) -> tuple[Measure, set[Monomial]]:
    variables, characteristic, body = task.parts()
    kind, _, size = task.order.partition(":")
    orders = {"grevlex": "dp", "grlex": "Dp", "lex": "lp", "elim": f"(dp({size}),dp)",
              "weights": f"wp({size})"}
    field = f"integer,bigint({characteristic})" if characteristic >> 31 else str(characteristic)
    unknowns = variables[:len(variables) - parameters]
    if parameters and characteristic >> 29:
        raise Unfinished("n/a")
    field = ",".join([field, *variables[len(unknowns):]])
    script = task.scratch("script")
    script.write_text(
        f"ring r = ({field}),({','.join(unknowns)}),{orders[kind]}; short = 0;"
        f"option(redSB); ideal generators = {body}; matrix tracks; ideal found = {call};"
        f"string({'found' if task.whole_basis else 'lead(found)'}); quit;")
    measure = execute(task, ["Singular", "-q", "--no-rc", script])
    return measure, first_monomials(task.scratch("output").read_text())


def run_giac(task: Task) -> tuple[Measure, set[Monomial]]:
    """giac prints terms in an order of its own, so the leads come from a second, untimed run."""
    variables, characteristic, body = task.parts()
    if task.order != "grevlex" or characteristic >> 31:
        raise Unfinished("n/a")
    field = f" % {characteristic}" if characteristic else ""
    computation = f"threads:=1:; found:=gbasis([{body}]{field},[{','.join(variables)}],revlex):;"
    printing = f'out:=fopen("result"):; fprint(out,found{field and " % 0"}):; fclose(out):;'
    script = task.scratch("script")
    script.write_text(computation + (printing if task.whole_basis else ""))
    measure = execute(task, ["giac", script])
    if not task.whole_basis:
        script.write_text(computation + printing)
        execute(task, ["giac", script])

    def grevlex(term: Monomial) -> tuple[int, list[int]]:
        exponents = dict(term)
        return sum(exponents.values()), [-exponents.get(name, 0) for name in reversed(variables)]

    polynomials = task.scratch("result").read_text().strip("[];\n").split(",")
    ranks: dict[str, tuple[int, list[int]]] = {}
    leads = set()
    for each in polynomials:
        terms = [term.lstrip("0123456789/*") for term in re.findall(r"[^-+]+", each)]
        ranks.update((term, grevlex(monomial(term))) for term in terms if term not in ranks)
        leads.add(monomial(max(terms, key=ranks.__getitem__)))
    return measure, leads


def run_m4gb(task: Task) -> tuple[Measure, set[Monomial]]:
    """Over GF(2^k). It is compiled for one size, and spells an element as an integer."""
    def number(element: re.Match[str]) -> str:
        return str(sum(1 << int(each[2:] or 0) for each in element[1].split("+")))

    variables, field, body = task.path.read_text().split("\n", 2)
    if not (degree := re.match(r"GF\(2\)\[a\]/\(a\^(\d+)", field)):
        raise Unfinished("n/a")
    size = 2**int(degree[1])
    if not shutil.which(solver := f"solver_m4gb_n{variables.count(',') + 1}_gf{size}"):
        raise Unfinished(f"{solver} is not on PATH")
    script, result = task.scratch("script"), task.scratch("result")
    script.write_text(f"$fieldsize {size}\n$vars {variables.replace(',', ' ')}\n"
                      + re.sub(r"\((.*?)\)", number, body).replace(",", ""))
    measure = execute(task, [solver, "--default", "--nrthreads", "1", "-s", "-i", script,
                             "-o", result])
    return measure, first_monomials(",".join(result.read_text().splitlines()))


PEERS: dict[str, Callable[[Task], tuple[Measure, set[Monomial]]]] = {
    "msolve": run_msolve, "giac": run_giac, "Singular": run_singular}
