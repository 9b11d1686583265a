"""The time of an explanatory note for 5, 50 and 500 consumers.

    python benchmarks/note.py

Each figure is the whole of ``heatlab project FILE --report`` in a new process, with every optional section.
Runs for 5 and 50 alternate and their medians are compared; 500 runs once, with its progress shown.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RUNS = 3
PER_STREET = 10
HEAD = """format = 2
[climate]
city = "Perm"
[network]
laying = "buried"
supply_c = 130
return_head_m = 30
main_limit_pa_m = 80
[boilers]
output_mw = {output_mw}
[substation]
[compensators]
[profile]
[schedule]
"""


def task_text(consumers: int) -> str:
    """A main with a side street for every ten houses."""
    lines = [HEAD.format(output_mw=consumers / 8)]

    def section(start: str, end: str, length_m: int) -> None:
        lines.append(f'[[section]]\nfrom = "{start}"\nto = "{end}"\nlength_m = {length_m}')

    for house in range(consumers):
        street, place = divmod(house, PER_STREET)
        if not place:
            section(f"C{street - 1}" if street else "Boiler house", f"C{street}", 120)
        section(f"House {house - 1}" if place else f"C{street}", f"House {house}", 40 + house % 7 * 5)
        lines.append(
            f'[[consumer]]\nname = "House {house}"\nfloor_area_m2 = {2000 + house % 9 * 200}\n'
            f"people = {100 + house % 9 * 10}\nstoreys = 5"
        )
    return "\n".join(lines)


def seconds(folder: Path, consumers: int, *, shows_progress: bool = False) -> float:
    task = folder / f"{consumers}.toml"
    task.write_text(task_text(consumers), encoding="utf-8")
    command = [sys.executable, "-m", "heatlab", "project", task, "--report", task.with_suffix(".docx")]
    start = time.perf_counter()
    errors = None if shows_progress else subprocess.DEVNULL
    subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL, stderr=errors)
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        runs = [(seconds(folder, 5), seconds(folder, 50)) for _run in range(RUNS)]
        times = dict(zip((5, 50), map(statistics.median, zip(*runs, strict=True)), strict=True))
        times[500] = seconds(folder, 500, shows_progress=True)
    print("| Consumers | Seconds | Times that of 5 |\n| --: | --: | --: |")
    for consumers, took in times.items():
        print(f"| {consumers} | {took:.1f} | {took / times[5]:.1f} |")


if __name__ == "__main__":
    main()
