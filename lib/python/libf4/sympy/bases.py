"""SymPy's Gröbner bases, over number fields, GF(p), and the rational functions over QQ or GF(p)."""

import functools
import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from sympy import I
from sympy.polys import groebnertools, orderings, polyoptions
from sympy.polys.constructor import construct_domain
from sympy.polys.domains import QQ, FractionField
from sympy.polys.polyerrors import ComputationFailed, PolificationFailed
from sympy.polys.polytools import GroebnerBasis, Poly, parallel_poly_from_expr
from sympy.polys.rings import PolyRing

from .. import _core
from ..constants import fraction, is_radical, leaves
from ..errors import InvalidInput, LimitExceeded
from ..given import difference
from ..options import Options, by_default, settings
from ..polynomial import Polynomial
from ..ring import Ring, Terms

ORDERS = {orderings.lex: "lex", orderings.grlex: "grlex", orderings.grevlex: "grevlex"}
LONG_NUMBER = 128  # bits
METHODS = {name: getattr(groebnertools, name) for name in ("_buchberger", "_f5b")}


def tiny_image(ring: Ring, system: list[Terms]) -> list[Terms] | None:
    """The basis modulo a prime, if the numbers are long and there is little else to the system.

    Lifting then takes thousands of primes, where SymPy does a few products.
    """
    most_terms, prime = 24, 2**61 - 1
    values = [each for terms in system for each in terms.values()]
    if ring.modulus or len(values) > most_terms or all(
            max(abs(each.numerator), each.denominator).bit_length() <= LONG_NUMBER
            for each in values):
        return None
    modular = ring.over(prime)
    image = _core.to_terms(_core.compute({}, modular.read([
        {monomial: each.numerator % prime * pow(int(each.denominator % prime) or 1, -1, prime)
         for monomial, each in terms.items()} for terms in system])), QQ.dtype)
    return image if sum(map(len, image)) <= most_terms else None


def _minimal(domain: Any) -> list[Any]:
    """The polynomial of a number field, from its leading coefficient down; none for another."""
    return [1, 0, 1] if domain.is_QQ_I else [*domain.mod.to_list()] if domain.is_Algebraic else []


def _ascending(coefficients: list[Any]) -> Terms:
    return {(power,): each for power, each in enumerate(reversed(coefficients)) if each}


def _flatten(polynomial: Any, number: Callable[[Any], Any]) -> Terms:
    """Times its denominators, with the exponents of the parameters or the generator appended."""
    domain = polynomial.ring.domain
    if _minimal(domain):
        return {monomial + power: scalar for monomial, value in polynomial.items()
                for power, scalar in _ascending(
                    [value.y, value.x] if domain.is_QQ_I else value.to_list()).items()}
    if not domain.is_FractionField:
        return {monomial: number(value) for monomial, value in polynomial.items()}
    common = functools.reduce(lambda first, second: first.lcm(second),
                              {value.denom for value in polynomial.values()})
    return {monomial + powers: number(scalar) for monomial, value in polynomial.items()
            for powers, scalar in (value.numer * common).exquo(value.denom).items()}


def _monic(terms: Terms, ring: Any) -> Any:
    domain = ring.domain
    if not (domain.is_FractionField or _minimal(domain)):
        return ring.from_dict(terms)
    groups: dict[tuple[int, ...], Terms] = {}
    scale = math.lcm(*(int(each.denominator) for each in terms.values() if domain.is_FractionField))
    for monomial, value in terms.items():
        groups.setdefault(monomial[:ring.ngens], {})[monomial[ring.ngens:]] = (
            int((value * scale).numerator) if domain.is_FractionField else QQ.convert(value))
    if size := len(_minimal(domain)):
        rows = {monomial: [each.get((power,), QQ.zero) for power in range(size - 1)]
                for monomial, each in groups.items()}
        return ring.from_dict({monomial: domain(*row) if domain.is_QQ_I else domain.new(row[::-1])
                               for monomial, row in rows.items()})
    parts = {monomial: domain.field.ring.from_dict(each) for monomial, each in groups.items()}
    lead = next(iter(parts.values()))
    return ring.from_dict({monomial: domain.field.new(each, lead)
                           for monomial, each in parts.items()})


