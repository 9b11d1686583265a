"""The whole ``heatlab network`` command, beside a process that only loads its libraries and reads the file.

    python benchmarks/network_command.py [--cpu-time]

Every figure is a fresh process, from start to exit, with its output sent to a file. Runs alternate with
the floor's, and the medians are compared. The town is the solver benchmark's, with heat losses, hills and
storeys added, so that rules are broken at many nodes and advice has to be found.
"""

import argparse
import csv
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from network import ROOT, town

FLOOR = "import csv, sys, numpy, scipy.sparse.linalg; list(csv.reader(open(sys.argv[1], newline='')))"
HEADER = ["from", "to", "length_m", "diameter_mm", "loss_w_mk", "elevation_m", "storeys", "draw_kg_s"]
ROWS_PAST_THE_LIMIT = 210_000


def write_town(path, pipe_count):
    network = town(pipe_count, pipe_count // 20, draw_kg_s=2500 / pipe_count)
    tree, names = network.tree, network.node_names
    side = math.ceil(math.sqrt(len(names)))
    fed = dict(zip(tree.links.tolist(), tree.children.tolist(), strict=True))
    rows = [HEADER, ["", f"N{names[0]}", "", "", "", 100, "", ""]]
    for index, pipe in enumerate(network.pipes):
        ends, values = (pipe.start, pipe.end), ["", "", ""]
        if (node := fed.get(index)) is not None:
            ends = names[tree.parent[node]], names[node]
            north, east = divmod(int(names[node]), side)
            ground = 100 + 12 * math.sin(7 * north / side) * math.sin(9 * east / side)
            values = [round(ground, 1), 2 + node % 8, network.draw_kg_s[node]]
        rows.append([*(f"N{end}" for end in ends), pipe.length_m, pipe.diameter_mm, 0.1, *values])
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def run(words, folder, *, status=0):
    """Seconds on the clock, seconds of CPU, and peak memory in MB."""
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with (folder / "out.txt").open("wb") as out, (folder / "err.txt").open("wb") as err:
        start = time.perf_counter()
        process = psutil.Popen([sys.executable, *words], stdout=out, stderr=err, cwd=folder, env=environment)
        if hasattr(os, "wait4"):
            _pid, outcome, used = os.wait4(process.pid, 0)
            code, cpu_s = os.waitstatus_to_exitcode(outcome), used.ru_utime + used.ru_stime
            peak_mb = used.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        else:
            code, cpu_s, peak_mb = process.wait(), math.nan, math.nan
        seconds = time.perf_counter() - start
    if code != status:
        sys.exit(f"{' '.join(words)} ended with {code}:\n{(folder / 'err.txt').read_text(errors='replace')}")
    return seconds, cpu_s, peak_mb


def main(folder, clock, repeats):
    # Another process makes the files, since a child's peak memory starts from its parent's.
    subprocess.run([sys.executable, __file__, "--write", str(folder)], check=True)
    files = ["--json", "--plot", "graph.png", "--out", "tables.xlsx"]
    cases = [
        ("10,000 pipes, --json", "10000.csv", ["--json"], repeats, 0),
        ("10,000 pipes, --json --plot --out", "10000.csv", files, repeats, 0),
        ("100,000 pipes, --json", "100000.csv", ["--json"], 2, 0),
        ("100,000 pipes, --json --plot --out", "100000.csv", files, 2, 0),
        ("210,000 rows, refused", "refused.csv", [], 3, 2),
    ]
    run(["-m", "heatlab", "network", "10000.csv", *files], folder)  # compiles the modules
    print(f"{'':36}{'floor':>8}{'heatlab':>10}{'ratio':>7}{'over 10,000':>13}{'memory':>10}")
    smaller = {}
    for title, name, flags, count, status in cases:
        command = ["-m", "heatlab", "network", name, *flags]
        floor = ["-c", FLOOR, name]
        pairs = [(run(floor, folder), run(command, folder, status=status)) for _ in range(count)]
        floor_s, own_s = (statistics.median(pair[side][clock] for pair in pairs) for side in (0, 1))
        growth = f"{own_s / smaller[len(flags)]:.1f}" if len(flags) in smaller else ""
        smaller.setdefault(len(flags), own_s)
        peak_mb = max(own[2] for _floor, own in pairs)
        print(f"{title:36}{floor_s:6.2f} s{own_s:8.2f} s{own_s / floor_s:7.1f}{growth:>13}{peak_mb:7.0f} MB")


def write_files(folder):
    for pipe_count in (10_000, 100_000):
        write_town(folder / f"{pipe_count}.csv", pipe_count)
    rows = (f"N{row // 2},N{row},50,100,0.1,100,5,0.1\n" for row in range(1, ROWS_PAST_THE_LIMIT + 1))
    (folder / "refused.csv").write_text(",".join(HEADER) + "\n" + "".join(rows), encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cpu-time", action="store_true", help="time by the CPU, for a busy machine")
    parser.add_argument("--repeats", type=int, default=7, help="runs at 10,000 pipes")
    parser.add_argument("--write", type=Path, metavar="DIR", help="only write the tables to a folder")
    options = parser.parse_args()
    if options.write:
        write_files(options.write)
    else:
        with tempfile.TemporaryDirectory() as scratch:
            main(Path(scratch), int(options.cpu_time), options.repeats)
