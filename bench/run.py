#!/usr/bin/env python3
"""Times libf4 and its peers as whole processes, in alternation, and prints a Markdown table.

Exits with status 1 if two engines disagree on the leading monomials or on a count of solutions.
"""

import argparse
import json
import math
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import charts
import systems
from engines import (PEERS, Measure, Task, Unfinished, msolve_replay_seconds, run_f4, run_m4gb,
                     run_singular, solve_with_f4, solve_with_msolve)

Runner = Callable[[], tuple[Measure, object]]
Results = dict[str, Measure | str]

BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617
DEFAULTS = {
    "basis": "dense-2-13 dense-3-8 dense-4-6 katsura-13 eco-13 mq-32-16 cyclic-9 noon-9 reimer-8",
    "replay": "dense-2-12 katsura-12 eco-13 cyclic-8",
    "solve": "katsura-13 dense-2-12 eco-13 noon-8",
    "shapes": "linear-300 linear-3000 minors-15 knapsack-5,eliminate=1 "
              "image-5,prime=32003,eliminate=5 cipher-8,order=lex digits-1000,prime=0 "
              "digits-10000,prime=0",
    "fields": "hfe-40-96 hfe-80-96 mq-56-28-2 mq-40-20-16 mq-40-20-256 dense-2-11,prime=32003 "
              "complex-2-11,prime=32003 dense-2-7,prime=0 complex-2-7,prime=0",
    "questions": "cube-10,prime=0,solve tests/cases/questions/surface-and-86-points.ms,prime=0,"
                 "solve=isolated mq-16-16-2,solve mq-16-16-2,first=16,solve=in-field "
                 "dense-4-4,prime=0,first=1,solve=sample dense-2-8,prime=0,first=2,solve=sample "
                 "cipher-8,prime=BN254,solve",
    "baseline": "reimer-8 noon-10 cyclic-9",
    "variants": "dense-2-13 katsura-13",
    "operations": " ".join(f"dense-2-{n}" for n in range(2, 11)),
}


def print_row(*cells: str, heading: bool = False) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
    if heading:
        print("|---" * len(cells) + "|")


def make_task(options: argparse.Namespace, name: str, wanted: int | None = None) -> Task:
    characteristic = options.prime if wanted is None else wanted
    path = options.folder / f"{characteristic}.ms"
    if Path(name).is_file():
        variables, own, body = Path(name).read_text().split("\n", 2)
        path.write_text(f"{variables}\n{own if wanted is None else wanted}\n{body}")
    else:
        try:
            path.write_text(systems.generate(name, characteristic))
        except ValueError:
            sys.exit(f"{name} is neither a file nor a system; see bench/systems.py")
    return Task(path, options.order, options.whole_basis, options.timeout)


def alternate(runners: dict[str, Runner], repeats: int, same_leads: bool = True) -> Results:
    """The fastest run of each, or why it has none."""
    results: Results = {}
    agreed = None
    for _ in range(repeats):
        for name, runner in runners.items():
            best = results.get(name)
            if isinstance(best, str):
                continue
            try:
                measure, leads = runner()
            except Unfinished as cause:
                results[name] = str(cause)
                continue
            if same_leads and agreed is not None and leads != agreed:
                sys.exit(f"{name} disagrees with the others")
            agreed = leads
            results[name] = best if best and best.seconds < measure.seconds else measure
    return results


def cell(result: Measure | str) -> str:
    if isinstance(result, str):
        return result
    return f"{result.seconds:.2f} s, {result.megabytes:.0f} MB"


def ratio(first: Measure | str, second: Measure | str, field: str = "seconds") -> float:
    if isinstance(first, str) or isinstance(second, str):
        return math.nan
    return float(getattr(first, field) / getattr(second, field))


def times(value: float, style: str = ".1f", unit: str = "x") -> str:
    return "" if math.isnan(value) else f"{value:{style}}{unit}"


def compare_peers(options: argparse.Namespace) -> None:
    peers = options.peers
    print_row("System", "libf4", *(f"{peer} | Speed | Memory" for peer in peers))
    print("|---" * (2 + 3 * len(peers)) + "|")
    speeds = {}
    for name in options.systems:
        task = make_task(options, name)
        runners: dict[str, Runner] = {"libf4": partial(run_f4, task, options.command)}
        runners.update((peer, partial(PEERS[peer], task)) for peer in peers)
        results = alternate(runners, options.repeats)
        own = results["libf4"]
        cells = [f"{cell(results[peer])} | {ratio(results[peer], own):.1f}x | "
                 f"{ratio(own, results[peer], 'megabytes'):.2f}" for peer in peers]
        print_row(Path(name).stem, cell(own), *(each.replace("nanx | nan", "|") for each in cells))
        if peers and not math.isnan(speed := ratio(results[peers[0]], own)):
            speeds[Path(name).stem] = speed
    if options.chart and speeds:
        options.chart.write_text(charts.ratio_bars(f"Speed as a multiple of {peers[0]}'s", speeds))


