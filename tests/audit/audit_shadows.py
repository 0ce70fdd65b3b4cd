"""Projections by elimination, against planted shadows that are made of segments, in `Fraction`s.

The segments overlap, meet in threes and end on one another. They are cut short where their
preimages leave the box or stop being real.
"""

import itertools
from collections import defaultdict
from fractions import Fraction

from plane_figures import holds, is_on, turn

from engine import InconclusiveError

COUNT = 500
PROBES = 6


def form(random):
    """The a, b and c of ax + by + c."""
    a, b = random.choice([(1, 0), (0, 1), (1, 1), (1, -1), (2, 1), (-1, 2)])
    return a, b, random.choice([0, 0, 0, 1, -1, Fraction(1, 2), Fraction(1, 10**12)])


def text(form):
    return "(({}) x + ({}) y + ({}))".format(*form)


def value(form, point):
    return form[0] * point[0] + form[1] * point[1] + form[2]


def clipped(line, strips):
    """The ends of the part of a line on which each form of `strips` is in its range."""
    a, b, c = line
    start = (Fraction(-a * c, a * a + b * b), Fraction(-b * c, a * a + b * b))
    first, last = -100, 100
    for form, (low, high) in strips:
        at, rate = value(form, start), form[1] * a - form[0] * b
        if rate:
            ends = sorted([(low - at) / rate, (high - at) / rate])
            first, last = max(first, ends[0]), min(last, ends[1])
        elif not low <= at <= high:
            return []
    return [[(start[0] - b * t, start[1] + a * t) for t in (first, last)]] * (first <= last)


def system(random, low, high):
    """Two equations; and lines, each with a form and the range in which that gives a preimage."""
    if random.random() < 0.5:
        height, lines = form(random), [form(random) for _ in range(random.randint(1, 3))]
        squares = (max(low, 0) ** 2, max(low * low, high * high))
        first = f"z^2 - {text(height)}"
        second = " ".join(map(text, lines)) + f" + {random.randint(0, 1)} ({first})"
        return [first, second], [(line, height, squares) for line in lines]
    planes = [form(random) for _ in range(random.randint(3, 4))]
    sides = planes[:2], planes[2:]
    pairs = [(tuple(p - q for p, q in zip(a, b)), a) for a, b in itertools.product(*sides)]
    if any(line == (0, 0, 0) for line, _ in pairs):
        return system(random, low, high)
    equations = [" ".join(f"(z - {text(plane)})" for plane in side) for side in sides]
    return equations, [(line, plane, (low, high)) for line, plane in pairs if any(line[:2])]


def graph(segments):
    """The neighbours of each end and each crossing."""
    points = {end for segment in segments for end in segment}
    for (p, q), other in itertools.combinations(segments, 2):
        before, after = turn(*other, p), turn(*other, q)
        if before * after < 0:
            point = tuple(a + (b - a) * before / (before - after) for a, b in zip(p, q))
            points.update([point] * is_on(other, point))
    neighbours = defaultdict(set, {point: set() for point in points})
    for segment in segments:
        for p, q in itertools.pairwise(sorted(p for p in points if is_on(segment, p))):
            neighbours[p].add(q)
            neighbours[q].add(p)
    return neighbours


def components(neighbours):
    parts = []
    for point, others in neighbours.items():
        star = {point, *others}
        parts = [p for p in parts if not p & star] + [star.union(*(p for p in parts if p & star))]
    return len(parts)


def check(engine, random):
    box = [random.choice([(-2, 2), (-1, 1), (0, 2), (-1, 3)]) for _ in "xy"]
    box.append(random.choice([(-1, 1), (0, 1), (-3, 3), (1, 2), (-1, 2)]))
    equations, lines = system(random, *box[2])
    frame, segments = [((1, 0, 0), box[0]), ((0, 1, 0), box[1])], []
    for line, height, ends in lines:
        segments += clipped(line, [*frame, (height, ends)])
    equations, options = [f"{each} = 0" for each in equations], {"box": box, "effort": 0.02}
    found = engine.call("project", equations, **options)
    if "topology" not in found:
        raise InconclusiveError

    neighbours, topology = graph(segments), found["topology"]
    edges, parts = sum(map(len, neighbours.values())) // 2, components(neighbours)
    assert topology["components"] == parts
    assert topology["faces"] == edges - len(neighbours) + parts + 1
    degrees = [0] * len(topology["vertices"])
    for edge in topology["edges"]:
        degrees[edge["from"]] += 1
        degrees[edge["to"]] += 1
    expected = sorted(len(others) for others in neighbours.values() if len(others) != 2)
    assert sorted(degree for degree in degrees if degree != 2) == expected

    def straights(point):
        return sum(turn(p, point, q) == 0 for p, q in itertools.combinations(neighbours[point], 2))

    singular = [
        p
        for p, others in neighbours.items()
        if len(others) > 2 or (len(others), straights(p)) == (2, 0)
    ]
    assert not found["cusps"]
    for each in found["nodes"]:
        [point] = [point for point in singular if holds(each["box"], point)]
        assert (len(neighbours[point]), straights(point)) == (4, 2)
    for point in singular:
        assert any(holds(each["box"], point) for each in found["nodes"] + found.get("others", []))

    if found.get("others"):
        for _ in range(PROBES):
            point = tuple(Fraction(random.randint(-4, 4), 2) for _ in "xy")
            place = engine.call("locate", "; ".join(equations), point, **options)
            assert (place["on"] != "face") == any(is_on(each, point) for each in segments)
