"""Plots of h(v) = f(u), against dense samples of its branches in numpy. Ink is checked both ways.

The engine gets u and v as linear forms in x and y, about any centre and at any scale. The oracle
works in u and v, where doubles are enough.
"""

from fractions import Fraction

import numpy as np
import shapely
from scipy import special
from scipy.spatial import cKDTree

from engine import InconclusiveError

COUNT = 2700
STEP_PX = 0.1


def inverse(u):
    return 1 / np.where(u == 0, np.nan, u)


SMOOTH = {
    "U": lambda u: u,
    "U^2": np.square,
    "sin(U)": np.sin,
    "cos(U)": np.cos,
    "(1 - cos(U))": lambda u: 2 * np.sin(u / 2) ** 2,
    "sin(U^2)": lambda u: np.sin(u * u),
    "atan(40 U)": lambda u: np.arctan(40 * u),
    "(exp(U) - 1)": np.expm1,
    "exp(-900 U^2)": lambda u: np.exp(-np.minimum(900 * u * u, 200)),
    "tanh(U)": np.tanh,
    "erf(U)": special.erf,
}
BROKEN = {
    "abs(U)": np.abs,
    "sqrt(U)": np.sqrt,
    "U^(1/3)": np.cbrt,
    "asin(U)": np.arcsin,
    "ln(abs(U))": lambda u: -np.log(np.abs(inverse(u))),
    "tan(U)": np.tan,
    "atan(1/U)": lambda u: np.arctan(inverse(u)),
    "gamma(U)": lambda u: special.gamma(np.where(u == 0, np.nan, u)),
    "floor(U)": np.floor,
    "sign(U)": np.sign,
    "mod(U, 2)": lambda u: u - 2 * np.floor(u / 2),
    "max(U, 1/2)": lambda u: np.maximum(u, 0.5),
}
TURNS = 2 * np.pi * np.arange(-2, 3)
POLES = np.array([*range(1, 12), *np.sqrt(np.pi * np.arange(1, 45)), *np.pi * np.arange(1, 8) / 2])
STARTS = [np.arange(769) / 64, 0.01 ** np.arange(1, 31), POLES, POLES - 1e-12, POLES + 1e-12]
GRID = np.unique(np.outer([1, -1], np.concatenate(STARTS)))
# The values of v at which each is w.
BRANCHES = {
    "V^2": lambda w: [np.sqrt(w), -np.sqrt(w)],
    "abs(V)": lambda w: [sign * np.where(w < 0, np.nan, w) for sign in (1, -1)],
    "sinh(V)": lambda w: [np.arcsinh(w)],
    "exp(V)": lambda w: [np.log(w)],
    "cos(V)": lambda w: [sign * np.arccos(w) + turn for sign in (1, -1) for turn in TURNS],
}
# Each has the rows of (x, y) in terms of (u, v).
FRAMES = [[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[1, -1], [1, 1]], [[1, 0], [2, 1]]]


def function(random):
    """Two parts that often vanish, jump or end together, at u = 0."""
    atoms = SMOOTH | BROKEN
    a, b = random.sample(list(atoms), 2)
    f, g = atoms[a], atoms[b]
    forms = [(a, f), (f"{a} + {b}", lambda u: f(u) + g(u)), (f"{a} * {b}", lambda u: f(u) * g(u))]
    return random.choice([*forms, (f"{a} / {b}", lambda u: f(u) * inverse(g(u)))])


def samples(place, size):
    """Points of a branch, at most a step apart near the window."""
    found = [place(GRID)]
    low, high, first, last = GRID[:-1], GRID[1:], found[0][:-1], found[0][1:]
    for _ in range(44):
        gap = np.abs(np.clip(first, -2, size + 2) - np.clip(last, -2, size + 2)).max(axis=1)
        is_out = ((np.fmax(first, last) < -2) | (np.fmin(first, last) > size + 2)).any(axis=1)
        is_open = (gap > STEP_PX) & ~is_out | (np.isnan(first[:, 0]) != np.isnan(last[:, 0]))
        low, high, first, last = (part[is_open] for part in (low, high, first, last))
        if not len(low):
            break
        middle = (low + high) / 2
        found.append(place(middle))
        low, high = np.concatenate([low, middle]), np.concatenate([middle, high])
        first, last = np.concatenate([first, found[-1]]), np.concatenate([found[-1], last])
    points = np.concatenate(found)
    return points[((points > -2) & (points < size + 2)).all(axis=1)]


def ink_of(drawing):
    lines = [line["points"] for line in drawing["polylines"]]
    dots = [mark["point"] for mark in drawing["marks"]] + drawing.get("holes", [])
    dots += [line[0] for line in lines]
    paths = [shapely.LineString(line) for line in lines if len(line) > 1]
    dense = shapely.get_coordinates(
        [path.segmentize(STEP_PX) for path in paths if path.length] or None
    )
    return np.concatenate([np.reshape(dots, (-1, 2)), dense])


def claimed(points, drawing, size):
    """Those in the window, and outside the undecided boxes."""
    points = points[((points >= 0) & (points <= size)).all(axis=1)]
    for low, high in drawing.get("undecided", []):
        is_apart = (points < np.array(low) - 1e-6) | (points > np.array(high) + 1e-6)
        points = points[is_apart.any(axis=1)]
    return points


