"""libf4.sympy.solve, by substitution, against resultants, and against SymPy's own isolation."""

import itertools
import pickle
import random

import pytest
import sympy
from sympy import CRootOf, Eq, I, Ne, Rational, cos, exp, pi, sin, sqrt
from sympy.abc import a, b, c, t, x, y, z
from sympy.core.function import AppliedUndef

import libf4
import libf4.sympy
from libf4.constants import Constants
from libf4.sympy import families, roots, solve

u = sympy.IndexedBase("u")
p, q = sympy.symbols("p q", positive=True)
r, s = sympy.symbols("r s", real=True)
n = sympy.Symbol("n", integer=True)

SYSTEMS = [
    ([x**2 + y**3 - 3, x**3 - y**2 + x * y - 2], [x, y], 9),
    ([(2.0 * x - 3 * y)**2 + y**2 - 17.5, (y - 2 * z)**2 + 3 * z**2 - 21,
      (z - x)**2 + 0.25 * x**2 - 9], [x, y, z], 8),
    ([a * a + b * b - 2.0 * a * b * z - x * x, a * a + x * x - 2.0 * a * x * y - b * b,
      b * b + x * x - 2.0 * b * x * c - a * a], [x, y, z], 2),
    ([x**2 + y**2 - sqrt(3), x**3 - sqrt(2) * y - 1], [x, y], 6),
    ([x**2 + I * y - 1, y**2 - (1 + 2 * I) * z, z**2 + x * y - I], [x, y, z], 8),
    ([y - cos(pi / 7) * x**2, x**2 + (y - 1)**2 - 2], [x, y], 4),
    ([exp(-t) * x * y - a * y, 1 - x - x * y], [x, y], 2),
    ([Eq(1 / x + 1 / y, Rational(1, 2)), Eq(x**3 + y**2, 80)], [x, y], 5),
    (sympy.Matrix([u[1]**2 + u[2]**2 - 4, u[1] * u[2] - 1]), [u[1], u[2]], 4),
    ([v**2 + w - k for k, (v, w) in enumerate(zip([x, y, z, a, b], [y, z, a, b, x]), 1)],
     [x, y, z, a, b], 32),
    # Constants with relations among them.
    ([x**2 - 1, y**2 - 1, x * y * sqrt(2) * (sqrt(3) + 1) - sqrt(6) - sqrt(2)], [x, y], 2),
    ([x**2 - cos(t)**2, y**2 - sin(t)**2, x**2 + y**2 - 1], [x, y], 4),
    ([x**2 - exp(2 * t), y**2 - x**2, x * y * exp(-t) - exp(t / 2)**2], [x, y], 2),
    ([x**2 - a, y**2 - 1, x * y - sqrt(a)], [x, y], 2),
    ([x**2 - 1, y**2 - 1, x * y * cos(a + b) - cos(a) * cos(b) + sin(a) * sin(b)], [x, y], 2),
    ([x**3 + a * x + pi, y**2 - x], [x, y], 6),
    ([x**5 - x + 1, y - a * x], [x, y], 5),
    ([x**3 - 3 * a * x + a**3, y - x], [x, y], 3),
    ([x**6 + a * x**2 + b, y - x], [x, y], 6),
    ([x**3 + sympy.Function("f")(1) * x + 1, y - x], [x, y], 3),
    ([x**2 - 0.5 * sympy.E, x**4 - 0.25 * exp(2), y**2 - x**2], [x, y], 4),
    ([x**2 - 9.0 * cos(1)**2 - 9 * sin(1)**2, y**2 - 1, x * y - 3], [x, y], 2),
    ([x**2 - 2**Rational(37, 100), y**2 - 0.5 * sin(11 * pi / 180)], [x, y], 4),
    ([x**2 - a, y**5 - y + 1], [y, x], 10),
    ([x**2 + y - CRootOf(z**3 + z + 1, 1), y**2 - x], [x, y], 4),
    ([x**3 + 2.5 * pi * y - sympy.E, y**2 + x - cos(1)], [x, y], 6)]


