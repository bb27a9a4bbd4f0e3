import pickle

import libf4
import pytest
import sympy

GAUSSIAN = "QQ[i]/(i^2+1)"


def test_the_generator_is_the_last_exponent():
    x, a = sympy.symbols("x a")
    for given in "a*x + 1", a*x + 1, {(1, 1): 1, (0, 0): 1}:
        basis = libf4.groebner([given], "x", modulus="GF(4)")
        assert basis.to_dicts() == [{(1, 0): 1, (0, 1): 1, (0, 0): 1}]
        assert (basis.field, basis.modulus, basis.variables) == ("GF(2)[a]/(a^2+a+1)", 2, ("x",))


def test_a_basis_keeps_its_field():
    basis = libf4.groebner("x^2 - i, x*y - 1", modulus=GAUSSIAN)
    assert libf4.groebner(basis, order="lex").to_text() == f"x,y\n{GAUSSIAN}\ny^2+(i),\nx+(-i)*y\n"
    assert pickle.loads(pickle.dumps(basis)) == basis != libf4.Ideal(basis.to_dicts(), "x, y, i")
    assert "y^4 + 1" in basis and "y^2 - i" not in basis
    assert basis.eliminate("x").to_text() == f"y\n{GAUSSIAN}\ny^2+(i)\n"
    assert f"in {GAUSSIAN}[x, y]" in repr(basis)


def test_solutions():
    assert [each.point for each in libf4.solve("x^2 + x + 1", modulus="GF(4)")] == [
        {"x": "a"}, {"x": "a+1"}]
    found = libf4.solve("x - s - 1", modulus="QQ[s]/(s^2-2)")
    assert [(each["x"], each["s"]) for each in found] == [
        pytest.approx((1 + s, s)) for s in (-2**0.5, 2**0.5)]


def test_a_trace_replays_over_an_extension_and_back():
    trace = libf4.learn("3*x^2 + 5*y^2 - 4, 7*x*y - 1", modulus=32003)
    system = "x^2 + i*y^2 - 4, x*y - i"
    assert trace.replay(system, modulus=GAUSSIAN) == libf4.groebner(system, modulus=GAUSSIAN)
    trace = libf4.learn(system, modulus=GAUSSIAN)
    assert trace.replay(plain := system.replace("i", "3"), modulus=7) == libf4.groebner(plain,
                                                                                        modulus=7)


def test_refusals():
    basis = libf4.groebner("x - a", modulus="GF(4)")
    for cause, call in [
            ("fields conflict", lambda: libf4.groebner(basis, modulus=2)),
            ("fields conflict", lambda: libf4.groebner(basis, modulus="GF(8)")),
            ("both a variable and", lambda: libf4.groebner("a*b", "a, b", modulus="GF(4)")),
            ("not possible", lambda: libf4.groebner("x - t", parameters="t", modulus="GF(4)")),
            ("reducible", lambda: libf4.groebner("x", modulus="QQ[i]/(i^2-1)"))]:
        with pytest.raises(libf4.InvalidInput, match=cause):
            call()