def _basis_of_expressions(polynomials: list[Any], ring: Any) -> list[Any] | None:
    """SymPy takes square roots as general expressions, unless it is told their field. Floats are
    read as fractions, since rounding on the way would end in the unit ideal."""
    fewest_terms = 9 if ring.domain.is_EX else 1  # for which finding that field pays
    most_degree = 16
    values = [ring.domain.to_sympy(value) for each in polynomials for value in each.values()]
    values = [fraction(each) if each.is_Float and ring.domain.is_RR else each for each in values]
    found_leaves = set().union(*map(leaves, values))
    if len(values) < fewest_terms or not all(
            each == I or is_radical(each) for each in found_leaves) or math.prod(
            2 if each == I else each.exp.q for each in found_leaves) > most_degree:
        return None
    domain, elements = construct_domain(values, extension=True, field=True)
    if domain.is_EX:
        return None
    field, remaining = ring.clone(domain=domain), iter(elements)
    found = _basis([field.from_dict(dict(zip(each, remaining))) for each in polynomials], field)
    return found and [ring.from_dict({monomial: ring.domain.from_sympy(domain.to_sympy(value))
                                      for monomial, value in each.items()}) for each in found]


def _basis(polynomials: list[Any], ring: Any) -> list[Any] | None:
    """Over a field, as SymPy's methods return it. None if it is better left to them."""
    domain = ring.domain
    if domain.is_EX or domain.is_RR:
        return _basis_of_expressions(polynomials, ring)
    # The elements of old_frac_field are of another kind, and left to SymPy.
    ground = domain.domain if isinstance(domain, FractionField) else domain
    minimal = _minimal(domain)
    if ring.order not in ORDERS or not (ground.is_ZZ or ground.is_QQ or ground.is_FiniteField or
                                        minimal):
        return None
    parameters = domain.ngens if domain.is_FractionField else 0
    own = Ring(tuple(f"x{v}" for v in range(ring.ngens + parameters)), parameters,
               ORDERS[ring.order], ground.mod if ground.is_FiniteField else 0)
    number: Callable[[Any], Any] = lambda value: value if ground.is_QQ else int(value)
    system = [_flatten(each, number) for each in polynomials if each]
    try:
        if tiny_image(replace(own, variables=own.variables + ("t",) * bool(minimal)), system):
            return None
        if minimal:
            own = own.over(f"QQ[t]/({Polynomial(Ring(('t',), 0, '', 0), _ascending(minimal))})")
        basis = _core.compute(settings(None), own.read(system))
    except (InvalidInput, LimitExceeded):
        return None
    return [_monic(each, ring) for each in reversed(_core.to_terms(basis, QQ.dtype))]


def groebner(F: Any, *gens: Any, options: Options | None = None, **args: Any) -> Any:
    """As sympy.groebner, whose own code serves the domains and orders that libf4 lacks."""
    polyoptions.allowed_flags(args, ["polys", "method"])
    F = list(map(difference, F))
    if any(isinstance(each, Polynomial) for each in F):
        raise InvalidInput("SymPy would lose the field of libf4's polynomials: pass them to "
                           "libf4.groebner, or convert them with to_sympy")
    try:
        polynomials, chosen = parallel_poly_from_expr(F, *gens, **args)
    except PolificationFailed as cause:
        raise ComputationFailed("groebner", len(F), cause) from cause
    ring = PolyRing(chosen.gens, chosen.domain, chosen.order)
    polynomials = [ring.from_dict(each.rep.to_dict()) for each in polynomials if each]
    found = None
    if chosen.method in (None, "buchberger", "f5b") and ring.domain.has_assoc_Field:
        field = ring.clone(domain=ring.domain.get_field())
        with by_default(options):
            found = _basis([each.set_ring(field) for each in polynomials], field)
    if found is None:
        found = groebnertools.groebner(polynomials, ring, method=chosen.method)
    elif not ring.domain.is_Field:
        found = [each.clear_denoms()[1].set_ring(ring) for each in found]
    return GroebnerBasis._new([Poly._from_dict(each, chosen) for each in found], chosen)


def replacement(original: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    def method(polynomials: Any, ring: Any) -> Any:
        found = _basis(polynomials, ring)
        return original(polynomials, ring) if found is None else found
    return method
