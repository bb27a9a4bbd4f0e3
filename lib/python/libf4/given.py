"""What a caller gives as polynomials, and what they say of their variables and their field."""

import functools
import re
import warnings
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from . import _core
from .errors import InvalidInput

Variables = str | Iterable[Hashable]

RELATIONS = ("!=", ">", ">=")  # by f4_relation
CONSTANT = re.compile(r"(?<![^\W\d])(?:I|(?i:pi)|π)(?![^\W⁰¹²³⁴-⁹])")


class Condition(NamedTuple):
    polynomial: Any
    relation: str  # to zero


def bare(polynomial: Any) -> Any:
    return polynomial.polynomial if isinstance(polynomial, Condition) else polynomial


class Field(NamedTuple):
    characteristic: int
    name: str  # as in a file
    generator: tuple[str, ...]  # none or one

    def __str__(self) -> str:
        return self.name if self.generator else f"GF({self.name})" if self.characteristic else "QQ"


@functools.lru_cache(maxsize=64)
def field_of(modulus: int | str) -> Field:
    _, prime, name, _, _ = _core.describe(_core.read_text("libf4_0\n0\n0", "lex", str(modulus)))
    return Field(int(prime), name, tuple(re.findall(r"\[(.*)\]/", name)))


def is_collection(given: object) -> bool:
    return not isinstance(given, (str, Mapping)) and (isinstance(given, Iterable) or
                                                      getattr(given, "is_Matrix", False))


def listed(variables: Any) -> tuple[Hashable, ...]:
    if isinstance(variables, str):
        return tuple(re.findall(r"(?:\[.*?\]|\(.*?\)|[^,\s])+", variables))
    several = is_collection(variables) and not hasattr(variables, "as_expr")
    return tuple(each.as_expr() if hasattr(each, "ring") else each
                 for each in (variables if several else (variables,)))


def without(variables: Iterable[Hashable], others: Collection[Hashable]) -> tuple[Hashable, ...]:
    """A string stands for the symbol of that name, but two symbols may share a name."""
    own = set(others)
    rest = [each for each in variables if each not in own]
    names = set(map(str, own if rest else ()))
    return tuple(each for each in rest if each not in names and str(each) not in own)


def joined(texts: Iterable[str]) -> str:
    return ",\n".join(each + "\n" * ("#" in each) for each in texts)


def names_in(text: str, declared: Iterable[Hashable], modulus: int | str) -> set[str]:
    """The reader would refuse I and pi, which programs may already use as variables."""
    known = {str(each) for each in declared if re.fullmatch("[A-Za-z][A-Za-z0-9]*|π", str(each))}
    constants = set(CONSTANT.findall(text)) - known
    allowed = (known | constants | {"libf4_0"}) - set(field_of(modulus).generator)
    try:
        return {*_core.find_variables(text, ",".join(allowed - constants), str(modulus))} - allowed
    except InvalidInput as error:
        name = next((each for each in constants if f": {each} could be" in str(error)), None)
        if name is None:
            raise
    warnings.warn(f"{name} is taken as a variable, not a constant; list the variables to say so",
                  stacklevel=2)
    return names_in(text, [*known, name], modulus) | {name}


def symbols_in(expression: Any) -> set[Hashable]:
    """Unlike free_symbols, this does not look into u[i] or M[0, 1]; nor into a CRootOf."""
    if getattr(expression, "is_symbol", False):
        return {expression}
    is_root = type(expression).__name__ == "ComplexRootOf"
    return set().union(*map(symbols_in, () if is_root else getattr(expression, "args", ())))


def has_sign(variable: Hashable) -> bool:
    return any(getattr(variable, f"is_{each}", None)
               for each in ("nonzero", "nonnegative", "nonpositive"))


def divisors_in(expression: Any) -> set[Any]:
    found = set().union(*map(divisors_in, expression.args))
    is_inverse = expression.is_Pow and expression.exp.is_Integer and expression.exp < 0
    return found | {expression.base} if is_inverse else found


def difference(equation: Any) -> Any:
    """What must vanish. SymPy turns Eq(x, x) into true, and Eq(x, x + 1) into false."""
    if getattr(equation, "is_Equality", False):
        return equation.lhs - equation.rhs
    if getattr(equation, "is_Boolean", False) and equation.is_Atom:
        return int(not equation)
    return equation


