"""`solve`, on a union of lines against one of lines and circles, whose meetings are known exactly.

There are at least 20 complex solutions, so most pairs are solved by subdivision. One or two features
bring a pair near to leaving general position, or just out of it.
"""

from collections import Counter
from fractions import Fraction

from planted import as_terms, assert_solutions, product, surd, tiny

from engine import InconclusiveError

COUNT = 1800
# Subdivision cuts the plane at dyadic multiples of these, in x and in y.
UNITS = [1 + Fraction(59, 2**14), 1 - Fraction(101, 2**14)]


def number(random, bits=10):
    return Fraction(random.randint(-(2**bits), 2**bits) or 1, 2 ** (bits - 1) + 1)


def vector(random, bits=10):
    return number(random, bits), number(random, bits)


def special_point(random):
    """On a cut, an axis or the side of a chart, or near one; or remote."""
    x, y = vector(random)
    on_x, on_y = (unit * Fraction(random.randint(-8, 8), 4) for unit in UNITS)
    far, gap = 1 / tiny(random, 15), random.choice([0, tiny(random, 20)])
    diagonal = (x * UNITS[0], x * UNITS[1] + gap)
    near_axes = [(gap, y), (x, gap), (0, 0), (x / far, y / far)]
    return random.choice([(on_x + gap, y), (x, on_y + gap), diagonal, (x * far, y), *near_axes])


def feature(random):
    """Lines (point, direction) and circles (centre, radius) for p, and lines for q."""
    (x, y), (u, v) = vector(random), vector(random)
    gap = random.choice([0, tiny(random, 8), tiny(random, 8), tiny(random, 40)])

    def through(*point):
        return point, vector(random)

    kind = random.choice(["point", "point", "tangent", "tangent", "parallel", "triple", "above"])
    if kind == "point":
        point = special_point(random)
        return [through(*point)], [], [through(*point)]
    if kind == "tangent":
        cos, sin, radius = (1 - u * u) / (1 + u * u), 2 * u / (1 + u * u), abs(v)
        touch = (x + (radius + gap) * cos, y + (radius + gap) * sin)
        return [], [((x, y), radius)], [(touch, (-sin, cos))]
    if kind == "parallel":
        return [((x, y), (u, v))], [], [(vector(random), (u, v + gap))]
    if kind == "triple":
        return [through(x, y), through(x + gap, y)], [], [through(x, y)]
    return [through(x, y), through(x + gap, v)], [], [through(x, y), through(x + gap, v)]


def line_equation(line):
    (x, y), (u, v) = line
    return {(1, 0): v, (0, 1): -u, (0, 0): u * y - v * x}


def circle_equation(circle):
    (x, y), radius = circle
    return {(2, 0): 1, (0, 2): 1, (1, 0): -2 * x, (0, 1): -2 * y, (0, 0): x * x + y * y - radius**2}


def meetings(line, lines, circles):
    """Each as often as its multiplicity."""
    (x, y), (u, v) = line
    for (a, b), (c, d) in lines:
        slope, offset = u * d - v * c, (a - x) * d - (b - y) * c
        if slope:
            yield surd(x + u * offset / slope), surd(y + v * offset / slope)
        elif not offset:
            raise InconclusiveError
    for (a, b), radius in circles:
        norm = u * u + v * v
        middle = ((a - x) * u + (b - y) * v) / norm
        square = middle**2 - ((x - a) ** 2 + (y - b) ** 2 - radius**2) / norm
        for sign in (-1, 1) if square >= 0 else ():
            yield surd(x + u * middle, sign * u, square), surd(y + v * middle, sign * v, square)


def check(engine, random):
    lines, circles, others = [], [], []
    for _ in range(random.choice([1, 1, 2])):
        for whole, part in zip([lines, circles, others], feature(random)):
            whole += part
    bits = random.choice([10] * 9 + [60])
    while len(lines) + 2 * len(circles) < 5:
        circles.append((vector(random, bits), abs(number(random))))
    while len(others) < 4:
        others.append((vector(random, bits), vector(random, bits)))
    planted = Counter(point for line in others for point in meetings(line, lines, circles))
    p = product([*map(line_equation, lines), *map(circle_equation, circles)])
    q = product(map(line_equation, others))
    # This hides the factors of p, and may make the curves nearly parallel.
    weight = max(map(abs, p.values())) * 10 ** random.choice([0, 0, 3, 9])
    weight = weight // max(map(abs, q.values())) + 1
    p.update({powers: weight * c for powers, c in q.items()})
    equations = random.sample([as_terms(p), as_terms(q)], 2)
    options = {"digits": random.randint(20, 100)} if random.random() < 0.2 else {}
    assert_solutions(engine.call("solve", equations, **options), planted)
