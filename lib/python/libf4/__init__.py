"""Gröbner bases with F4, solutions of polynomial systems, and traces that replay a computation."""

from . import _core
from .errors import Error, InvalidInput, LimitExceeded, OutOfMemory, Timeout, TraceMismatch
from .given import Variables
from .ideal import Basis, Ideal
from .options import Options, Progress
from .polynomial import Polynomial
from .solutions import Interval, Parametrization, Solution, Solutions
from .trace import Trace

__all__ = ["Basis", "Error", "Ideal", "Interval", "InvalidInput", "LimitExceeded", "Options",
           "OutOfMemory", "Parametrization", "Polynomial", "Progress", "Solution", "Solutions",
           "Timeout", "Trace", "TraceMismatch", "groebner", "learn", "solve"]
__version__ = _core.version


def groebner(polynomials: object, variables: Variables | None = None, *, order: object = "grevlex",
             modulus: int | str | None = None, parameters: Variables = (),
             options: Options | None = None) -> Basis:
    """The reduced Gröbner basis. Ideal describes the arguments."""
    return Ideal(polynomials, variables, order=order, modulus=modulus,
                 parameters=parameters).groebner(options)


def solve(polynomials: object, variables: Variables | None = None, *,
          modulus: int | str | None = None, complex: bool = False, precision: int = 64,
          parametrization: bool = False, isolated: bool = False, sample: bool = False,
          in_field: bool = False, options: Options | None = None) -> Solutions:
    """The real solutions, or those in the finite field. Ideal.solve describes the arguments."""
    return Ideal(polynomials, variables, modulus=modulus).solve(
        complex=complex, precision=precision, parametrization=parametrization, isolated=isolated,
        sample=sample, in_field=in_field, options=options)


def learn(polynomials: object, variables: Variables | None = None, *, order: object = "grevlex",
          modulus: int | str | None = None, options: Options | None = None) -> Trace:
    """A trace of computing the basis, which it holds too."""
    return Trace(Ideal(polynomials, variables, order=order, modulus=modulus), options)