def assert_solves(system, found, count):
    system = [each.lhs - each.rhs if isinstance(each, Eq) else each for each in system]
    limit = 1e-10 if any(each.has(sympy.Float) for each in system) else 1e-45
    rest = sorted(sympy.Tuple(*system).atoms(sympy.Symbol, AppliedUndef) - {u.label}, key=str)
    rule = {each: Rational(3 + index, 7) for index, each in enumerate(rest)}
    values = [{key: value.subs(rule).evalf(50)
               for key, value in each.items()} for each in found]
    assert len({tuple(complex(each.round(9)) for each in point.values())
                for point in values}) == len(found) == count
    for point, each in itertools.product(values, system):
        terms = [term.subs(point).subs(rule).evalf(50) for term in sympy.Add.make_args(each)]
        assert abs(sum(terms).expand()) <= limit * (1 + sum(abs(each.expand()) for each in terms))


@pytest.mark.parametrize("system, unknowns, count", SYSTEMS)
def test_every_solution_is_found(system, unknowns, count, installed, monkeypatch):
    monkeypatch.setattr(libf4.sympy, "SOLVE", None)
    found = solve(system, unknowns, dict=True)
    assert_solves(system, found, count)
    assert sympy.solve(system, unknowns) == [tuple(each[v] for v in unknowns) for each in found]
    assert len(sympy.nonlinsolve(list(system), unknowns)) == count


@pytest.mark.parametrize("seed", range(30))
def test_random_systems_have_as_many_solutions_as_their_resultant(seed):
    source = random.Random(seed)
    number = [1, sqrt(2), I, 0.25, sqrt(3) - I, sympy.cbrt(2)][seed % 6]
    monomials = [1, x, y, x * y, x**2]
    system = [lead + sum(source.randint(-4, 4) * each for each in monomials) + number * other
              for lead, other in ((y**2, x), (x**source.choice((2, 3)) * 5, y))]
    exact = [sympy.Poly(sympy.nsimplify(each, rational=True), y, x, extension=True)
             for each in system]
    # No two of the solutions have the same x - 17*y.
    sheared = [sympy.Poly(each.as_expr().subs(x, x + 17 * y), y, x, domain=each.domain)
               for each in exact]
    count = sheared[0].resultant(sheared[1]).sqf_part().degree()
    found = solve(system, [x, y], dict=True)
    assert_solves(system, found, count)
    assert all(each.has(sympy.Float) == (number == 0.25)
               for point in found for each in point.values() if each)
    numbers = libf4.solve(system, complex=True)
    assert numbers.distinct == len(numbers) == count
    assert all(any(abs(complex(point[x]) - each[x]) < 1e-9 for each in numbers) for point in found)


@pytest.mark.parametrize("polynomial", [
    x**5 - x + 1, x**6 + 3 * x**2 + 1, x**6 + x**4 - 3 * x**2 + 7, x**5 + 16 * x + 96,
    (x - 1)**6 + (x - 1)**2 + 1, 3 * x**7 - 20 * x**3 + x + 9, x**8 + x**3 + 1,
    sympy.minimal_polynomial(sympy.cbrt(2) / 2 + I / 2, x),
    *(x**6 + sum(random.Random(7 * seed + k).randint(-3, 3) * x**k for k in range(1, 6)) + 5
      for seed in range(6))])
def test_an_index_means_what_it_does_to_sympy(polynomial):
    found = roots.indexed_roots(sympy.Poly(polynomial.expand()))
    assert found == [CRootOf(polynomial, k) for k in range(len(found))]

    def facts():
        own = [each.as_coeff_Mul()[1] for each in found]
        return [(each.eval_approx(12).round(8), each._eval_is_imaginary()) for each in own]

    seeded = facts()
    CRootOf.clear_cache()
    assert facts() == seeded