class Given:
    """`polynomials` has strings, mappings, numbers and SymPy expressions, and conditions."""

    def __init__(self, polynomials: object) -> None:
        self.polynomials: list[Any] = []
        self.fields: set[Field] = set()
        self.variables: tuple[Hashable, ...] = ()  # of libf4's own rings
        self.parameters: tuple[Hashable, ...] = ()
        self.unknowns: set[Hashable] = set()  # what some ring has outside its field
        self._add(polynomials, is_nested=False)

    def _add(self, given: Any, is_nested: bool = True) -> None:
        if type(given) in (str, dict):
            return self.polynomials.append(given)
        if isinstance(given, bool):
            raise InvalidInput(f"{given} is not a polynomial: write Eq and Ne, not == and !=")
        if isinstance(given, Condition):
            self._add(given.polynomial)
            return self.polynomials.append(given._replace(polynomial=self.polynomials.pop()))
        if getattr(given, "is_Relational", False):
            for each in divisors_in(given) - divisors_in(given.lhs - given.rhs):
                self._add(Condition(each, "!="))
        given = difference(given)
        if getattr(given, "is_Relational", False):
            side = given.rhs - given.lhs if "<" in given.rel_op else given.lhs - given.rhs
            return self._add(Condition(side, given.rel_op.replace("<", ">")))
        if ring := getattr(given, "_ring", None):
            count = len(ring.variables) - ring.parameter_count
            self.fields.add(field_of(ring.modulus))
            self.variables += without(ring.variables, self.variables)
            self.unknowns.update(ring.variables[:count])
            self.parameters += without(ring.variables[count:], self.parameters)
        elif hasattr(given, "gens") and hasattr(given, "domain"):
            # A GroebnerBasis is one over the fractions of its domain.
            self.unknowns.update(given.gens)
            self._add_domain(given.domain, is_field=is_collection(given))
        elif hasattr(given, "set_ring") or hasattr(given, "set_field"):  # PolyElement, FracElement
            self._add_domain(given.parent(), is_field=False)
        if getattr(given, "is_Boolean", False) and given.func.__name__ == "And":
            given = iter(given.args)
        # A list within a list is more likely a term or a row of coefficients than a system.
        if is_collection(given) and not (is_nested and isinstance(given, (list, tuple, bytes))):
            for each in (*given, *getattr(given, "conditions", ())):
                self._add(each)
        else:
            self.polynomials.append(given.as_expr() if hasattr(given, "as_expr") else given)

    def _add_domain(self, domain: Any, is_field: bool) -> None:
        while domain.is_Composite:
            is_field |= domain.is_FractionField
            self.parameters += without(domain.symbols if is_field else (), self.parameters)
            domain = domain.domain
        if getattr(domain, "is_FiniteExtension", False):
            raise InvalidInput(f"libf4 does not compute over {domain}")
        self.fields.add(field_of(int(domain.mod) if domain.is_FiniteField else 0))

    def has_expressions(self) -> bool:
        return any(hasattr(bare(each), "free_symbols") for each in self.polynomials)

    def modulus(self, wanted: int | str | None, default: int | str = 0) -> int | str:
        """Rationals can be taken modulo any prime, but residues mean nothing in another field."""
        fields = sorted(self.fields - {field_of(0)}, key=lambda each: (not each.generator, each))
        if wanted is None:
            wanted = fields[0].name if fields else default
        own = field_of(wanted)
        if others := [each for each in fields if each not in (own, field_of(own.characteristic))]:
            raise InvalidInput(f"the fields conflict: a polynomial over {others[0]} cannot be "
                               f"taken over {own}")
        return wanted

    def names(self, variables: Variables | None, parameters: Variables,
              modulus: int | str) -> tuple[tuple[Hashable, ...], tuple[Hashable, ...]]:
        """The variables and the parameters. What the caller did not list keeps its role."""
        last = listed(parameters)
        first = self._occurring(last, modulus) if variables is None else listed(variables)
        inherited = without(self.parameters, last if variables is None else first + last)
        if both := set(inherited) - set(without(inherited, self.unknowns)):
            raise InvalidInput(f"the fields conflict: {min(map(str, both))} is both a variable and "
                               f"a parameter; list it as one of them")
        named = {str(each): each for each in first}
        last = tuple(named.get(each, each) if isinstance(each, str) else each for each in last)
        last += inherited
        return without(first, last), last

    def _occurring(self, declared: tuple[Hashable, ...],
                   modulus: int | str) -> tuple[Hashable, ...]:
        """Those of libf4's rings, and then the others by name, with x2 before x10."""
        symbols: set[Hashable] = set()
        for each in map(bare, self.polynomials):
            if not isinstance(each, (str, Mapping)):
                symbols |= symbols_in(each)
            elif each and not isinstance(each, str) and not self.variables:
                return tuple(f"x{v + 1}" for v in range(len(next(iter(each)))))
        text = joined(each for each in self.polynomials if isinstance(each, str))
        names = names_in(text, [*declared, *symbols, *self.variables], modulus) if text else set()

        def natural(variable: Hashable) -> list[tuple[str, int]]:
            return [(a, int(b or 0)) for a, b in re.findall(r"(\D*)(\d*)", str(variable))]

        others = without([*symbols, *without(names, symbols)], self.variables)
        return (*self.variables, *sorted(others, key=natural))
