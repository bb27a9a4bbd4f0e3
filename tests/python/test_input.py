"""The forms that a system can take, and the variables and the field that they bring."""

import numpy
import pytest
import sympy
from sympy import GF, QQ, Eq, Matrix, Poly
from sympy.abc import a, b, x, y

import libf4

SYSTEM = [x**2 - 2, x * y - 1]
SEVEN = libf4.groebner(SYSTEM, modulus=7)
FAMILY = [a * x - y, x * y - 1]


def spelled(ideal):
    return list(map(str, ideal))


def in_sympys_forms(system, domain):
    ring = sympy.ring([x, y], domain)[0]
    polynomials = [Poly(each, x, y, domain=domain) for each in system]
    return [polynomials, [system[0], polynomials[1]], list(map(ring, system)),
            sympy.groebner(polynomials, x, y, domain=domain)]


@pytest.mark.parametrize("system", [
    SEVEN, list(SEVEN), [SEVEN], ["x^2 - 2", SEVEN[0]], libf4.Ideal(SYSTEM, modulus="2^3-1"),
    [libf4.Ideal(SYSTEM), SEVEN], sympy.groebner(SYSTEM, modulus=7),
    *in_sympys_forms(SYSTEM, GF(7))])
def test_the_modulus_is_kept(system):
    for modulus in None, 7, "2^3-1":
        basis = libf4.groebner(system, order="lex", modulus=modulus)
        assert (basis.modulus, spelled(basis)) == (7, ["y^2 + 3", "x + 5*y"])
    assert sorted(tuple(each.values()) for each in libf4.solve(system)) == [(3, 5), (4, 2)]
    assert libf4.learn(system).basis.modulus == 7
    assert libf4.learn(SYSTEM, modulus=11).replay(system, fallback=True) == SEVEN
    assert not any(SEVEN.reduce(system))
    rational = libf4.Ideal(SYSTEM)
    for call in (rational.reduce, rational.saturate, rational.cofactors,
                 lambda given: libf4.groebner(given, modulus=0),
                 lambda given: libf4.learn(SYSTEM).replay(given, modulus=11)):
        with pytest.raises(libf4.InvalidInput, match=r"conflict.*GF\(7\)"):
            call(system)


def test_the_zero_ideal_has_a_field_too():
    zero = libf4.groebner("0", "y, x", modulus=7, parameters="a")
    assert len(zero) == 0 and libf4.groebner(zero) == zero


@pytest.mark.parametrize("system", [
    libf4.groebner(FAMILY, parameters="a"), list(libf4.Ideal("a*x - y, x*y - 1", parameters="a")),
    sympy.groebner(FAMILY, x, y), ["a*x - y", Poly(x * y - 1, x, y, domain="QQ(a)")],
    [Poly(each, x, y, domain=QQ.old_frac_field(a)) for each in FAMILY],
    *in_sympys_forms([x - y / a, x * y - 1], QQ.frac_field(a))])
def test_parameters_are_kept(system):
    for arguments in {}, {"variables": "x, y"}, {"parameters": "a"}, {"parameters": [a]}:
        basis = libf4.groebner(system, order="lex", **arguments)
        assert (spelled(basis.parameters), spelled(basis)) == (["a"], ["y^2 - a", "x*a - y"])
    with pytest.raises(libf4.InvalidInput, match="parameters"):
        libf4.solve(system)


def test_the_roles_of_symbols():
    basis = libf4.groebner(FAMILY, parameters=[a])
    assert libf4.Ideal(basis, [a, x, y]).variables == (a, x, y)
    assert libf4.Ideal([basis, b * x], parameters="b").parameters == (b, a)
    assert libf4.Ideal([basis, b * x]).variables == (x, y, b)
    assert libf4.Ideal([Poly(each, x) for each in FAMILY]).variables == (a, x, y)
    tower = libf4.Ideal(Poly(a * x - b, x, domain=QQ[b].frac_field(a)))
    assert (tower.variables, tower.parameters) == ((x,), (a, b))
    both = libf4.Ideal(Poly(a * x + 8, x, domain=GF(7).frac_field(a)))
    assert both == libf4.Ideal(a * x + 1, modulus=7, parameters=[a])
    assert spelled(libf4.groebner(x / (7 * a + 1) - 2, modulus=7, parameters="a")) == ["x + 5"]


