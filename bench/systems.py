#!/usr/bin/env python3
"""The benchmark systems. As a command: systems.py NAME CHARACTERISTIC [SEED].

NAME is katsura-N, cyclic-N, eco-N, noon-N or reimer-N (N variables each), dense-D-N (N random
dense polynomials of degree D in N variables) or mq-M-N (M random quadrics in N variables with one
planted root). In characteristic 0, random coefficients lie in [-127, 127].
"""

import itertools
import math
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

# A monomial is the sorted list of its variables' indices, with repetition.
Polynomial = Counter[tuple[int, ...]]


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


def dense(degree: int, n: int, count: int, draw: Callable[[], int]) -> Iterator[Polynomial]:
    support = [monomial for d in range(degree, -1, -1)
               for monomial in itertools.combinations_with_replacement(range(n), d)]
    for _ in range(count):
        yield Counter({monomial: draw() for monomial in support})


def planted(system: Iterable[Polynomial], n: int, draw: Callable[[], int]) -> Iterator[Polynomial]:
    root = [draw() for _ in range(n)]
    for each in system:
        each[()] -= sum(c * math.prod(root[i] for i in monomial) for monomial, c in each.items())
        yield each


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
    family, *words = name.split("-")
    sizes = [int(word) for word in words]
    source = random.Random(seed)
    classics = {each.__name__: each for each in (katsura, cyclic, eco, noon, reimer)}

    def draw() -> int:
        return source.randrange(characteristic) if characteristic else source.randint(-127, 127)

    if family == "dense" and len(sizes) == 2:
        system = dense(sizes[0], sizes[1], sizes[1], draw)
    elif family == "mq" and len(sizes) == 2:
        system = planted(dense(2, sizes[1], sizes[0], draw), sizes[1], draw)
    elif family in classics and len(sizes) == 1:
        system = classics[family](sizes[0])
    else:
        raise ValueError(name)
    variables = ",".join(f"x{i + 1}" for i in range(sizes[-1]))
    body = ",\n".join(spell(each, characteristic) for each in system)
    return f"{variables}\n{characteristic}\n{body}\n"


if __name__ == "__main__":
    try:
        print(generate(sys.argv[1], *map(int, sys.argv[2:])), end="")
    except (IndexError, TypeError, ValueError):
        sys.exit(__doc__)
