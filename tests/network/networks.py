"""Small networks that the solver's tests share."""

from heatlab.network._model import Network, Node, Pipe


def network(rows, draws=(), *, nodes=(), sources=(), **every_pipe):
    """From (start, end, length, bore) rows and a draw for each node name."""
    pipes = [Pipe(a, b, length_m=length, diameter_mm=bore, **every_pipe) for a, b, length, bore in rows]
    return Network(
        pipes, [*nodes, *(Node(name, draw_kg_s=draw) for name, draw in dict(draws).items())], sources=sources
    )


def radial(bores=(82, 70, 51), nodes=None):
    rows = [
        ("Plant", "Junction", 1000, 9.3),
        ("Junction", "Foundry", 800, 8.04),
        ("Junction", "Offices", 500, 8.4),
    ]
    pipes = [
        Pipe(a, b, length_m=length, zeta=zeta, diameter_mm=bore)
        for (a, b, length, zeta), bore in zip(rows, bores, strict=True)
    ]
    return Network(pipes, nodes or [Node("Foundry", draw_kg_s=2.169), Node("Offices", draw_kg_s=0.58)])


def ring(**every_pipe):
    rows = [("S", "A", 300, 100), ("S", "B", 400, 82), ("B", "A", 200, 82), ("B", "Spare", 50, 51)]
    return network(rows, {"A": 6, "B": 4, "Spare": 0}, **every_pipe)


def random_network(random, node_count, loop_count, *, sources=("0",), sized=True):
    """Lengths, bores and draws spread over orders of magnitude, in rows of any direction."""
    ends = [(random.integers(max(0, node - 4), node), node) for node in range(1, node_count)]
    ends += [random.choice(node_count, 2, replace=False) for _ in range(loop_count)]
    rows = [
        (
            *map(str, random.permutation(pair)),
            10 ** random.uniform(0, 3),
            10 ** random.uniform(1.5, 2.8) if sized else None,
        )
        for pair in ends
    ]
    scale = 10 ** random.uniform(-3, 1)
    draws = {
        str(node): scale * random.random() * (node == 1 or random.random() < 0.7)
        for node in range(node_count)
    }
    return network(rows, draws, sources=sources, loss_w_mk=0.4, zeta=2)
