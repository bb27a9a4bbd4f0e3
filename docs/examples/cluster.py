"""Learns once, and spreads replays over a Dask cluster: a local one, or one at a given address."""

import sys
from typing import Any

import numpy
from distributed import Client

import libf4

PRIME = 2**31 - 1
SYSTEM = ["3*x^2 + 5*y*z + 7*x + 2", "11*y^2 + 13*x*z + 17*y + 19", "23*z^2 + 29*x*y + 31*z + 37"]


def replay_some(seed: int, trace: libf4.Trace) -> Any:
    """Each worker makes its own systems, so that only the trace and the results travel."""
    systems = numpy.random.default_rng(seed).integers(1, PRIME, (500, len(trace.input_terms)))
    bases, followed = trace.replay_batch(systems)
    return bases[followed]


def main() -> None:
    trace = libf4.learn(SYSTEM, modulus=PRIME)
    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1",
             "dashboard_address": None}
    with Client(sys.argv[1]) if len(sys.argv) > 1 else Client(**local) as client:
        shared = client.scatter(trace, broadcast=True)
        bases = numpy.vstack(client.gather(client.map(replay_some, range(8), trace=shared)))
    print(f"{len(bases)} bases of {len(trace.basis)} polynomials")


if __name__ == "__main__":
    main()
