"""The installed package, without its SymPy interface."""

import math
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
import sympy

import libf4

DOCS = Path(__file__).parents[2] / "docs"
CIRCLE = ["x^2 + y^2 - 4", "x*y - 1"]
ENDLESS = ["+".join("*".join(f"x{(i + j) % 14}" for j in range(d)) for i in range(14)) +
           "-1" * (d == 14) for d in range(1, 15)]


def test_strings_dictionaries_and_expressions_agree():
    x, y = sympy.symbols("x y")
    basis = libf4.groebner(CIRCLE, order="lex")
    assert basis.to_dicts() == [{(0, 4): 1, (0, 2): -4, (0, 0): 1},
                                {(1, 0): 1, (0, 3): 1, (0, 1): -4}]
    assert basis.to_sympy() == [y**4 - 4 * y**2 + 1, x + y**3 - 4 * y]
    tiny = Fraction(1, 3**90)
    for system in ([{(2, 0): 1, (0, 2): 1, (0, 0): -4}, {(1, 1): tiny, (0, 0): -tiny}],
                   [sympy.Eq(x**2 + y**2, 4), sympy.Poly(x * y - 1)], [CIRCLE[0], x * y - 1],
                   ", ".join(CIRCLE), basis):
        assert libf4.groebner(system, "x, y", order="lex") == basis


def test_printing():
    basis = libf4.groebner("2*x1^2 - 3, y - x1", order="lex")
    assert repr(basis) == "Basis of 2 polynomials in QQ[x1, y], lex\n  y^2-3/2\n  x1-y"
    assert repr(basis[0]) == "y^2 - 3/2"
    assert "y^{2} - \\frac{3}{2} \\\\ x_{1} - y" in basis._repr_latex_()
    assert len(repr(libf4.groebner("x - 10^5000")[0])) == 5005


def test_names_are_data():
    odd = sympy.symbols(["a b", "__import__('os').abort()", "1", "x"], cls=sympy.Dummy)
    u, v, w, x = sympy.Symbol("a,b\n"), *odd[1:]
    ideal = libf4.Ideal([u - v * w, v - x, w**2 - 2, x - 1], [u, v, w, x], order="lex")
    assert ideal.eliminate([v, w]).to_sympy() == [x - 1, u**2 - 2]
    assert u**2 - 2 in ideal.eliminate([v, w])
    assert ideal.solve()[1][u] == pytest.approx(2**0.5)
    with pytest.raises(libf4.InvalidInput, match="not a valid variable name"):
        libf4.groebner("x", ["x", "y\n7\n1"])


def test_operations():
    ideal = libf4.Ideal(["x*y - x", "x^2 - y*x"])
    assert (ideal.dimension(), ideal.degree()) == (1, 1)
    assert "x^2 - x" in ideal and "x" not in ideal
    assert list(map(str, ideal.reduce(["x^3/2", 5]))) == ["1/2*x", "5"]
    assert list(map(str, ideal.saturate("x"))) == ["y - 1", "x - 1"]
    assert libf4.Ideal(CIRCLE).standard_monomials() == [(0, 0), (0, 1), (1, 0), (0, 2)]
    [row] = ideal.cofactors("x^2 - x")
    total = sum(a.to_sympy() * b.to_sympy() for a, b in zip(row, ideal))
    assert sympy.expand(total) == sympy.sympify("x**2 - x")


def test_parameters_and_large_primes():
    basis = libf4.groebner("a*x - y, x*y - 1", parameters="a")
    assert list(map(str, basis)) == ["x*a - y", "y^2 - a"]
    assert pickle.loads(pickle.dumps(basis.eliminate("y"))).to_dicts() == [{(2, 1): 1, (0, 0): -1}]
    assert libf4.groebner("2*x - 1", modulus=2**255 - 19)[0][0, ] == 2**254 - 10
    assert libf4.solve("x^2 - 4", modulus="2^127-1")[1]["x"] == 2**127 - 3


def test_solutions():
    solutions = libf4.solve("(x^2 - 2)^2*(x^2 + 1)", precision=20000, parametrization=True)
    assert (len(solutions), solutions.degree, solutions.distinct) == (2, 6, 4)
    [(low, high)] = solutions[1].box["x"]
    assert low**2 < 2 < high**2 and high - low < Fraction(1, 2**19999)
    assert solutions[1].multiplicity == 2
    assert solutions.parametrization.minimal == [-2, 0, -1, 0, 1]
    assert [each["x"] for each in libf4.solve("x^2 + 1", complex=True)] == [-1j, 1j]
    assert not libf4.solve("x, x - 1")
    with pytest.raises(ValueError, match="infinitely many"):
        list(libf4.solve("x*y"))


@pytest.mark.parametrize("precision", [1, 40, 53, numpy.int8(64), 100])
def test_floats_are_the_nearest(precision):
    for square in range(2, 40):
        assert libf4.solve(f"x^2 - {square}", precision=precision)[1]["x"] == math.sqrt(square)
    assert libf4.solve("x^2 + 2", precision=precision, complex=True)[1]["x"] == math.sqrt(2) * 1j
    for sign, nearest in ("-", 1), ("+", 1 + 2**-52):
        almost_halfway = f"x^2 = (1 + 1/2^53)^2 {sign} 1/2^300"
        assert libf4.solve(almost_halfway, precision=precision)[1]["x"] == nearest
    assert libf4.solve("x = 1 + 1/2^53, y^2 = 2", precision=precision)[0]["x"] in (1, 1 + 2**-52)
    assert libf4.solve("x^2 - 2^4001", precision=precision)[0]["x"] == -math.inf


