#!/usr/bin/env python3
"""The benchmark systems. As a command: systems.py NAME CHARACTERISTIC [SEED].

NAME is katsura-N, cyclic-N, eco-N, noon-N or reimer-N (N variables each), dense-D-N (N random
dense polynomials of degree D in N variables) or mq-M-N (M random quadrics in N variables with one
planted root). In characteristic 0, random coefficients lie in [-127, 127]. These have the structure
of applications:

linear-N     N sparse linear equations
cube-N       the points whose N coordinates are 0 or 1
minors-N     the 2 by 2 minors of a generic N by N matrix
cipher-R     R rounds of s -> (s + k + c)^3, with the key k as the last variable
knapsack-N   N powers of the first variable, with exponents below 10,000
image-N      N + 1 quadratic forms in the first N variables
digits-D     three dense quadrics with coefficients of D digits
family-N-K   N dense quadrics, K of whose coefficients are the last K variables
sparse-N-K   the same with a few coefficients that are products of those variables

These bring their own field, and have a planted point:

hfe-N-D      a Hidden Field Equation of degree D in N variables over GF(2), with the field equations
mq-M-N-Q     M quadrics in N variables over GF(Q), for a power of 2; over GF(2) with those too

And complex-D-N is dense-D-N with a square root of -1 adjoined to the field.
"""

import itertools
import math
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

import binary

# A monomial is the sorted list of its variables' indices, with repetition.
Polynomial = Counter[tuple[int, ...]]
Draw = Callable[[], int]


def polynomial(*terms: tuple[int, Iterable[int]]) -> Polynomial:
    total: Polynomial = Counter()
    for coefficient, variables in terms:
        total[tuple(sorted(variables))] += coefficient
    return total


def katsura(n: int) -> Iterator[Polynomial]:
    span = range(1 - n, n)
    yield polynomial((-1, []), *((1, [abs(i)]) for i in span))
    for m in range(n - 1):
        yield polynomial((-1, [m]), *((1, [abs(i), abs(m - i)]) for i in span if abs(m - i) < n))


def cyclic(n: int) -> Iterator[Polynomial]:
    for d in range(1, n):
        yield polynomial(*((1, [(i + j) % n for j in range(d)]) for i in range(n)))
    yield polynomial((1, range(n)), (-1, []))


def eco(n: int) -> Iterator[Polynomial]:
    for k in range(1, n):
        products = ((1, [i, i + k, n - 1]) for i in range(n - k - 1))
        yield polynomial((1, [k - 1, n - 1]), (-k, []), *products)
    yield polynomial((1, []), *((1, [i]) for i in range(n - 1)))


def noon(n: int) -> Iterator[Polynomial]:
    for i in range(n):
        yield polynomial((-11, [i]), (10, []), *((10, [i, j, j]) for j in range(n) if j != i))


def reimer(n: int) -> Iterator[Polynomial]:
    for d in range(2, n + 2):
        yield polynomial((-1, []), *((2 * (-1) ** i, [i] * d) for i in range(n)))


def cube(n: int) -> Iterator[Polynomial]:
    for i in range(n):
        yield polynomial((1, [i, i]), (-1, [i]))


def dense(degree: int, n: int, count: int, draw: Draw) -> Iterator[Polynomial]:
    support = [monomial for d in range(degree, -1, -1)
               for monomial in itertools.combinations_with_replacement(range(n), d)]
    for _ in range(count):
        yield Counter({monomial: draw() for monomial in support})


def planted(system: Iterable[Polynomial], n: int, draw: Draw) -> Iterator[Polynomial]:
    root = [draw() for _ in range(n)]
    for each in system:
        each[()] -= sum(c * math.prod(root[i] for i in monomial) for monomial, c in each.items())
        yield each


def linear(source: random.Random, draw: Draw, n: int) -> Iterator[Polynomial]:
    for i in range(n):
        yield polynomial((1, []), *((draw(), [j]) for j in {i, *source.sample(range(n), 3)}))


def minors(_source: random.Random, _draw: Draw, n: int) -> Iterator[Polynomial]:
    for (i, j), (k, m) in itertools.product(itertools.combinations(range(n), 2), repeat=2):
        yield polynomial((1, [n * i + k, n * j + m]), (-1, [n * i + m, n * j + k]))


def cipher(_source: random.Random, draw: Draw, rounds: int) -> Iterator[Polynomial]:
    key = rounds - 1
    for state in range(key, -1, -1):
        summands: list[tuple[int, list[int]]] = [(1, [key]), (draw(), [])]
        summands += [(1, [state])] if state < key else []
        cube = ((a * b * c, u + v + w)
                for (a, u), (b, v), (c, w) in itertools.product(summands, repeat=3))
        yield polynomial((-1, [state - 1]) if state else (draw(), []), *cube)


