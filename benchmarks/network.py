"""The network solver beside pandapipes, and its growth to 100,000 pipes.

    python -m venv .venv-network
    .venv-network/bin/pip install -r benchmarks/requirements-network.txt
    .venv-network/bin/python benchmarks/network.py

Both programs solve the supply line of the same town at 70 °C by Colebrook, from a model already in memory
and with no warm start. Each finds the network's topology anew inside the timed call. Runs alternate, after
one that lets pandapipes compile its numba code, and the medians are compared.
"""

import argparse
import json
import math
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array, csgraph

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from heatlab.network._lines import Layout, solve_supply  # noqa: E402
from heatlab.network._model import Network, Node, Pipe  # noqa: E402
from heatlab.network._solution import solve_network  # noqa: E402
from heatlab.network._tree import Tree  # noqa: E402
from heatlab.physics.constants import PA_PER_M_HEAD  # noqa: E402
from heatlab.physics.pipes import steel_pipes  # noqa: E402

WATER_C = 70.0
SOURCE_BAR = 16.0
RECORDING = ROOT / "tests" / "network" / "pandapipes_town.json"


def town(pipe_count, loop_count, *, draw_kg_s=0.25, far_links=False, seed=1):
    """Streets on a square grid, fed from the middle along the shortest ways, in shuffled rows and directions.

    Loops close unused streets; with ``far_links`` they join any two nodes, as no real network does.
    """
    random = np.random.default_rng(seed)
    count = pipe_count - loop_count + 1
    side = math.ceil(math.sqrt(count))
    nodes = np.arange(count)
    east, south = nodes[:-1][nodes[1:] % side > 0], nodes[:-side]
    tails, heads = np.concatenate([east, south]), np.concatenate([east + 1, south + side])
    lengths = random.uniform(20, 120, len(tails)).round()
    source = count // side // 2 * side + side // 2
    distance, parent = csgraph.dijkstra(
        coo_array((lengths, (tails, heads)), shape=(count, count)),
        directed=False,
        indices=source,
        return_predecessors=True,
    )
    draws = (draw_kg_s * random.uniform(0.2, 1.8, count)).round(3)
    draws[source] = 0
    carried = draws.copy()
    for node in np.argsort(-distance)[:-1]:
        carried[parent[node]] += carried[node]

    in_tree = (parent[heads] == tails) | (parent[tails] == heads)
    links = random.choice(np.flatnonzero(~in_tree), loop_count, replace=False)
    if far_links:
        heads[links] = (tails[links] + random.integers(1, count, loop_count)) % count
    flows = np.where(parent[heads] == tails, carried[heads], carried[tails])
    flows[links] = np.minimum(carried[tails[links]], carried[heads[links]])
    bores = np.array([size.bore_mm for size in steel_pipes(min_dn=32)])
    diameters = bores[np.minimum(np.searchsorted(bores, 52 * flows**0.38), len(bores) - 1)]

    pipes = []
    for row in random.permutation(np.concatenate([np.flatnonzero(in_tree), links])):
        ends = [str(tails[row]), str(heads[row])][:: random.choice([1, -1])]
        pipes.append(Pipe(*ends, length_m=float(lengths[row]), diameter_mm=float(diameters[row])))
    consumers = [Node(str(node), draw_kg_s=float(draw)) for node, draw in enumerate(draws)]
    return Network(pipes, consumers, sources=str(source))


def heatlab_line(network):
    """A function that solves the supply line from scratch and returns its flows and node heads."""
    conditions = solve_network(network, supply_c=WATER_C, return_c=40).conditions

    def solve():
        tree = Tree(len(network.node_names), network.start, network.end, np.arange(1), ~network.closed)
        line = solve_supply(network, Layout(tree, tree), network.diameter_mm, network.draw_kg_s, conditions)
        return line.flows, line.loss_m * PA_PER_M_HEAD

    return solve


def pandapipes_line(network):
    import pandapipes

    count, kelvin = len(network.node_names), WATER_C + 273.15
    net = pandapipes.create_empty_network(fluid="water")
    pandapipes.create_junctions(net, count, pn_bar=SOURCE_BAR, tfluid_k=kelvin)
    pandapipes.create_ext_grid(net, 0, p_bar=SOURCE_BAR, t_k=kelvin)
    pandapipes.create_pipes_from_parameters(
        net,
        network.start,
        network.end,
        network.length_m / 1000,
        network.diameter_mm,
        k_mm=network.roughness_mm,
    )
    pandapipes.create_sinks(net, np.arange(count), network.draw_kg_s)

    def solve():
        pandapipes.pipeflow(net, friction_model="colebrook", max_iter_hyd=100, max_iter_colebrook=100)
        return net.res_pipe.mdot_from_kg_per_s.to_numpy(), (
            SOURCE_BAR - net.res_junction.p_bar.to_numpy()
        ) * 1e5

    return solve


