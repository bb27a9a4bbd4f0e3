"""How a computation runs."""

import math
import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, NamedTuple

from .errors import InvalidInput

THREADS, EXACT, SEED, TIME_LIMIT, MEMORY_LIMIT, FALLBACK, PRECISION = 0, 1, 2, 4, 5, 7, 10


class Progress(NamedTuple):
    """The state of a running computation, with the size of its latest matrix."""

    seconds: float
    degree: int
    rows: int
    columns: int
    primes: int
    route: str


@dataclass(frozen=True)
class Options:
    """`threads=0` is one per core, `exact` proves the result, and `max_memory` counts bytes.

    `progress` is called up to 25 times a second; an exception from it ends the computation.
    """

    threads: int = 1
    exact: bool = False
    timeout: float | None = None
    max_memory: int | None = None
    seed: int | None = None
    progress: Callable[[Progress], object] | None = None


DEFAULT: ContextVar[Options | None] = ContextVar("options", default=None)


@contextmanager
def by_default(options: Options | None) -> Iterator[None]:
    token = DEFAULT.set(options)
    try:
        yield
    finally:
        DEFAULT.reset(token)


def settings(options: Options | None) -> dict[int | str, Any]:
    options = options or DEFAULT.get()
    if options is None:
        return {}
    for name in "threads", "timeout", "max_memory", "seed":
        if not 0 <= (getattr(options, name) or 0) < 2**64:
            raise InvalidInput(f"{name} is out of range: {getattr(options, name)}")
    result: dict[int | str, Any] = {THREADS: operator.index(options.threads),
                                    EXACT: int(options.exact)}
    if options.timeout is not None:
        result[TIME_LIMIT] = max(1, math.ceil(1000 * float(options.timeout)))
    if options.max_memory is not None:
        result[MEMORY_LIMIT] = max(1, int(options.max_memory))
    if options.seed is not None:
        result[SEED] = operator.index(options.seed)
    if report := options.progress:
        result["progress"] = lambda *figures: report(Progress(*figures))
    return result
