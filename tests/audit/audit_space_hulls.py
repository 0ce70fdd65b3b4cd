"""Hulls in space, against qhull's hull of many points of the curves.

Single curves have degree 8, so their tritangent planes are searched for. The members of a list have
small integer coefficients, so they often touch, cross, or share a plane.
"""

from fractions import Fraction

import numpy as np
from planted import tiny
from scipy.spatial import ConvexHull

from engine import InconclusiveError

COUNT = 150
SAMPLES = 1201
# Ranges of an angle, as text and as numbers.
ARCS = [("", 0, 2 * np.pi)] * 3 + [(", 0 <= t <= pi", 0, np.pi), (", 0 <= t <= pi/2", 0, np.pi / 2)]


def member(rows, basis, suffix):
    """Text and points. `basis` maps the text of each function to its values, and has a row each."""
    sums = (" + ".join(f"({row[i]}) {name}" for row, name in zip(rows, basis)) for i in range(3))
    points = np.array([*basis.values()]).T @ np.array(rows, dtype=float)
    return f"({', '.join(sums)}){suffix}", points


def trigonometric(rows, arc):
    t, basis = np.linspace(arc[1], arc[2], SAMPLES), {"(1)": np.ones(SAMPLES)}
    for k in range(1, len(rows) // 2 + 1):
        basis |= {f"cos({k}t)": np.cos(k * t), f"sin({k}t)": np.sin(k * t)}
    return member(rows, basis, arc[0])


def polynomial(rows):
    t = np.linspace(-1, 1, SAMPLES)
    return member(rows, {f"t^{k}": t**k for k in range(len(rows))}, ", -1 <= t <= 1")


def single_curve(random):
    def noise(count, size):
        return np.array([[random.randint(-size, size) for _ in range(3)] for _ in range(count)])

    kind = random.choice(["closed", "crown", "crown", "half turn", "arc", "cusp"])
    if kind in ("arc", "cusp"):
        # The height is near Chebyshev's T₈, which touches one plane four times.
        rows = noise(9, 1).astype(object) * Fraction(1, random.choice([3, 50]))
        rows[1, 0], rows[2, 1] = 2, 2
        rows[::2, 2] += [1, -32, 160, -256, 128]
        if kind == "cusp":
            rows[1], rows[3, 0] = 0, 2
        return polynomial(rows)
    rows = noise(9, 5).astype(object)
    if kind == "half turn":
        rows[[3, 4, 7, 8], :2], rows[[1, 2, 5, 6], 2] = 0, 0
    if kind == "crown":
        # Two squares, each bent a little or not at all.
        rows *= random.choice([0, tiny(random, 3), tiny(random, 9)]) / Fraction(5)
        rows[1, 0], rows[2, 1], rows[7, 2], rows[8, 2] = 2, 2, 1, random.randint(0, 2)
    return trigonometric(rows, random.choice(ARCS))


def small_member(random):
    def point(size=1):
        return [random.randint(-size, size) for _ in range(3)]

    kind = random.choice(["circle"] * 3 + ["ellipse", "parabola", "cubic", "segment", "point"])
    if kind == "circle":
        axes = random.sample([*np.eye(3, dtype=int) * random.choice([1, 1, 2])], 2)
        return trigonometric([point(), *axes], random.choice(ARCS))
    if kind == "ellipse":
        return trigonometric([point(), point(), point()], random.choice(ARCS))
    if kind == "point":
        at = point(2)
        return str(tuple(at)), np.array([at], dtype=float)
    return polynomial([point() for _ in range({"segment": 2, "parabola": 3, "cubic": 4}[kind])])


def assert_polygons(hull, oracle, spacing):
    """Each polygon supports the points, and each of qhull's facets that is no sliver is in one."""
    size, normals = np.ptp(oracle.points, axis=0).max(), []
    for face in hull["faces"]:
        if face["kind"] == "polygon":
            corners = np.array([hull["vertices"][index]["point"] for index in face["vertices"]])
            gaps = corners @ face["normal"] - (oracle.points @ face["normal"]).max()
            assert -1e-9 * size < gaps.min() and gaps.max() < 1e-3 * size, face
            normals.append(face["normal"])
    corners = oracle.points[oracle.simplices]
    sides = corners - np.roll(corners, 1, axis=1)
    doubled_areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1)
    widths = doubled_areas / np.linalg.norm(sides, axis=2).max(axis=1)
    for plane in oracle.equations[widths > 5 * spacing]:
        assert any(np.linalg.norm(plane[:3] - normal) < 0.02 for normal in normals), plane


def check(engine, random):
    if random.random() < 0.3:
        members = [single_curve(random)]
    else:
        members = [small_member(random) for _ in range(random.choice([2, 2, 3]))]
    texts, parts = zip(*members)
    points = np.unique(np.vstack(parts), axis=0)
    dimension = np.linalg.matrix_rank(points - points[0], tol=1e-9)
    hull = engine.call("convexHull", texts, tolerance=0.1)
    assert hull["affineDimension"] == dimension
    if dimension < 3:
        return
    oracle = ConvexHull(points, qhull_options="Qt Q12")
    assert -1e-6 < 1 - oracle.volume / hull["volume"] < 1e-3, oracle.volume
    assert -1e-6 < 1 - oracle.area / hull["area"] < 1e-3, oracle.area
    steps = np.vstack([np.diff(part, axis=0) for part in parts])
    assert_polygons(hull, oracle, np.linalg.norm(steps, axis=1).max(initial=0))
    # A point just inside a facet, and one just outside.
    on_facet = points[random.choice(oracle.simplices)].mean(axis=0)
    for factor, place in [(0.995, "inside"), (1.005, "outside")]:
        probe = np.round(points.mean(axis=0) * (1 - factor) + on_facet * factor, 5)
        if abs((oracle.equations @ [*probe, 1]).max()) < 2e-4:
            raise InconclusiveError
        assert engine.call("locateInHull", texts, probe.tolist()) == place