def test_sympy_goes_on_with_the_librarys_intervals():
    (first,), *_, (last,) = solve([x**7 - 3 * x + 1], [x])
    assert abs((last**7 - 3 * last + 1).evalf(300)) < 1e-290 and first < 0
    assert abs(last.conjugate().evalf() - last.evalf().conjugate()) < 1e-14
    assert pickle.loads(pickle.dumps(last)) == last == sympy.sympify(str(last))
    assert len(set(sympy.Poly((x**7 - 3 * x + 1) * (x**3 + x + 1)).all_roots())) == 10


def test_the_shapes_of_results():
    system = [x**2 - 4, y**2 - x - 2]
    assert solve(system, y, x) == [(0, -2), (-2, 2), (2, 2)]
    assert solve(system) == solve(system, x, y, dict=True) == sympy.solve(system)
    assert solve(system, [y, x], set=True) == ([y, x], {(0, -2), (-2, 2), (2, 2)})
    assert solve(system, set()) == []
    assert solve(x**3 - 2 * x, x) == [0, -sqrt(2), sqrt(2)]
    assert solve([x / y - 2, x + y - 3], x, y) == {x: 2, y: 1}
    assert solve([(x - 1)**2 - x**2 + y, (y - 3)**2 - y**2 - 3], x, y) == {x: 1, y: 1}
    assert solve([x**3 - y, y**2 - 1, x * y], x, y) == []
    assert solve([x**3 - a * x, y - 1], exclude=[a], dict=True)[0] == {x: 0, y: 1}
    assert solve([x**3 - 0.25 * x], x, rational=True) == [(-sympy.S.Half,), (0,), (sympy.S.Half,)]
    assert solve([x**2 - 2, y**2 - 3, z - x - y], z, x, y)[-1][0] == sqrt(2) + sqrt(3)


@pytest.mark.parametrize("system, unknowns, expected", [
    ([p**2 + q**2 - 5, p * q - 2], [p, q], {(1, 2), (2, 1)}),
    ([x**2 + y**2 - 5, x * y - 2, x > y, Ne(x, -1)], [x, y], {(2, 1)}),
    ([r**3 - r**2 + r - 1, y**2 + r], [r, y], {(1, I), (1, -I)}),
    ([r**4 - 4, y**2 + 1, r >= 0], [r, y], {(sqrt(2), I), (sqrt(2), -I)}),
    ([(r + I * s)**2 - 3 - 4 * I], [r, s], {(2, 1), (-2, -1)}),
    ([(n**2 - 2) * (2 * n - 1) * (n - 3), x - n], [n, x], {(3, 3)}),
    ([(r - 1)**2 + (s - 2)**2], [r, s], {(1, 2)}),
    ([p * q + 1, p**2 * q + p], [p, q], set()),
    ([x**3 - p**2 * x, x > 0], [x], {(p,)}),
    ([x**4 - pi**2, y - x, x < 0], [x, y], {(-sqrt(pi), -sqrt(pi))}),
    ([Eq(x**3 - x + 1 / x, 1 / x), y**2], [x, y], {(1, 0), (-1, 0)}),
    ([x * y - z], [x, y, z], {(z / y, y, z), (x, 0, 0)}),
    ([x * z, y * z, z**2 - z], [x, y, z], {(x, y, 0), (0, 0, 1)}),
    ([x**5 + x - y], [x, y], {(x, x * (x**4 + 1))})])
def test_conditions_and_families(system, unknowns, expected, monkeypatch):
    monkeypatch.setattr(libf4.sympy, "SOLVE", None)
    assert solve(system, unknowns, set=True)[1] == expected


@pytest.mark.parametrize("system, unknowns, count", [
    ([p**3 - 3 * p + pi / 3], [p], 2), ([r**3 + s**2 - pi, r - s**2 + 1], [r, s], 2),
    ([x**3 - 3 * x + pi / 3, y - 1, x > 0], [x, y], 2), ([r**3 + r + pi], [r], 1),
    ([x**2 - 1, y**2 - p, 1 / y >= 0], [x, y], 2), ([y**5 - y - 1, z**3 + x * z + y], [y, z], 15)])
