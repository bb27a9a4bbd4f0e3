#!/usr/bin/env python3
"""Times the installed Python package, conversions included, against SymPy and the command."""

import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path

import sympy

import libf4
import libf4.sympy
import systems

PRIME = 1073741827


def seconds(work: Callable[[], object], repeats: int = 5, number: int = 1) -> float:
    return min(timeit.repeat(work, repeat=repeats, number=number)) / number


def parts(name: str, characteristic: int) -> tuple[str, list[str]]:
    variables, _, body = systems.generate(name, characteristic).split("\n", 2)
    return variables, body.split(",")


def against_sympy(name: str) -> None:
    variables, texts = parts(name, 0)
    arguments = [sympy.sympify(texts), *sympy.symbols(variables)]
    results = []
    own = seconds(lambda: results.append(libf4.sympy.groebner(*arguments, order="grevlex")))
    theirs = seconds(lambda: results.append(sympy.groebner(*arguments, order="grevlex")), 1)
    if results[0] != results[-1]:
        sys.exit(f"{name}: the bases differ")
    print(f"| {name} over Q, as SymPy objects | {own:.3f} s | SymPy, {theirs:.1f} s |")


def against_command(name: str, command: str) -> None:
    variables, texts = parts(name, PRIME)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "system"
        path.write_text(systems.generate(name, PRIME))
        words = [command, "basis", str(path), "--threads=1", "-o", f"{path}.basis"]
        pairs = [(seconds(lambda: libf4.groebner(texts, variables, modulus=PRIME).to_text(), 1),
                  seconds(lambda: subprocess.check_call(words), 1))
                 for _ in range(7)]
    own, theirs = map(min, zip(*pairs))
    print(f"| {name}, from strings to text | {own:.2f} s | the command to a file, {theirs:.2f} s |")


def from_dictionaries(name: str) -> None:
    variables, texts = parts(name, PRIME)
    terms = libf4.Ideal(texts, variables, modulus=PRIME).to_dicts()
    own = seconds(lambda: libf4.groebner(terms, modulus=PRIME).to_dicts(), 20, 200)
    print(f"| {name}, from and to dictionaries | {own * 1e6:.0f} µs | |")


def exact_solutions(name: str) -> None:
    variables, texts = parts(name, 0)
    arguments = [sympy.sympify(texts), *sympy.symbols(variables)]
    own = seconds(lambda: libf4.sympy.solve(*arguments), 1)
    print(f"| {name} over Q, all solutions as SymPy objects | {own:.2f} s | |")


def tiny_basis(digits: int) -> None:
    x, y = sympy.symbols("x y")
    arguments = [[x * y - 10**digits + 1, x - 2 * y], x, y]
    own = seconds(lambda: libf4.sympy.groebner(*arguments), 20)
    theirs = seconds(lambda: sympy.groebner(*arguments), 20)
    print(f"| two binomials with {digits:,} digits, as SymPy objects | {own * 1e3:.2f} ms | "
          f"SymPy, {theirs * 1e3:.2f} ms |")


if __name__ == "__main__":
    print("| Work | libf4 | Against |\n|---|---|---|")
    from_dictionaries("katsura-4")
    against_command("katsura-12", str(Path(__file__).resolve().parents[1] / "build" / "f4"))
    against_sympy("cyclic-6")
    against_sympy("katsura-7")
    exact_solutions("katsura-6")
    tiny_basis(2)
    tiny_basis(80000)