def compare_replays(options: argparse.Namespace) -> None:
    print_row("System", "basis", "learn", "replay", "Trace", "msolve's replay", heading=True)
    trace = options.folder / "trace"
    for name in options.systems:
        run = partial(run_f4, make_task(options, name), options.command)
        results = alternate({"basis": run, "learn": partial(run, "learn", "--trace", trace),
                             "replay": partial(run, "replay", "--trace", trace)}, options.repeats)
        theirs = "n/a"
        if "msolve" in options.peers and not Path(name).is_file():
            try:
                theirs = f"{msolve_replay_seconds(make_task(options, name, 0)):.2f} s"
            except Unfinished as cause:
                theirs = str(cause)
        size = f"{trace.stat().st_size / 2**20:.1f} MB" if trace.exists() else ""
        print_row(Path(name).stem, *map(cell, results.values()), size, theirs)


def compare_solvers(options: argparse.Namespace) -> None:
    print_row("System", "libf4", "msolve", "Speed", "Memory", "2 threads", heading=True)
    for name in options.systems:
        task = make_task(options, name)
        runners: dict[str, Runner] = {
            "libf4": partial(solve_with_f4, task, options.command),
            "threads": partial(solve_with_f4, task, options.command, 2)}
        results = alternate(runners, options.repeats)
        if "msolve" in options.peers:
            results |= alternate({"libf4 ": runners["libf4"],
                                  "msolve": partial(solve_with_msolve, task)}, 1)
        own, theirs = results["libf4"], results.get("msolve", "n/a")
        print_row(Path(name).stem, cell(own), cell(theirs), times(ratio(theirs, own)),
                  times(ratio(own, theirs, "megabytes"), ".2f", ""),
                  times(ratio(own, results["threads"]), ".2f"))


def compare_shapes(options: argparse.Namespace) -> None:
    """A name may have settings: ,prime=P,order=O,eliminate=K,parameters=K,exact,cofactors,solve
    or solve=FLAG, and first=K to keep so many polynomials."""
    unit: Measure | str = "n/a"
    if "msolve" in options.peers:
        unit = PEERS["msolve"](make_task(options, "katsura-12", 1073741827))[0]
    peer = {"fields": "M4GB", "shapes": "Singular", "questions": "Baseline"}[options.mode]
    print_row("Input", "libf4", "In Y", peer, "Route", heading=True)
    figures = options.folder / "figures"
    for entry in options.systems:
        name, *pairs = entry.split(",")
        settings = dict(pair.partition("=")[::2] for pair in pairs)
        prime = BN254 if "prime=BN254" in pairs else int(settings.get("prime", options.prime))
        task = replace(make_task(options, name, prime), order=settings.get("order", "grevlex"),
                       whole_basis=True)
        if count := settings.get("first"):
            *header, body = task.path.read_text().split("\n", 2)
            task.path.write_text("\n".join([*header, ",".join(body.split(",")[:int(count)])]))
        words, theirs = ["basis"], partial(run_singular, task)
        if count := settings.get("eliminate"):
            words = ["eliminate", "--variables", count]
            theirs = partial(run_singular, replace(task, order=f"elim:{count}"))
        if "solve" in settings:
            words, task = ["solve", "--json"], replace(task, order="")
            words += [f"--{flag}" for flag in settings["solve"].split()]
            theirs = partial(run_singular, replace(task, order="lex"))
        if "cofactors" in settings:
            words = ["cofactors"]
            theirs = partial(run_singular, task, "liftstd(generators, tracks)")
        if count := settings.get("parameters"):
            words += ["--parameters", ",".join(task.parts()[0][-int(count):])]
            theirs = partial(run_singular, task, parameters=int(count))
        words += ["--stats", str(figures), *(["--exact"] if "exact" in settings else [])]
        runners: dict[str, Runner] = {"libf4": partial(run_f4, task, options.command, *words)}
        if peer == "M4GB":
            runners[peer] = partial(run_m4gb, task)
        elif peer == "Baseline" and options.baseline and not settings.get("solve"):
            runners[peer] = partial(run_f4, task, options.baseline, *words)
        elif peer in options.peers:
            runners[peer] = theirs
        results = alternate(runners, options.repeats,
                            same_leads=words[0] == "basis" and "parameters" not in settings)
        own = results["libf4"]
        route = "" if isinstance(own, str) else json.loads(figures.read_text())["route"]
        print_row(", ".join([Path(name).stem, *pairs]), cell(own),
                  times(ratio(own, unit), ".2f", ""), cell(results.get(peer, "n/a")), route)


def run_build(task: Task, solves: bool, command: Path, threads: int) -> tuple[Measure, object]:
    if solves:
        return solve_with_f4(task, command, threads)
    return run_f4(task, command, "basis", "--threads", str(threads))