def knapsack(source: random.Random, _draw: Draw, n: int) -> Iterator[Polynomial]:
    for i, exponent in enumerate(sorted(source.sample(range(1000, 10000), n))):
        yield polynomial((1, [i + 1]), (-1, [0] * exponent))


def image(_source: random.Random, draw: Draw, n: int) -> Iterator[Polynomial]:
    for i in range(n + 1):
        products = itertools.combinations_with_replacement(range(n), 2)
        yield polynomial((-1, [n + i]), *((draw(), each) for each in products))


def digits(source: random.Random, _draw: Draw, count: int) -> Iterator[Polynomial]:
    return dense(2, 3, 3, lambda: source.randrange(10 ** (count - 1), 10 ** count))


def family(source: random.Random, _draw: Draw, n: int, count: int) -> Iterator[Polynomial]:
    system = list(dense(2, n, n, lambda: source.randint(1, 9)))
    places = [(each, monomial) for each in system for monomial in each]
    for parameter, (each, monomial) in enumerate(source.sample(places, count), n):
        del each[monomial]
        each[(*monomial, parameter)] = 1
    return iter(system)


def sparse(source: random.Random, _draw: Draw, n: int, count: int) -> Iterator[Polynomial]:
    system = list(dense(2, n, n, lambda: source.randint(1, 9)))
    system[0][0, 0, n] = 1
    places = [(each, monomial) for monomial in [(), (1,)] for each in system]
    for k, (each, monomial) in enumerate(places, 1):
        each[(*monomial, *range(n + k, n + count, len(places)))] += 1
    return iter(system)


def spell(each: Polynomial, characteristic: int) -> str:
    terms = []
    for monomial, value in sorted(each.items(), key=lambda term: (-len(term[0]), term[0])):
        value = value % characteristic if characteristic else value
        powers = [f"x{i + 1}" + (f"^{e}" if e > 1 else "") for i, e in Counter(monomial).items()]
        if value:
            terms.append("*".join([f"{value:+d}", *powers]))
    return "".join(terms).lstrip("+") or "0"


def generate(name: str, characteristic: int, seed: int = 1) -> str:
    """The system's text. Raises ValueError for an unknown name."""
    sys.set_int_max_str_digits(0)
    kind, *words = name.split("-")
    sizes = [int(word) for word in words]
    source = random.Random(seed)
    classics = {each.__name__: each for each in (katsura, cyclic, eco, noon, reimer, cube)}

    structured: dict[str, Callable[..., Iterator[Polynomial]]] = {
        "linear": linear, "minors": minors, "cipher": cipher, "knapsack": knapsack, "image": image,
        "digits": digits, "family": family, "sparse": sparse}

    def draw() -> int:
        return source.randrange(characteristic) if characteristic else source.randint(-127, 127)

    if (kind, len(sizes)) in (("hfe", 2), ("mq", 3)):
        return binary.generate(kind, sizes, source)[0]
    if kind == "complex" and len(sizes) == 2:
        real, imaginary = ([spell(each, characteristic)
                            for each in dense(sizes[0], sizes[1], sizes[1], draw)] for _ in "ri")
        return "\n".join([",".join(f"x{i + 1}" for i in range(sizes[1])),
                          f"{f'GF({characteristic})' if characteristic else 'QQ'}[i]/(i^2+1)",
                          ",\n".join(map("{}+i*({})".format, real, imaginary)), ""])
    if kind == "dense" and len(sizes) == 2:
        system = dense(sizes[0], sizes[1], sizes[1], draw)
    elif kind == "mq" and len(sizes) == 2:
        system = planted(dense(2, sizes[1], sizes[0], draw), sizes[1], draw)
    elif kind in classics and len(sizes) == 1:
        system = classics[kind](sizes[0])
    elif kind in structured and len(sizes) == 1 + (kind in ("family", "sparse")):
        system = structured[kind](source, draw, *sizes)
    else:
        raise ValueError(name)
    polynomials = list(system)
    count = 1 + max(max(monomial, default=0) for each in polynomials for monomial in each)
    variables = ",".join(f"x{i + 1}" for i in range(count))
    body = ",\n".join(spell(each, characteristic) for each in polynomials)
    return f"{variables}\n{characteristic}\n{body}\n"


if __name__ == "__main__":
    try:
        print(generate(sys.argv[1], *map(int, sys.argv[2:])), end="")
    except (IndexError, TypeError, ValueError):
        sys.exit(__doc__)
