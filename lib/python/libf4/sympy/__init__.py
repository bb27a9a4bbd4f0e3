"""libf4 behind SymPy's interface. What it cannot serve goes to SymPy's own code."""

import inspect
import types
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import sympy
from sympy.polys import groebnertools

from ..errors import InvalidInput, LimitExceeded
from ..options import Options, by_default
from . import solvers
from .bases import METHODS, groebner, replacement
from .exact import LeftToSympy
from .families import NoFormula

__all__ = ["groebner", "install", "solve", "uninstall"]

SOLVERS: dict[Any, Callable[..., Any]] = {
    sympy.solve: solvers.solve, sympy.nonlinsolve: solvers.nonlinsolve,
    sympy.solve_poly_system: solvers.solve_poly_system}


def _copy(function: Any) -> Any:
    copy = types.FunctionType(function.__code__, function.__globals__, None, function.__defaults__)
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


ORIGINALS = {each: _copy(each) for each in SOLVERS}
SOLVE = ORIGINALS[sympy.solve]


def _attempt(own: Callable[..., Any], original: Any, /, *arguments: Any, **flags: Any) -> Any:
    arguments = tuple(list(each) if isinstance(each, Iterator) else each for each in arguments)
    try:
        return own(*arguments, **flags)
    except NoFormula as cause:
        warnings.warn(f"{cause}, so SymPy's answer may lack solutions; with numbers for all "
                      f"symbols, and a Float among them, libf4 finds them", stacklevel=3)
    except (InvalidInput, LimitExceeded):
        pass
    return original(*arguments, **flags)


def solve(f: Any, *symbols: Any, options: Options | None = None, **flags: Any) -> Any:
    """As sympy.solve, with every solution of a system of rational functions.

    They are radicals where those are short, otherwise CRootOf, and Floats if the input had any.
    Relations, and assumptions on the unknowns, are conditions. `options` hold for each of the
    library's computations on the way.
    """
    causes = []

    def own(*arguments: Any, **flags: Any) -> Any:
        try:
            with by_default(options):
                return solvers.solve(None, *arguments, **flags)
        except (InvalidInput, LimitExceeded) as cause:
            causes.extend([] if isinstance(cause, (LeftToSympy, NoFormula)) else [cause])
            raise

    found = None
    try:
        found = _attempt(own, SOLVE, f, *symbols, **flags)
    finally:
        if causes and (found is None or found == []):
            warnings.warn(f"libf4 left this to SymPy, which found nothing: {causes[0]}",
                          stacklevel=2)
    return found


def _forward(*arguments: Any, libf4_target: Any, **flags: Any) -> Any:
    return libf4_target(*arguments, **flags)


def _inner_system(polynomials: Any, *gens: Any, **flags: Any) -> Any:
    """Within SymPy's other solvers, formulas in symbols keep the form that those go on with."""
    function = sympy.solve_poly_system
    has_symbols = set().union(*(each.free_symbols for each in polynomials)) - set(gens)
    return (ORIGINALS[function] if has_symbols else function)(polynomials, *gens, **flags)


def install() -> None:
    """Makes all of SymPy use libf4 for bases, and in solve, nonlinsolve and solve_poly_system."""
    for name, original in METHODS.items():
        setattr(groebnertools, name, replacement(original))
    # The functions themselves change, since modules have imported them by name.
    for function, own in SOLVERS.items():
        original = ORIGINALS[function]
        function.__signature__ = inspect.signature(original)
        function.__kwdefaults__ = {
            "libf4_target": partial(_attempt, partial(own, original), original)}
        function.__code__ = _forward.__code__
    for each in sympy.solve, sympy.nonlinsolve:
        each.__globals__["solve_poly_system"] = _inner_system


def uninstall() -> None:
    for name, original in METHODS.items():
        setattr(groebnertools, name, original)
    for function, original in ORIGINALS.items():
        function.__code__, function.__kwdefaults__ = original.__code__, original.__kwdefaults__
        function.__globals__["solve_poly_system"] = sympy.solve_poly_system
