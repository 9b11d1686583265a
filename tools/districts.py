"""Check that each variant of the district project has a design that passes.

python tools/districts.py [FIRST LAST]     variants 1 to 1000 unless given
"""

import sys

from heatlab.course._marking import mark_steps
from heatlab.course._registry import load_lab
from heatlab.course._variants import Variant
from heatlab.project.district._choices import DESIGN_STEPS
from heatlab.project.district._design import NO_BOOSTER, good_choices, good_design


def main(first: int = 1, last: int = 1000) -> int:
    lab, failed, boosted = load_lab("district"), 0, 0
    for number in range(first, last + 1):
        given = lab.given(Variant(number=number))
        choices = good_choices(given)
        marks = mark_steps(list(DESIGN_STEPS.values()), given, choices | {"adopt": "yes"})
        faults = [name for name, mark in marks.items() if not mark.points]
        faults += [finding.code for finding in good_design(given).findings]
        if faults:
            print(f"Variant {number}: {', '.join(faults)}", flush=True)
        failed += bool(faults)
        boosted += choices["booster"] != NO_BOOSTER
    print(f"Variants {first} to {last}: {failed} without a passing design, {boosted} with a booster.")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
