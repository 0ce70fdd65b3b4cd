"""Boolean operations on curved paths that touch and share parts, against GEOS on fine polygons."""

import re
from itertools import pairwise
from math import comb, pi

import numpy as np
import shapely
from plane_figures import Frame, is_kept

COUNT = 800
STEPS = np.linspace(0, 1, 49)[1:]
# The fine polygons of one segment stray from it by less area than this.
STRAY = 0.012


def arc_points(start, rx, ry, degrees, is_large, sweep, end):
    """By the SVG specification's conversion to a centre. Points are complex numbers."""
    turn = np.exp(1j * np.radians(degrees))
    half = (end - start) / 2 / turn
    half = complex(half.real / rx, half.imag / ry)
    radius = max(1, abs(half))
    side = 1 if is_large != sweep else -1
    centre = side * 1j * half / abs(half) * np.sqrt(max(0, radius**2 - abs(half) ** 2))
    angle = np.angle((half - centre) / (-half - centre)) % (2 * pi) - (0 if sweep else 2 * pi)
    points = centre + (-half - centre) * np.exp(1j * angle * np.linspace(0, 1, 145)[1:])
    return (start + end) / 2 + turn * (rx * points.real + 1j * ry * points.imag)


def flatten(data):
    """A closed polygon for each subpath."""
    loops = []
    for letter, text in re.findall("([MLQCA])([^A-Z]*)", data):
        numbers = [float(word) for word in text.split()]
        points = [complex(*numbers[k : k + 2]) for k in range(len(numbers) % 2, len(numbers), 2)]
        if letter == "M":
            loops.append([])
        elif letter == "A" and points[-1] != loops[-1][-1]:
            loops[-1].extend(arc_points(loops[-1][-1], *numbers[:5], points[-1])[:-1])
        elif letter in "QC":
            n, controls = len(points), enumerate([loops[-1][-1], *points])
            curve = sum(comb(n, k) * STEPS**k * (1 - STEPS) ** (n - k) * c for k, c in controls)
            loops[-1].extend(curve[:-1])
        loops[-1].append(points[-1])
    return [np.array(loop + loop[:1]) for loop in loops]


def windings(loops, points):
    offsets = [loop - points[:, None] for loop in loops]
    angles = sum(np.angle(d[:, 1:] * d[:, :-1].conj()).sum(axis=1) for d in offsets)
    return np.rint(angles / (2 * pi) + np.zeros(len(points)))


def random_segment(random):
    """Its start, and its data."""
    a, b, c, d = (f"{random.randrange(4)} {random.randrange(4)}" for _ in range(4))
    radii = f"{random.randint(1, 2)} {random.randint(1, 2)} {random.choice([0, 0, 0, 45, 30])}"
    arc = f"A{radii} {random.randrange(2)} {random.randrange(2)} {b}"
    return a, random.choice([f"Q{b} {c}", f"C{b} {c} {d}", f"C{b} {c} {a}", arc, arc])


def random_path(random, segments):
    chosen = random.choices(segments, k=random.randint(1, 2))
    return "M" + random.choice("LLM").join(start + data for start, data in chosen)


def pulled_back(loops, frame):
    a, b, c, d, e, f = map(float, frame.matrix)
    moved = [(loop - complex(e, f)) / float(frame.determinant) for loop in loops]
    return [(d * z.real - c * z.imag) + 1j * (a * z.imag - b * z.real) for z in moved]


def check(engine, random):
    frame, segments = Frame(random, may_be_far=False), [random_segment(random) for _ in range(4)]
    paths = [random_path(random, segments) + "L1 1" for _ in range(random.choice([1, 2, 2]))]
    rules = [random.choice(["nonzero", "evenodd"]) for _ in paths]
    operation = random.choice(["union", "intersection", "difference", "xor"])
    shapes = [{**frame.path(data), "fillRule": rule} for data, rule in zip(paths, rules)]
    found = engine.call("combine", operation, shapes)
    given, result = [flatten(data) for data in paths], pulled_back(flatten(found["path"]), frame)
    lines = [np.column_stack([z.real, z.imag]) for loops in given for z in loops]
    noded = shapely.union_all([shapely.LineString(line) for line in lines], grid_size=1e-9)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    faces = faces[shapely.area(faces) > 1e-5]
    circles = shapely.maximum_inscribed_circle(faces, 0.02)
    samples = shapely.get_coordinates(shapely.get_point(circles, 0)) @ [1, 1j]
    turns = [windings(loops, samples) for loops in given]
    fills = [n % 2 != 0 if rule == "evenodd" else n != 0 for n, rule in zip(turns, rules)]
    kept = np.array([is_kept(operation, own) for own in zip(*fills)], dtype=bool)
    is_wide, sense = shapely.length(circles) > 0.01, 1 if frame.determinant > 0 else -1
    assert (windings(result, samples) == sense * kept)[is_wide].all()
    area = shapely.area(faces[kept]).sum()
    drawn = sum((p.conjugate() * q).imag for loop in result for p, q in pairwise(loop)) / 2
    assert abs(found["area"] / abs(frame.determinant) - area) < STRAY
    assert abs(sense * drawn - area) < STRAY