def compare_baseline(options: argparse.Namespace) -> None:
    """Against another build of libf4, and on two threads. A name may end in ,solve"""
    print_row("System", "libf4", "Baseline", "Speed", "Memory", "2 threads", heading=True)
    for entry in options.systems:
        name = entry.removesuffix(",solve")
        run = partial(run_build, make_task(options, name), name != entry)
        own, theirs, two = alternate({"libf4": partial(run, options.command, 1),
                                      "baseline": partial(run, options.baseline, 1),
                                      "threads": partial(run, options.command, 2)},
                                     options.repeats).values()
        print_row(Path(entry).stem, cell(own), cell(theirs), times(ratio(theirs, own), ".2f"),
                  times(ratio(own, theirs, "megabytes"), ".2f", ""), times(ratio(own, two), ".2f"))


def compare_variants(options: argparse.Namespace) -> None:
    """libf4 against itself: other primes, instruction sets and thread counts."""
    avx2 = options.folder / "avx2"
    avx2.write_text(f'#!/bin/sh\nF4_CPU=avx2 exec "{options.command}" "$@"\n')
    avx2.chmod(0o755)
    primes = {"p = 32003": 32003, "26-bit p": 67108859, "52-bit p": 4503599627370449,
              "62-bit p": 4611686018427387847} if options.prime else {}
    print_row("System", "Base", *primes, "AVX2", "2 threads", heading=True)
    for name in options.systems:
        task = make_task(options, name)
        runners: dict[str, Runner] = {"base": partial(run_f4, task, options.command)}
        for title, prime in primes.items():
            runners[title] = partial(run_f4, make_task(options, name, prime), options.command)
        runners["avx2"] = partial(run_f4, task, avx2)
        runners["threads"] = partial(run_f4, task, options.command, "basis", "--threads", "2")
        base, *others = alternate(runners, options.repeats, same_leads=False).values()
        print_row(Path(name).stem, cell(base), *(f"{ratio(base, each):.2f}x" for each in others))


def count_operations(options: argparse.Namespace) -> None:
    """The paper's prediction against counted multiplications, on systems named dense-D-N."""
    titles = ["Simplified bound", "N_F4T", "F4T, top reduction", "F4T", "F4"]
    series: dict[str, dict[int, float]] = {title: {} for title in titles}
    print_row("System", *titles, heading=True)
    trace, figures = options.folder / "trace", options.folder / "figures"
    for name in options.systems:
        _, degree, variables = name.split("-")
        task = replace(make_task(options, name), order="grevlex")
        costs = json.loads(subprocess.check_output(
            [options.command, "predict", "--variables", variables, "--degree", degree]))
        values = [costs["log2_cost"]["f4t_bound"], costs["log2_cost"]["f4t"]]
        for variant in "--top-reduce", "--seed=1", "":
            if variant:
                run_f4(task, options.command, "learn", "--trace", trace, variant)
            last: list[str | Path] = ["replay", "--trace", trace] if variant else ["basis"]
            run_f4(task, options.command, *last, "--stats", figures)
            values.append(math.log2(json.loads(figures.read_text())["multiplications"]))
        print_row(name, *(f"{value:.1f}" for value in values))
        for title, value in zip(titles, values):
            series[title][int(variables)] = value
    if options.chart:
        options.chart.write_text(charts.curves("Predicted and counted multiplications",
                                               "variables", series))


MODES = {"basis": compare_peers, "replay": compare_replays, "solve": compare_solvers,
         "shapes": compare_shapes, "fields": compare_shapes, "questions": compare_shapes,
         "variants": compare_variants, "baseline": compare_baseline, "operations": count_operations}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("systems", nargs="*", help="names of bench/systems.py, or files")
    parser.add_argument("--mode", choices=MODES, default="basis")
    parser.add_argument("--prime", type=int, default=1073741827, help="for named systems; 0 is Q")
    parser.add_argument("--order", default="grevlex")
    parser.add_argument("--whole-basis", action="store_true", help="print more than the leads")
    parser.add_argument("--peers", default=",".join(PEERS), help="separated by commas")
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=120, help="seconds per run")
    parser.add_argument("--chart", type=Path, help="an SVG file to write")
    parser.add_argument("--command", type=lambda path: Path(path).resolve(),
                        default=Path(__file__).resolve().parents[1] / "build" / "f4")
    parser.add_argument("--baseline", type=lambda path: Path(path).resolve(),
                        help="the command of another build, for that mode and for questions")
    options = parser.parse_intermixed_args()
    if options.mode == "baseline" and not (options.baseline and options.baseline.is_file()):
        parser.error("this mode needs --baseline, the f4 of another build")
    options.systems = options.systems or DEFAULTS[options.mode].split()
    wanted = [peer for peer in options.peers.split(",") if peer]
    if unknown := set(wanted) - set(PEERS):
        parser.error(f"unknown peers: {', '.join(unknown)}")
    if not options.command.is_file() or not shutil.which("time"):
        parser.error(f"this needs {options.command} and GNU time")
    options.peers = [peer for peer in wanted if shutil.which(peer)]
    if missing := [peer for peer in wanted if peer not in options.peers]:
        print(f"Not on PATH: {', '.join(missing)}\n")
    with tempfile.TemporaryDirectory() as folder:
        options.folder = Path(folder)
        MODES[options.mode](options)


if __name__ == "__main__":
    main()