def median_ms(functions, clock, repeats):
    times = [[] for _ in functions]
    for _ in range(repeats):
        for function, own in zip(functions, times, strict=True):
            start = clock()
            function()
            own.append(1000 * (clock() - start))
    return [statistics.median(own) for own in times]


def compare(clock):
    print("10,000 pipes         pandapipes   heatlab   ratio   flows differ by   both lines and rules")
    for title, network in {
        "tree": town(10_000, 0),
        "500 loops": town(10_000, 500),
        "500 far links": town(10_000, 500, far_links=True),
    }.items():
        theirs, ours = pandapipes_line(network), heatlab_line(network)
        their_flows, our_flows = theirs()[0], ours()[0]
        # pandapipes keeps to Colebrook in laminar flow too, so nearly still pipes are expected to differ.
        apart = np.abs(their_flows - our_flows)
        if (apart > 0.005 * np.abs(their_flows) + 0.01).any():
            sys.exit(f"The flows disagree on '{title}' by up to {apart.max():.3f} kg/s.")
        whole = lambda network=network: solve_network(network).violations  # noqa: E731
        their_ms, our_ms, whole_ms = median_ms([theirs, ours, whole], clock, 9)
        print(
            f"{title:18}{their_ms:10.1f} ms{our_ms:7.1f} ms{their_ms / our_ms:8.1f}"
            f"{apart.max():13.4f} kg/s{whole_ms:20.1f} ms"
        )


def measure_size(pipe_count, loop_count, clock_name):
    """Times, and the peak memory of a process that has solved nothing else."""
    clock = getattr(time, clock_name)
    solve_network(town(2000, 100))  # loads the libraries
    before_mb = peak_memory_mb()
    network = town(pipe_count, loop_count, draw_kg_s=2500 / pipe_count)
    pipes = [replace(pipe, loss_w_mk=0.1) for pipe in network.pipes]

    def everything():
        solution = solve_network(Network(pipes, network.nodes, sources=network.sources))
        return solution.pipes, solution.violations, solution.consumers, solution.pumps, solution.route()

    (line_ms,) = median_ms([heatlab_line(network)], clock, 7)
    (whole_ms,) = median_ms([everything], clock, 3 if pipe_count < 50_000 else 1)
    return line_ms, whole_ms, peak_memory_mb() - before_mb, peak_memory_mb()


def peak_memory_mb():
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def scale(clock_name):
    print(" pipes  loops   one line   model, heat losses and all tables   memory added   whole process")
    for size in ((10_000, 0), (100_000, 0), (10_000, 500), (100_000, 5000)):
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
            line_ms, whole_ms, added_mb, peak_mb = pool.submit(measure_size, *size, clock_name).result()
        print(
            f"{size[0]:6}{size[1]:7}{line_ms:8.1f} ms{whole_ms:33.0f} ms{added_mb:12.0f} MB{peak_mb:13.0f} MB"
        )


def record():
    """Save a small town with pandapipes' answer, for the regression test."""
    import pandapipes

    network = town(60, 12, draw_kg_s=2)
    flows, losses = pandapipes_line(network)()
    columns = {
        "origin": f"pandapipes {pandapipes.__version__}, Colebrook, 70 C: benchmarks/network.py --record",
        "start": [pipe.start for pipe in network.pipes],
        "end": [pipe.end for pipe in network.pipes],
        "length_m": network.length_m.tolist(),
        "diameter_mm": network.diameter_mm.tolist(),
        "flow_kg_s": flows.round(5).tolist(),
        "node": network.node_names,
        "draw_kg_s": network.draw_kg_s.tolist(),
        "loss_pa": losses.round(1).tolist(),
    }
    lines = ",\n".join(f" {json.dumps(name)}: {json.dumps(column)}" for name, column in columns.items())
    RECORDING.write_text(f"{{\n{lines}\n}}\n", encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cpu-time", action="store_true", help="time by the CPU, for a busy machine")
    parser.add_argument("--record", action="store_true", help="rewrite the regression test's data")
    options = parser.parse_args()
    if options.record:
        record()
    else:
        chosen_clock = "process_time" if options.cpu_time else "perf_counter"
        scale(chosen_clock)
        print()
        compare(getattr(time, chosen_clock))
