"""Conditions, components and points in any dimension."""

import pickle

import pytest
import sympy
from sympy.abc import x, y

import libf4


def spelled(ideal):
    return list(map(str, ideal))


@pytest.mark.parametrize("system", [
    "x^2 + y^2 = 5, y = 2/x, 0 < x < 2", ["x^2 + y^2 - 5", y - 2 / x, 1 / x > sympy.S.Half],
    [x**2 + y**2 - 5, x * y - 2, x >= 0, sympy.Ne(x, 2)]])
def test_conditions_in_each_form_survive_pickling_and_copying(system):
    ideal = libf4.Ideal(system)
    for each in ideal, pickle.loads(pickle.dumps(ideal)), libf4.Ideal(ideal):
        assert each == ideal and each != libf4.Ideal(list(ideal))
        assert [list(point.values()) for point in each.solve()] == [[1, 2]]


def test_a_pole_that_cancels_is_no_solution():
    assert not libf4.solve((x**2 - 1) / (x - 1) - 2)


def test_points_in_any_dimension():
    with pytest.raises(ValueError, match="isolated"):
        list(libf4.solve("x*y"))
    assert [each.point for each in libf4.solve("y*(x-1), y*(y-2)", isolated=True)] == [
        {"x": 1, "y": 2}]
    assert {each["x"] > 0 for each in libf4.solve("x*y = 1", sample=True)} == {False, True}
    assert [each["y"] for each in libf4.solve("x*y = 1", modulus=5, in_field=True)] == [1, 3, 2, 4]


def test_operations():
    ideal = libf4.Ideal("x^2*y, x*z")
    assert list(map(spelled, ideal.decompose())) == [["x"], ["z", "y"]]
    assert spelled(ideal.radical()) == spelled(ideal.decompose()[0].intersect("y, z"))
    assert spelled(ideal.quotient("x")) == ["z", "x*y"]
    assert list(map(spelled, ideal.syzygies())) in ([["z", "-x*y"]], [["-z", "x*y"]])


def test_a_constant_s_name_is_a_variable_with_a_warning():
    with pytest.warns(UserWarning, match="pi is taken as a variable"):
        assert libf4.Ideal("x - pi").variables == ("pi", "x")


def test_a_batch_refuses_conditions():
    with pytest.raises(libf4.InvalidInput, match="conditions"):
        libf4.learn("x^2 - x, x != 0", modulus=7).replay_batch([[1, 2]])
