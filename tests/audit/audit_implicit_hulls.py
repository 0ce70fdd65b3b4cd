"""Hulls of singular and flat implicit curves and regions, against qhull on their parametrizations."""

from fractions import Fraction

import numpy as np
from plane_figures import Frame, assert_close
from scipy.spatial import ConvexHull

COUNT = 800
# The cusps and corners below are at multiples of 30 degrees.
ANGLES = np.linspace(0, 2 * np.pi, 1201)
C, S = np.cos(ANGLES), np.sin(ANGLES)


def polar(radius):
    return radius * C, radius * S


# Each text in U and V, with points of its set.
SHAPES = {
    "U^4 + V^4 = 1": polar((C**4 + S**4) ** -0.25),
    "U^2 + V^2 <= 1, V >= 0": (C, abs(S)),
    "abs(U) + abs(V) <= 1": (C * abs(C), S * abs(S)),
    "V^2 = U^2 - U^4": (C, C * S),
    "V^2 = U^3 - U^4": ((1 + C) / 2, (1 + C) * S / 4),
    "V^2 <= (1 - U^2)^3": (C, S**3),
    "V^2 = (1 - U^2)^2, U^2 <= 1": (C, S * abs(S)),
    "(U^2 + V^2 - U)^2 = U^2 + V^2": polar(1 + C),
    "(U^2 + V^2)^2 = U^3 - 3 U V^2": polar(np.cos(3 * ANGLES)),
    "(U^2 + V^2)^2 = U^3": polar(C**3),
    "V = U^3, -1 <= U <= 1": (C, C**3),
    "V = sqrt(1 - U^2)": (C, abs(S)),
    "U^2 <= V <= 1": (C, C**2),
    "V^2 = U^3, U <= 1": (C**2, C**3),
    "V^2 = U^2 (U + 1), U <= 0": (C**2 - 1, C**3 - C),
    "V^2 = U^2 (U - 1), U <= 2": (np.append(C**2 + 1, 0), np.append(C**3 + C, 0)),
    "(U^2 + V^2 - 1) (U^2 + 4 V^2 - 1) = 0": (C, S),
}


def check(engine, random):
    frame, shape, clouds = Frame(random, may_be_far=False), [], []
    for text in random.choices(list(SHAPES), k=random.choice([1, 1, 2])):
        a, b = random.randint(-1, 1), random.randint(0, 1)
        shape.append(text.replace("U", f"({frame.u} - {a})").replace("V", f"({frame.v} - {b})"))
        u, v = SHAPES[text]
        clouds.append(np.column_stack(frame.image((u + a, v + b), float)) / float(frame.scale))
    cloud = np.concatenate(clouds)
    truth = ConvexHull(cloud)
    hull = engine.call("convexHull", shape, tolerance=float(frame.scale) / 10)
    assert_close(hull["area"] / frame.scale**2, truth.volume, 1e-4)
    assert_close(hull["perimeter"] / frame.scale, truth.area, 1e-4)

    def depth(point):
        return -(truth.equations @ [*point, 1]).max()

    # Along a segment of the hull, qhull's polygon has a long side; along an arc it has none.
    size, lengths = truth.area, []
    for piece in hull["boundary"]:
        start, end = (np.array(piece[end]) / float(frame.scale) for end in ("from", "to"))
        assert abs(depth(start)) < 1e-5 * size
        if piece["kind"] == "segment":
            assert abs(depth((start + end) / 2)) < 1e-5 * size
            lengths.append(np.hypot(*(end - start)))
    sides = np.hypot(*(cloud[truth.simplices[:, 0]] - cloud[truth.simplices[:, 1]]).T)
    assert sides[sides > size / 20].sum() < sum(lengths) + size / 50
    point = frame.image([Fraction(random.randint(-4, 4), 2) for _ in "uv"])
    inside = depth([float(c / frame.scale) for c in point])
    if abs(inside) > 1e-4 * size:
        assert engine.call("locateInHull", shape, point) == ("inside" if inside > 0 else "outside")
