"""libf4.sympy against SymPy's own code, and SymPy's own tests with libf4 installed."""

import importlib
import inspect
import itertools
import random

import pytest
import sympy
from sympy.abc import a, b, x, y, z
from sympy.polys import groebnertools

import libf4.sympy

ROOT = sympy.sqrt(2) / 3 + 1
DOMAINS = [None, "ZZ", "QQ", sympy.GF(7), sympy.GF(2**89 - 1), "ZZ[a]", "ZZ(a)", "QQ(a,b)", "QQ<I>",
           "ZZ_I", "QQ_I", sympy.QQ.algebraic_field(ROOT)]
# These expect no roots where there are no radicals.
INCOMPLETE = {"test_solve_poly_system"}


@pytest.mark.parametrize("seed", range(180))
def test_results_equal_sympys(seed):
    source = random.Random(seed)
    domain = DOMAINS[seed % len(DOMAINS)]
    named = {"a": a + 1, "b": b + 1, "I": 2 * sympy.I + 1, "sqrt": ROOT}
    scalars = [1, 2, -3, 5] + [each for name, each in named.items() if name in str(domain)]
    monomials = [1, x, y, z, x * y, y * z, x * z, x**2, y**2]
    system = [sum(source.choice(scalars) * each for each in source.sample(monomials, 3))
              for _ in range(source.randint(1, 3))]
    arguments = {"order": source.choice(["lex", "grlex", "grevlex"])}
    arguments |= {"domain": domain} if domain else {}
    expected = sympy.groebner(system, x, y, z, **arguments)
    found = libf4.sympy.groebner(system, x, y, z, **arguments)
    assert (found.domain, found.order, found.gens) == (expected.domain, expected.order, (x, y, z))
    assert found == expected and found.exprs == expected.exprs


@pytest.mark.parametrize("number", [sympy.I, sympy.sqrt(2), sympy.sqrt(2) + sympy.sqrt(3)])
def test_algebraic_numbers_need_none_of_sympys_own_code(number, monkeypatch):
    system = [x**2 + number * y + z - 1, x * y - number * z + 2, y + number * z - x]
    expected = sympy.groebner(system, x, y, z, extension=True)
    monkeypatch.setattr(groebnertools, "spoly", None)
    assert libf4.sympy.groebner(system, x, y, z, extension=True) == expected
    found = libf4.sympy.groebner(system, x, y, z)
    assert sympy.Matrix(found.exprs).expand() == sympy.Matrix(expected.exprs).expand()


def test_floats_do_not_round_to_the_unit_ideal():
    system = [x**2 + y**2 + z**2 - 1.1, x * y + 0.3 * z**2 - 0.1, x * z + 0.7 * y**2 - 0.2 * x]
    exact = sympy.groebner([sympy.nsimplify(each) for each in system], domain="QQ")
    for found, expected in zip(libf4.sympy.groebner(system).polys, exact.polys, strict=True):
        assert [*map(float, found.coeffs())] == pytest.approx([*map(float, expected.coeffs())])


def test_long_numbers_in_a_tiny_system_are_left_to_sympy(monkeypatch):
    long, calls, compute = 7**9000, [], libf4._core.compute
    monkeypatch.setattr(libf4._core, "compute", lambda settings, system: calls.append(
        libf4._core.describe(system)[1]) or compute(settings, system))
    assert libf4.sympy.groebner([x * y - long, y - 3], x, y).exprs == [3 * x - long, y - 3]
    assert "0" not in calls
    dense = [((x + k * y + z + k)**2 + long * z).expand() + x**k for k in (1, 2, 3)]
    assert libf4.sympy.groebner(dense, x, y, z, order="grevlex").is_zero_dimensional
    assert "0" in calls


def test_fractions_over_a_prime_field():
    field, t = sympy.field("t", sympy.GF(101))
    _, u, v = sympy.ring("u, v", field, sympy.lex)
    libf4.sympy.install()
    try:
        basis = groebnertools.groebner([u * (t + 1) - v / t, u * v - t], u.ring)
    finally:
        libf4.sympy.uninstall()
    assert basis == [u - v * (1 / (t**2 + t)), v**2 - (t**3 + t**2)]


def test_old_fraction_fields(installed):
    for groebner in libf4.sympy.groebner, sympy.groebner:
        basis = groebner([a * x - y, x * y - 1], x, y, domain=sympy.QQ.old_frac_field(a))
        assert basis.exprs == [x - y / a, y**2 - a]


def test_equations_that_sympy_has_decided():
    assert libf4.sympy.groebner([sympy.Eq(x, x), sympy.Eq(y, 2)], x, y).exprs == [y - 2]
    assert libf4.sympy.groebner([sympy.Eq(x, x + 1), y], x, y).exprs == [1]


def test_solve_needs_none_of_sympys_own_code(installed, monkeypatch):
    monkeypatch.setattr(groebnertools, "spoly", None)
    system = [x + y + z - 6, x * y + y * z + z * x - 11, x * y * z - 6]
    assert set(sympy.solve(system, [x, y, z])) == set(itertools.permutations([1, 2, 3]))
    assert sympy.groebner([a * x - y, x * y - 1], x, y).exprs == [a * x - y, y**2 - a]


def own_tests():
    for name in ("polys.tests.test_polytools", "polys.tests.test_groebnertools",
                 "solvers.tests.test_polysys", "simplify.tests.test_ratsimp"):
        module = importlib.import_module(f"sympy.{name}")
        for title, test in vars(module).items():
            if title.startswith("test_") and inspect.isfunction(test) and title not in INCOMPLETE:
                marks = getattr(test, "pytestmark", [])
                # SymPy skips these through its own configuration, which is not read here.
                if all(each.name != "tooslow" for each in marks):
                    yield pytest.param(test, id=title, marks=marks)


@pytest.mark.parametrize("test", own_tests())
def test_sympys_own(installed, test):
    test()