def test_signs_and_checks_of_long_formulas(system, unknowns, count, monkeypatch):
    monkeypatch.setattr(libf4.sympy, "SOLVE", None)
    assert len(solve(system, unknowns)) == count


def test_a_cubic_family_has_the_points_where_cardano_divides_by_zero(installed):
    assert (0, 0) in solve([y**3 - y**2 * z + z**3], y, z)
    folium = x**3 + y**3 - 3 * x * y
    assert all(abs(folium.subs(each).subs(y, 2).evalf()) < 1e-12
               for each in sympy.solve([folium], x, y, dict=True))


def test_options_reach_each_step():
    system = [sum(f * g for f, g in zip(v, v[k:] + v[:k])) + v[k]**3 - 1
              for v in [sympy.symbols("v:9")] for k in range(9)]
    for function in solve, libf4.sympy.groebner:
        with pytest.raises(libf4.Timeout):
            function(system, options=libf4.Options(timeout=0.01))


@pytest.mark.parametrize("constant", [
    pi + sympy.E, sympy.sign(a), cos(pi * n / 3), sqrt(a) + sqrt(b) + sqrt(a * b), sqrt(a**2),
    sympy.log(a) + sympy.log(-a), exp(I * t) + cos(t), sympy.EulerGamma, sin(x), sympy.oo,
    sin(314 * t) + cos(50 * t), a**Rational(3173, 10000)])
def test_what_may_have_hidden_relations_is_no_parameter(constant):
    with pytest.raises(libf4.InvalidInput):
        Constants([x * y + constant], [x, y])


def test_the_rest_goes_to_sympy():
    for system in [exp(x) - 2, y**2 - 1], [x**2 - sympy.sign(a), y**2 - x**2]:
        assert solve(system, x, y) == sympy.solve(system, x, y)
    assert solve(x**2 > 4, x) == sympy.solve(x**2 > 4, x)
    with pytest.warns(UserWarning, match="found nothing: .* does not take real"):
        solve([x**5 - x + 1, y - x], x, y, real=True)
    with pytest.warns(UserWarning, match="may lack solutions"):
        solve([x**5 + a * x + 1, y - 1], x, y)


def test_a_wrong_formula_is_noticed():
    assert families.are_roots([sqrt(a), -sqrt(a)], [sympy.S.One, sympy.S.Zero, -a])
    for wrong in sqrt(-a), sympy.nan:
        assert not families.are_roots([sqrt(a), wrong], [sympy.S.One, sympy.S.Zero, -a])


def test_installing_reaches_functions_that_were_imported_by_name():
    from sympy import solve_poly_system
    system = [x**5 - x + 1, y - x]
    libf4.sympy.install()
    try:
        assert len(solve_poly_system(system, x, y)) == len(sympy.solve(iter(system), x, y)) == 5
        assert sympy.solve([x**2 - 4, x > 0]) == Eq(x, 2)
        assert (0, 0) in sympy.nonlinsolve([2 * x**3 * y**4 - y, 2 * x**4 * y**3 - x], x, y)
    finally:
        libf4.sympy.uninstall()
    assert solve_poly_system(system, x, y) == []


def test_the_plain_solver_takes_the_same_inputs():
    def points(*arguments, **flags):
        return [list(each.values()) for each in libf4.solve(*arguments, **flags)]

    assert points([x**2 - sqrt(2), x > 0, y - 0.1]) == [[2**0.25, 0.1]]
    assert points([(x - 3) * (x - I), y**2 - sqrt(3) * x], "y, x")[1] == [27**0.25, 3]
    assert points([p**2 - 4, y**2 + p], complex=True)[0] == [2, pytest.approx(-2**0.5 * 1j)]
    assert points([x**2 + y**2 - sqrt(2) + sqrt(3)], sample=True) == []
    assert libf4.solve([x**2 - sqrt(2)]).degree == 2 and "2 real solutions" in repr(libf4.solve(
        x**2 - sqrt(2)))
    with pytest.raises(libf4.InvalidInput, match="pi: neither"):
        libf4.solve(x - pi)