@pytest.mark.parametrize("system", [
    Matrix([x - 1, y - 2]), sympy.ImmutableMatrix([[x - 1, y - 2]]), [Matrix([x - 1]), y - 2],
    Eq(Matrix([x, y]), Matrix([1, 2])), Eq(x, 1) & Eq(y, 2), [Eq(x, x), x - 1, Eq(y, 2)],
    numpy.array([[x - 1], [y - 2]]), [x - 1, y - 2, numpy.int64(0), sympy.S.Zero]])
def test_matrices_and_equations(system):
    for variables in None, Matrix([x, y]):
        assert libf4.groebner(system, variables).to_sympy() == [y - 2, x - 1]
    assert not any(libf4.groebner(Eq(x, x + 1), [x, y]).reduce(system))


@pytest.mark.parametrize("order", [sympy.lex, sympy.grlex, sympy.grevlex])
def test_sympys_orders(order):
    assert libf4.groebner(SYSTEM, order=order).order == order.alias


def test_a_batch_takes_any_form_of_modulus():
    for modulus in numpy.int64(7), "2^3-1":
        bases, _ = libf4.learn("2*x - 1").replay_batch([[3, -1]], modulus=modulus)
        assert bases.tolist() == [[1, 2]]


def test_indexed_symbols_are_whole():
    u, matrix = sympy.IndexedBase("u"), sympy.MatrixSymbol("M", 2, 2)
    for first, second in (u[2], u[10]), (u[a], u[b]), (matrix[0, 0], matrix[0, 1]):
        assert list(map(dict, libf4.solve([first, second - 2]))) == [{first: 0, second: 2}]


@pytest.mark.parametrize("text, variables", [
    ("u[2] - u[10], v[1, 2]", "u[2] u[10] v[1,2]"), ("x_{1}² - y³z", "x_{1} y z"),
    ("x - 1 # not sin(y)\n// nor z", "x"), ("x(y + 1) - 2beta(1 - x)", "beta x y"),
    ("sin^2 + cos^2 - 1, 2 sin cos - exp*(1 + sin)", "cos exp sin"),
    ("cost(x + 1) + x2sin(x)", "cost x x2sin")])
def test_variables_are_found_in_text(text, variables):
    assert libf4.Ideal(text).variables == tuple(variables.split())


@pytest.mark.parametrize("text", ["sin(x) - 1", "2sin (x)", "sin^2(x)", "sin x", "x + Sqrt(2*x)"])
def test_functions_are_refused_unless_declared(text):
    with pytest.raises(libf4.InvalidInput, match="is a function.*declare it"):
        libf4.groebner(text)
    assert libf4.Ideal(text, "x, sin, Sqrt").dimension() == 2
    assert libf4.Ideal(text, parameters="sin, Sqrt").variables == ("x",)


@pytest.mark.parametrize("cause, system, arguments", [
    (r"GF\(11\).*GF\(7\)", [SEVEN, Poly(x, modulus=11)], {}),
    ("a is both", [Poly(a * x, x, domain="QQ(a)"), Poly(a - 1, a)], {}),
    ("does not compute", Poly(x, x, domain=sympy.polys.agca.extensions.FiniteExtension(
        Poly(a**2 + 1, modulus=7))), {}),
    ("not a polynomial", a / sympy.sin(x), {"parameters": "a"}),
    ("denominator", x / 7 + 1 / a, {"parameters": "a", "modulus": 7}),
    ("inequality", x > 1, {}), ("not a polynomial", Eq(x, 1) | Eq(x, 2), {}),
    ("Eq", [x**2 == 1, y], {})])
def test_refusals(cause, system, arguments):
    with pytest.raises(libf4.InvalidInput, match=cause):
        libf4.groebner(system, **arguments)


def test_the_generators_of_a_ring_can_be_the_variables():
    _, first, second = sympy.ring("x,y", QQ)
    basis = libf4.groebner([first**2 - 2, second - first], [second, first])
    assert basis.to_sympy() == [y - x, x**2 - 2]


def test_a_symbol_that_is_not_listed_is_named():
    with pytest.raises(libf4.InvalidInput, match="list a in"):
        libf4.groebner(FAMILY, [x, y])


def test_residues_do_not_pass_for_integers_in_sympy():
    import libf4.sympy
    with pytest.raises(libf4.InvalidInput, match="lose the field"):
        libf4.sympy.groebner(SEVEN, x, y)
