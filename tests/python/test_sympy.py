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

DOMAINS = [None, "ZZ", "QQ", sympy.GF(7), sympy.GF(2**89 - 1), "ZZ[a]", "ZZ(a)", "QQ(a,b)", "QQ<I>"]


@pytest.fixture
def installed():
    libf4.sympy.install()
    yield
    libf4.sympy.uninstall()


@pytest.mark.parametrize("seed", range(150))
def test_results_equal_sympys(seed):
    source = random.Random(seed)
    domain = DOMAINS[seed % len(DOMAINS)]
    scalars = [1, 2, -3, 5] + [each + 1 for each in (a, b) if f"{each}" in str(domain)]
    monomials = [1, x, y, z, x * y, y * z, x * z, x**2, y**2]
    system = [sum(source.choice(scalars) * each for each in source.sample(monomials, 3))
              for _ in range(source.randint(1, 3))]
    arguments = {"order": source.choice(["lex", "grlex", "grevlex"])}
    arguments |= {"domain": domain} if domain else {}
    expected = sympy.groebner(system, x, y, z, **arguments)
    found = libf4.sympy.groebner(system, x, y, z, **arguments)
    assert (found.domain, found.order, found.gens) == (expected.domain, expected.order, (x, y, z))
    assert found == expected and found.exprs == expected.exprs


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
            if title.startswith("test_") and inspect.isfunction(test):
                marks = getattr(test, "pytestmark", [])
                # SymPy skips these through its own configuration, which is not read here.
                if all(each.name != "tooslow" for each in marks):
                    yield pytest.param(test, id=title, marks=marks)


@pytest.mark.parametrize("test", own_tests())
def test_sympys_own(installed, test):
    test()