def test_a_solution_substitutes():
    x, y = sympy.symbols("x y")
    for system in "x - 2, y - 3", [x - 2, y - 3]:
        [solution] = libf4.solve(system)
        assert float((x * y).subs(solution)) == 6
        assert list(map(float, sympy.Matrix([y, x]).subs(solution))) == [3, 2]
    assert dict(libf4.solve("2*x - 1", modulus=7)[0]) == {"x": 4}


def test_options_take_numpys_numbers():
    options = libf4.Options(threads=numpy.int64(2), seed=numpy.uint64(2**63), max_memory=1e9,
                            timeout=numpy.uint8(200), exact=numpy.True_)
    assert libf4.groebner(CIRCLE, options=options).certainty == "proved"
    with pytest.raises(libf4.OutOfMemory):
        libf4.groebner(ENDLESS, options=libf4.Options(max_memory=numpy.int32(10**6)))


@pytest.mark.parametrize("prime", [32003, 2**64 - 59, 2**127 - 1])
def test_replays(prime):
    trace = pickle.loads(pickle.dumps(libf4.learn(["3*x^2 + 5*y^2 - 4", "7*x*y - 1"])))
    expected = libf4.groebner(CIRCLE, modulus=prime)
    assert trace.replay(CIRCLE, modulus=prime) == expected
    bases, followed = trace.replay_batch(numpy.array([[1, 1, -4, 1, -1], [1, 1, 1, 0, 1]]),
                                         modulus=prime)
    assert list(followed) == [True, False]
    assert list(bases[0]) == [expected[i][monomial] for i, monomial in trace.output_terms]
    with pytest.raises(libf4.TraceMismatch, match="round 0"):
        trace.replay(["x", "y"])
    assert len(trace.replay(["x", "y"], fallback=True)) == 2


def test_pickles_of_the_first_release_open_whole():
    """Release 1.1.0 wrote the file, which must never be made again."""
    ideal, basis, polynomial, trace, solutions, options = pickle.loads(
        Path(__file__).with_name("release-1.1.0.pickle").read_bytes())
    assert repr(ideal) == "Ideal of 1 polynomial in QQ[x, y], lex\n  1/2*x-y"
    assert basis == libf4.groebner("a*x - y, x*y - 1", modulus=2**127 - 1, parameters="a")
    assert basis.certainty == "proved" and polynomial == basis[1] and polynomial in basis
    assert libf4.groebner([polynomial, basis[0]]) == basis
    assert trace.basis == libf4.groebner(CIRCLE, modulus=32003)
    assert trace.replay(CIRCLE, modulus=101) == libf4.groebner(CIRCLE, modulus=101)
    [(low, high)] = solutions[1].box["x"]
    assert low**2 < 2 < high**2 and (solutions[1]["x"], solutions[1].multiplicity) == (2**0.5, 2)
    assert (solutions.degree, solutions.parametrization.minimal) == (4, [-2, 0, 1])
    assert "1.41421356" in repr(solutions) and options == libf4.Options(threads=2, seed=5)


@pytest.mark.parametrize("kind, cause, arguments", [
    (libf4.InvalidInput, "line 2", {"polynomials": ["x", "x + * y"]}),
    (libf4.InvalidInput, "not a prime", {"polynomials": "x", "modulus": 6}),
    (libf4.InvalidInput, "order", {"polynomials": "x", "order": "best"}),
    (libf4.InvalidInput, "twice", {"polynomials": [{}], "variables": "x x"}),
    (libf4.InvalidInput, "not a polynomial", {"polynomials": sympy.sin(sympy.Symbol("x"))}),
    (libf4.InvalidInput, "inexact", {"polynomials": sympy.Symbol("x") - 0.1}),
    (libf4.InvalidInput, "threads", {"polynomials": "x", "options": libf4.Options(threads=-1)}),
    (TypeError, "fraction", {"polynomials": {(1,): 0.5}}),
    (ValueError, "exponents", {"polynomials": {(1,): 1, (-1,): 1}}),
    (TimeoutError, "time", {"polynomials": ENDLESS, "options": libf4.Options(timeout=0.05)}),
    (MemoryError, "memory", {"polynomials": ENDLESS, "options": libf4.Options(max_memory=10**6)})])
def test_failures_name_their_cause(kind, cause, arguments):
    with pytest.raises(kind, match=cause):
        libf4.groebner(**arguments)


def test_another_thread_runs_and_interrupts():
    # A shell starts its background jobs with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    started = threading.Event()
    thread = threading.Thread(target=lambda: started.wait() and os.kill(os.getpid(), signal.SIGINT))
    thread.start()
    with pytest.raises(KeyboardInterrupt):
        libf4.groebner(ENDLESS, options=libf4.Options(progress=lambda _: started.set()))
    thread.join()


def test_an_exception_from_progress_ends_the_call():
    def report(progress):
        assert len(libf4.groebner("x")) == 1
        raise LookupError(progress)

    with pytest.raises(LookupError) as caught:
        libf4.groebner(ENDLESS, options=libf4.Options(threads=2, progress=report))
    assert caught.value.args[0].rows > 0


def test_sympy_and_numpy_are_optional():
    script = "import sys; sys.modules.update(sympy=None, numpy=None); import libf4; " \
             "print(libf4.groebner('x^2 - 1, x - 1')[0])"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "x - 1\n"


def test_the_manual_and_the_cluster_example():
    exec("".join(re.findall(r"(?s)```python\n(.*?)```", (DOCS / "python.md").read_text())), {})
    sys.modules["libf4.sympy"].uninstall()
    output = subprocess.check_output([sys.executable, DOCS / "examples" / "cluster.py"], text=True)
    assert output == "4000 bases of 6 polynomials\n"
