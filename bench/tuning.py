#!/usr/bin/env python3
"""Rebuilds a copy of the tree with one threshold divided or multiplied by 4, and times it."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import systems
from engines import Task, run_f4

THRESHOLDS = [
    ("echelon/reduce.c", "SMALL", "cyclic-8"),
    ("echelon/reduce.c", "LONG_ROW", "noon-8"),
    ("echelon/reduce.c", "SPARSEST", "noon-8"),
    ("echelon/head.c", "SHARE", "katsura-12"),
    ("echelon/panel/combinations.c", "SMALL_WAVE", "katsura-12"),
    ("echelon/panel/combinations.c", "POOR_YIELD", "katsura-12"),
    ("matrix/product.c", "SLICE", "dense-2-12"),
    ("symbolic/reducers.c", "CANDIDATES", "noon-8"),
]


def build(tree: Path) -> Path:
    subprocess.run(["ninja", "-C", tree / "build", "f4"], stdout=subprocess.DEVNULL, check=True)
    return tree / "build" / "f4"


def slowdown(task: Task, base: Path, variant: Path) -> float:
    pairs = [[run_f4(task, each)[0].seconds for each in (base, variant)] for _ in range(5)]
    return min(after for _, after in pairs) / min(before for before, _ in pairs)


def main(folder: Path) -> None:
    tree = folder / "tree"
    shutil.copytree(Path(__file__).resolve().parents[1], tree,
                    ignore=shutil.ignore_patterns("build", "build-*", ".*"))
    subprocess.run(["meson", "setup", "build"], cwd=tree, stdout=subprocess.DEVNULL, check=True)
    base = Path(shutil.copy(build(tree), folder / "base"))
    task = Task(folder / "system", "grevlex", False, 60)
    print("| File | Threshold | System | A quarter | Four times |\n|---|---|---|---|---|")
    for file, name, system in THRESHOLDS:
        task.path.write_text(systems.generate(system, 1073741827))
        path = tree / "lib" / file
        text = path.read_text()
        [value] = re.findall(rf"\b{name} = (\d+)", text)
        cells = []
        for changed in int(value) // 4, 4 * int(value):
            path.write_text(re.sub(rf"\b{name} = \d+", f"{name} = {changed}", text))
            cells.append(f"{slowdown(task, base, build(tree)):.2f}")
        path.write_text(text)
        print(f"| `{file}` | `{name}`, {value} | {system} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