def strays(points, others):
    tree = cKDTree(others, balanced_tree=False, compact_nodes=False)
    return points[tree.query(points, distance_upper_bound=0.5)[0] > 0.5]


def check_region(drawing, ink, size, holds):
    """Shading is right but beside ink, and ink parts any two neighbours that differ."""
    centres = np.stack(np.meshgrid(*[np.arange(size) + 0.5] * 2), axis=-1)
    truth = holds(centres)
    shaded = np.zeros_like(truth)
    for polygon in drawing.get("regions", []):
        shaded |= shapely.contains_xy(shapely.Polygon(polygon), *centres.transpose(2, 0, 1))
    assert not len(strays(claimed(centres[truth != shaded], drawing, size), ink)), "shading"
    for step in ([1, 0], [0, 1]):
        low = centres[truth != holds(centres + step)]
        side = holds(low)
        for share in 0.5 ** np.arange(1, 31):
            middle = low + share * np.array(step)
            low = np.where((holds(middle) == side)[:, None], middle, low)
        assert not len(strays(claimed(low, drawing, size), ink)), "a border has no ink"


@np.errstate(all="ignore")
def check(engine, random):
    kind = random.choice(["graph", "graph", "parametric", "implicit", "levels", "levels", "region"])
    text, f = function(random)
    side, branches = "V", lambda w: [w]
    if kind == "levels":
        side, text = random.choice(list(BRANCHES)), random.choice(list(SMOOTH))
        level = random.choice([0, 0, 1, -1]) + random.choice([1, -1]) * Fraction(
            1, 10 ** random.choice([1, 3, 6])
        )
        atom, branches = SMOOTH[text], BRANCHES[side]
        text, f = f"{text} + ({level})", lambda u: atom(u) + float(level)
    (a, b), (c, d) = frame = random.choice(FRAMES[:2] if kind == "graph" else FRAMES)
    scale = Fraction(10) ** random.choice([0] * 12 + [-5, -12, -40, 9, 150])
    cx, cy = (random.choice([0, 0, 1, Fraction(-1, 3)]) for _ in "xy")
    size, reach = random.choice([16, 24, 32, 64]), random.choice([1, 2, 3])
    corner = [random.choice([-reach, -reach, 0, Fraction(-3, 7)]) for _ in "xy"]
    window = [[o + k * scale, o + (k + 2 * reach) * scale] for o, k in zip((cx, cy), corner)]

    x, y, det = f"(x - ({cx}))", f"(y - ({cy}))", (a * d - b * c) * scale
    u, v = (
        "(" + " + ".join(f"({k / det}) {w}" for k, w in zip(row, (x, y)) if k) + ")"
        for row in ([d, -b], [-c, a])
    )
    if kind == "graph":
        name, centre = ("y", cy) if a else ("x", cx)
        curve = f"{name} = {centre} + {scale} ({text.replace('U', u)})"
    elif kind == "parametric":
        value = text.replace("U", "t")
        x, y = (f"{o} + {scale} ({p} t + ({q}) ({value}))" for o, (p, q) in zip((cx, cy), frame))
        curve = f"({x}, {y}) {{-12 <= t <= 12}}".replace(" + (0) (" + value + ")", "")
    else:
        relation = "<" if kind == "region" else "="
        curve = f"{side} {relation} {text}".replace("U", u).replace("V", v)
    drawing = engine.call(
        "draw", curve, window=window, size=[size, size], units="pixels", effort=0.02
    )

    matrix = np.array(frame).T * [1, -1] * size / (2 * reach)
    origin = np.array([-corner[0], corner[1] + 2 * reach], float) * size / (2 * reach)

    def place(index):
        return lambda u: (
            np.stack([u, np.clip(branches(f(u))[index], -1e9, 1e9)], 1) @ matrix + origin
        )

    count = len(branches(np.zeros(1)))
    truth = np.concatenate([samples(place(index), size) for index in range(count)])
    ink, shown = ink_of(drawing), claimed(truth, drawing, size)
    if kind == "region":

        def holds(pixels):
            u, v = np.moveaxis(
                (pixels + 1e-7 * np.array([1, np.e]) - origin) @ np.linalg.inv(matrix), -1, 0
            )
            return v < f(u)

        check_region(drawing, ink, size, holds)
        if np.isnan(f(np.zeros(1))[0]):
            v = np.arange(-12, 12, 0.1)
            is_beside = v + 0.1 < np.fmax(*f(np.array([-1e-9, 1e-9])))
            line = claimed(v[is_beside, None] * matrix[1] + origin, drawing, size)
            assert not len(strays(line, ink)), "a line that is left out has no ink"
    else:
        extra = strays(claimed(ink, drawing, size), truth)
        assert not len(extra), f"ink at {extra[0]} is off the curve"
    missed = strays(shown, ink)
    assert not len(missed), f"the curve has no ink at {missed[0]}"
    if len(shown) < len(claimed(truth, {}, size)) / 2:
        raise InconclusiveError
