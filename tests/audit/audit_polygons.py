"""Arrangements and boolean operations of polygons on a small grid, against fractions and GEOS."""

from collections import defaultdict
from fractions import Fraction
from itertools import combinations, pairwise

import shapely
from plane_figures import (
    TINY,
    Frame,
    assert_close,
    component_count,
    decimals,
    holds,
    is_kept,
    is_on,
    turn,
    winding,
)

COUNT = 1500


def random_polygon(random, is_nudged):
    def coordinate():
        return random.randrange(4) + (random.choice([0, 0, 0, TINY, -TINY]) if is_nudged else 0)

    corners = [(coordinate(), coordinate()) for _ in range(random.randint(3, 4))]
    if len(set(corners)) == 1:
        return random_polygon(random, is_nudged)
    return [(p, q) for p, q in pairwise(corners + corners[:1]) if p != q]


def path_data(random, sides):
    data = "M" + decimals(*sides[0][0])
    for p, q in sides:
        # A curve whose control points are its ends is a line.
        letter, points = random.choice([("L", q)] * 10 + [("Q", p + q), ("C", p + q + q)])
        data += letter + decimals(*points)
    return data


def overlay(polygons):
    """The polygons that hold each edge."""
    stops = {side: set(side) for sides in polygons for side in sides}
    for first, second in combinations(stops, 2):
        a, b = (turn(*second, end) for end in first)
        points = first + second
        if a != b:
            points = [tuple(p + (q - p) * Fraction(a, a - b) for p, q in zip(*first))]
        common = {point for point in points if is_on(first, point) and is_on(second, point)}
        stops[first] |= common
        stops[second] |= common
    edges = defaultdict(set)
    for index, sides in enumerate(polygons):
        for side in sides:
            for edge in pairwise(sorted(stops[side])):
                edges[edge].add(index)
    return edges


def check_arrangement(engine, frame, polygons, paths, edges):
    found = engine.call("arrangement", paths)
    images = {point: frame.image(point) for edge in edges for point in edge}
    assert len(found["vertices"]) == len(images)
    sharp = engine.call("arrangement", paths, digits=110)["vertices"]
    boxes = [[[Fraction(end) for end in side] for side in vertex["box"]] for vertex in sharp]
    points = [next(p for p in images if holds(box, images[p])) for box in boxes]
    assert all(holds(v["box"], images[p]) for v, p in zip(found["vertices"], points))
    ends = [(points[edge["from"]], points[edge["to"]]) for edge in found["edges"]]
    assert len(ends) == len(edges)
    assert {tuple(sorted(e)): set(own["curves"]) for e, own in zip(ends, found["edges"])} == edges
    assert found["components"] == component_count(images, edges)
    assert len(images) - len(edges) + len(found["faces"]) == 1 + found["components"]
    sense = 1 if frame.determinant > 0 else -1
    for index, face in enumerate(found["faces"]):
        border = [e for e, own in zip(ends, found["edges"]) if own["left"] == index]
        border += [e[::-1] for e, own in zip(ends, found["edges"]) if own["right"] == index]
        sample = frame.preimage(face["sample"])
        assert not any(is_on(edge, sample) for edge in border)
        assert winding(border, sample) == sense * face["bounded"]
        assert face["windings"] == [sense * winding(sides, sample) for sides in polygons]
        if face["bounded"]:
            area = sum(turn((0, 0), *edge) for edge in border) * frame.determinant / 2
            assert_close(face["area"], area, 1e-9)


def check_combine(engine, random, frame, polygons, paths, edges):
    operation = random.choice(["union", "intersection", "difference", "xor"])
    rules = [random.choice(["nonzero", "evenodd"]) for _ in paths]
    found = engine.call("combine", operation, [{**p, "fillRule": r} for p, r in zip(paths, rules)])
    lines = shapely.linestrings([[[float(c) for c in point] for point in edge] for edge in edges])
    loops = []
    for contour in found["path"].split("Z")[:-1]:
        corners = [frame.preimage(corner.split()) for corner in contour[1:].split("L")]
        corners = [(float(u), float(v)) for u, v in corners]
        loops += pairwise(corners + corners[:1])
    kept = []
    for face in shapely.polygonize(lines).geoms:
        sample = face.representative_point().coords[0]
        turns = [winding(sides, sample) for sides in polygons]
        fills = [bool(n % 2 if rule == "evenodd" else n) for n, rule in zip(turns, rules)]
        kept += [face] * is_kept(operation, fills)
        sense = 1 if frame.determinant > 0 else -1
        assert winding(loops, sample) == sense * is_kept(operation, fills)
    parts = shapely.get_parts(shapely.union_all(kept))
    assert found["contours"] == sum(1 + len(part.interiors) for part in parts)
    assert_close(found["area"], sum(part.area for part in parts) * abs(frame.determinant), 1e-9)


def check(engine, random):
    is_boolean = random.random() < 0.6
    frame = Frame(random, may_be_far=not is_boolean)
    is_nudged = not is_boolean and random.random() < 0.4
    polygons = [random_polygon(random, is_nudged) for _ in range(random.choice([1, 2, 2, 3]))]
    paths = [frame.path(path_data(random, sides)) for sides in polygons]
    if is_boolean:
        check_combine(engine, random, frame, polygons, paths, overlay(polygons))
    else:
        check_arrangement(engine, frame, polygons, paths, overlay(polygons))
