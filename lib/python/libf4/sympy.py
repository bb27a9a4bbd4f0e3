"""libf4 behind SymPy's interface, for ZZ, QQ, GF(p) and their fields of rational functions."""

import functools
import math
from collections.abc import Callable
from typing import Any

from sympy.polys import groebnertools, orderings, polyoptions
from sympy.polys.domains import QQ, FractionField
from sympy.polys.polyerrors import ComputationFailed, PolificationFailed
from sympy.polys.polytools import GroebnerBasis, Poly, parallel_poly_from_expr
from sympy.polys.rings import PolyRing

from . import _core
from .errors import InvalidInput, LimitExceeded
from .given import difference
from .polynomial import Polynomial
from .ring import Ring, Terms

__all__ = ["groebner", "install", "uninstall"]

ORDERS = {orderings.lex: "lex", orderings.grlex: "grlex", orderings.grevlex: "grevlex"}
METHODS = {name: getattr(groebnertools, name) for name in ("_buchberger", "_f5b")}


def _flatten(polynomial: Any, number: Callable[[Any], Any]) -> Terms:
    """Times its denominators, with the exponents of the parameters appended."""
    if not polynomial.ring.domain.is_FractionField:
        return {monomial: number(value) for monomial, value in polynomial.items()}
    common = functools.reduce(lambda first, second: first.lcm(second),
                              {value.denom for value in polynomial.values()})
    return {monomial + powers: number(scalar) for monomial, value in polynomial.items()
            for powers, scalar in (value.numer * common).exquo(value.denom).items()}


def _monic(terms: Terms, ring: Any) -> Any:
    domain = ring.domain
    if not domain.is_FractionField:
        return ring.from_dict(terms)
    scale = math.lcm(*(int(value.denominator) for value in terms.values()))
    groups: dict[tuple[int, ...], Terms] = {}
    for monomial, value in terms.items():
        groups.setdefault(monomial[:ring.ngens], {})[monomial[ring.ngens:]] = (
            int(value.numerator) * (scale // int(value.denominator)))
    parts = {monomial: domain.field.ring.from_dict(each) for monomial, each in groups.items()}
    lead = next(iter(parts.values()))
    return ring.from_dict({monomial: domain.field.new(each, lead)
                           for monomial, each in parts.items()})


def _basis(polynomials: list[Any], ring: Any) -> list[Any] | None:
    """Over a field, as SymPy's methods return it. None if the ring is not one for libf4."""
    domain = ring.domain
    # The elements of old_frac_field are of another kind, and left to SymPy.
    ground = domain.domain if isinstance(domain, FractionField) else domain
    if ring.order not in ORDERS or not (ground.is_ZZ or ground.is_QQ or ground.is_FiniteField):
        return None
    parameters = domain.ngens if domain.is_FractionField else 0
    own = Ring(tuple(f"x{v}" for v in range(ring.ngens + parameters)), parameters,
               ORDERS[ring.order], ground.mod if ground.is_FiniteField else 0)
    number: Callable[[Any], Any] = lambda value: value if ground.is_QQ else int(value)
    try:
        system = own.read([_flatten(each, number) for each in polynomials if each])
        basis = _core.compute({}, system)
    except (InvalidInput, LimitExceeded):
        return None
    return [_monic(each, ring) for each in reversed(_core.to_terms(basis, QQ.dtype))]


def groebner(F: Any, *gens: Any, **args: Any) -> Any:
    """As sympy.groebner, whose own code serves the domains and orders that libf4 lacks."""
    polyoptions.allowed_flags(args, ["polys", "method"])
    F = list(map(difference, F))
    if any(isinstance(each, Polynomial) for each in F):
        raise InvalidInput("SymPy would lose the field of libf4's polynomials: pass them to "
                           "libf4.groebner, or convert them with to_sympy")
    try:
        polynomials, options = parallel_poly_from_expr(F, *gens, **args)
    except PolificationFailed as cause:
        raise ComputationFailed("groebner", len(F), cause) from cause
    ring = PolyRing(options.gens, options.domain, options.order)
    found = None
    if options.method in (None, "buchberger", "f5b") and ring.domain.has_assoc_Field:
        field = ring.clone(domain=ring.domain.get_field())
        found = _basis([ring.from_dict(each.rep.to_dict()).set_ring(field)
                        for each in polynomials], field)
    if found is None:
        return GroebnerBasis(F, *gens, **args)
    if not ring.domain.is_Field:
        found = [each.clear_denoms()[1].set_ring(ring) for each in found]
    return GroebnerBasis._new([Poly._from_dict(each, options) for each in found], options)


def _replacement(original: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    def method(polynomials: Any, ring: Any) -> Any:
        found = _basis(polynomials, ring)
        return original(polynomials, ring) if found is None else found
    return method


def install() -> None:
    """Makes all of SymPy, `solve` included, compute its Gröbner bases with libf4."""
    for name, original in METHODS.items():
        setattr(groebnertools, name, _replacement(original))


def uninstall() -> None:
    for name, original in METHODS.items():
        setattr(groebnertools, name, original)
