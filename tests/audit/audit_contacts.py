"""Two curves of mixed kinds with planted contacts: the graphs of p and p + c·∏(u − r), in a frame."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise, zip_longest
from math import comb

from plane_figures import TINY, Frame, assert_close, decimals, holds

COUNT = 1800


def plus(p, q):
    return [a + b for a, b in zip_longest(p, q, fillvalue=0)]


def times_line(p, constant, slope):
    return plus([constant * c for c in p], [0] + [slope * c for c in p])


def value(p, u):
    return sum(c * Fraction(u) ** power for power, c in enumerate(p))


def text(p, u):
    return " + ".join(f"({c})" + f"*({u})^{power}" * (power > 0) for power, c in enumerate(p))


def controls(p, start, end, degree):
    """Of the graph of p, as a Bézier curve of this degree."""
    shifted = []
    for c in reversed(p):
        shifted = plus(times_line(shifted, start, end - start), [c])
    steps = range(degree + 1)
    heights = [
        sum(c * Fraction(comb(i, k), comb(degree, k)) for k, c in enumerate(shifted[: i + 1]))
        for i in steps
    ]
    return [(start + (end - start) * Fraction(i, degree), heights[i]) for i in steps]


def spelling(random, frame, p, start, end):
    """A curve, and its parameter at each u if that is simple to tell."""
    kinds = ["implicit", "parametric", "bezier", "weighted", "folded"] + ["path"] * 3 * (len(p) < 5)
    kind, degree = random.choice(kinds), max(len(p) - 1, 1)
    if kind == "implicit":
        return f"{frame.v} = {text(p, frame.u)}, {start} <= {frame.u} <= {end}", None
    if kind == "parametric":
        return f"{frame.parametric('t', text(p, 't'))}, {start} <= t <= {end}", lambda u: u
    if kind == "folded":
        u = f"{start} + ({end - start})*{random.choice(['t^2', '(2t^2 - 1)^2'])}"
        return f"{frame.parametric(u, text(p, u))}, -1 <= t <= 1/2", None
    if kind == "path":
        degree, middle = random.randint(degree, 3), (start + end) / 2
        parts = [controls(p, *ends, degree) for ends in [(start, middle), (middle, end)]]
        # Thirds are not decimals, so the data is three times too large.
        parts = [[decimals(3 * u, 3 * v) for u, v in part] for part in parts]
        data = f"M{parts[0][0]}" + "".join(" LQC"[degree] + " ".join(part[1:]) for part in parts)
        transform = [entry / 3 for entry in frame.matrix[:4]] + frame.matrix[4:]
        return {"path": data, "transform": transform}, lambda u: (u - start) / (middle - start)
    curve = {"bezier": [frame.image(point) for point in controls(p, start, end, degree)]}
    if kind == "bezier":
        return curve, lambda u: (u - start) / (end - start)
    # Weights in geometric progression change only the speed.
    ratio = random.choice([2, Fraction(1, 3), 1000])
    return {**curve, "weights": [Fraction(ratio) ** k for k in range(degree + 1)]}, None


def check_overlap(found, frame, p, low, high):
    assert found["points"] == [] and len(found["overlaps"]) == 1
    ends = sorted(found["overlaps"][0].values())
    expected = sorted([float(c) for c in frame.image((u, value(p, u)))] for u in (low, high))
    for coordinate, truth in zip(ends[0] + ends[1], expected[0] + expected[1]):
        assert_close(coordinate, truth, 1e-15)


def check_lenses(engine, frame, curves, gap, contacts):
    faces = engine.call("arrangement", curves)["faces"]
    integral = [0] + [Fraction(c) / (power + 1) for power, c in enumerate(gap)]
    lenses = sorted(abs(value(integral, b) - value(integral, a)) for a, b in pairwise(contacts))
    assert len(faces) == len(lenses) + 1
    for area, lens in zip(sorted(face["area"] for face in faces[1:]), lenses):
        assert_close(area, lens * abs(frame.determinant), 1e-9)


def check(engine, random):
    frame = Frame(random)
    p = [random.randint(-2, 2) for _ in range(random.choice([1, 2, 3, 3, 4]))]
    places = [-1, 0, 0, 1, 1, Fraction(1, 2), 2, random.choice([TINY, 1 - TINY, Fraction(1, 5)])]
    roots = Counter(random.choices(places, k=random.choice([1, 2, 2, 2, 3, 3, 4])))
    gap = [random.choice([1, -1, 1, -1, 2, TINY, 0])]
    for root in roots.elements():
        gap = times_line(gap, -root, 1)
    if any(Fraction(c).denominator > 10**50 for c in gap):
        return check(engine, random)
    ranges = [[Fraction(random.choice(c)) for c in ([-2, -2, -1, 0], [2, 1, 3])] for _ in "ab"]
    if random.random() < 0.1:
        ranges[1] = [ranges[0][1], Fraction(4)]
    graphs = [p, plus(p, gap) if any(gap) else p]
    curves, clocks = zip(*(spelling(random, frame, f, *ends) for f, ends in zip(graphs, ranges)))
    found = engine.call("intersect", *curves)
    low, high = max(start for start, _ in ranges), min(end for _, end in ranges)
    if not any(gap) and low < high:
        return check_overlap(found, frame, p, low, high)
    contacts = sorted(u for u in roots if low <= u <= high) if any(gap) else [low]
    expected = sorted((frame.image((u, value(p, u))), u) for u in contacts)
    assert found["overlaps"] == [] and len(found["points"]) == len(expected)
    for meeting, (point, u) in zip(found["points"], expected):
        assert holds(meeting["box"], point)
        assert meeting["crosses"] == (low < u < high and roots[u] % 2 == 1)
        for parameters, clock in zip(meeting["parameters"], clocks):
            assert not clock or max(abs(t - clock(u)) for t in parameters) < 1e-15
    if random.random() < 0.3:
        check_lenses(engine, frame, curves, gap, contacts)
