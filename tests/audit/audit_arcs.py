"""Arrangements of arcs, given as equations, parametrizations and paths, against mpmath."""

from collections import defaultdict
from itertools import combinations, pairwise

from plane_figures import TIE, Arc, Frame, component_count, holds, mp, real

COUNT = 900


def crossings(first, second):
    """The common points of two circles that are not the same."""
    (x, y), r, s = first.centre, first.radius, second.radius
    dx, dy = second.centre[0] - x, second.centre[1] - y
    square = dx * dx + dy * dy
    if square == 0:
        return []
    along = (square + r * r - s * s) / (2 * square)
    rest = r * r / square - along * along
    foot = real(x + along * dx), real(y + along * dy)
    asides = [] if rest < 0 else [mp.sqrt(real(rest)), -mp.sqrt(real(rest))]
    return [(foot[0] - aside * real(dy), foot[1] + aside * real(dx)) for aside in asides]


def overlay(arcs):
    """The points, and the arcs through each of them and along each edge."""
    points = {}
    candidates = [tuple(map(real, stop)) for arc in arcs for stop in arc.stops]
    for point in candidates + [p for pair in combinations(arcs, 2) for p in crossings(*pair)]:
        points[tuple(int(mp.nint(c / TIE)) for c in point)] = point
    vertices, edges = defaultdict(list), defaultdict(list)
    for index, arc in enumerate(arcs):
        (a, b), square, stops = map(real, arc.centre), real(arc.radius**2), []
        for key, (x, y) in points.items():
            if abs((x - a) ** 2 + (y - b) ** 2 - square) < TIE and arc.faces((x - a, y - b)):
                stops.append(((mp.atan2(y - b, x - a) * 2 / mp.pi - arc.first + TIE) % 4, key))
                vertices[key].append(index)
        keys = [key for _, key in sorted(stops)]
        for ends in pairwise(keys + keys[:1] * (arc.quarters == 4)):
            edges[ends, arc.centre, arc.radius].append(index)
    return points, vertices, edges


def check(engine, random):
    frame, arcs = Frame(random), [Arc(random) for _ in range(random.randint(2, 3))]
    if random.random() < 0.3:
        arcs[-1] = Arc(random, like=arcs[0])
    found = engine.call("arrangement", [arc.spelling(random, frame) for arc in arcs])
    points, vertices, edges = overlay(arcs)
    components = component_count(vertices, [ends for ends, *_ in edges])
    assert found["components"] == components
    assert len(found["faces"]) == 1 + components + len(edges) - len(vertices)
    assert {tuple(edge["curves"]) for edge in found["edges"]} == set(map(tuple, edges.values()))
    degrees = [end for edge in found["edges"] for end in (edge["from"], edge["to"])]
    own = [(degrees.count(index), vertex) for index, vertex in enumerate(found["vertices"])]
    own = [(degree, vertex) for degree, vertex in own if degree != 2]
    degrees = [end for ends, *_ in edges for end in ends]
    special = [key for key in vertices if degrees.count(key) != 2]
    assert len(own) == len(special)
    for key in special:
        point, slack = frame.image(points[key], real), TIE * real(frame.scale)
        near = [(degree, v["curves"]) for degree, v in own if holds(v["box"], point, slack)]
        assert (degrees.count(key), vertices[key]) in near
    for face in found["faces"]:
        u, v = frame.preimage(face["sample"])
        for index, arc in enumerate(arcs):
            power = (u - arc.centre[0]) ** 2 + (v - arc.centre[1]) ** 2 - arc.radius**2
            sign, turns = (face.get(name, [None] * 3)[index] for name in ("signs", "windings"))
            if arc.quarters < 4:
                assert sign is None and turns is None
            elif sign is None:
                assert turns == (power < 0) * (1 if frame.determinant > 0 else -1)
            else:
                assert sign * power > 0
