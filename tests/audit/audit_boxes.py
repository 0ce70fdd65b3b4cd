"""`solveInBox`, and `intersect` with a box, against planted solutions in mpmath.

Solutions lie on faces, on seams, on the borders of conditions, and very near those or one another.
"""

import itertools
import math
from fractions import Fraction

import mpmath

from engine import InconclusiveError

COUNT = 3500
mp = mpmath.mp.clone()
mp.dps = 160
# Planted numbers that differ do so by far more than this.
SAME = mp.mpf(10) ** -110
INCREASING = ["exp", "atan", "asinh", "erf", "sinh", "tanh", "cbrt"]
INCREASING_FROM_ZERO = ["ln", "sqrt", "acosh"]


def number(value):
    value = Fraction(value)
    return mp.mpf(value.numerator) / value.denominator


def gap(random):
    return Fraction(random.choice([1, -1]), 10 ** random.choice([1, 8, 17, 30, 50]))


def equation(random):
    """An expression in U; and its zeros from −12 to 12, as texts with their values."""
    r, small = Fraction(random.randint(-4, 4), random.choice([1, 2, 3])), gap(random)
    turns = range(-4, 5)
    rational = [(f"({r})", number(r))]
    halves = [(f"({k} pi)", k * mp.pi) for k in turns]
    angle = mp.acos(1 - number(abs(small)))
    f, g = random.choice(INCREASING), random.choice(INCREASING_FROM_ZERO)
    return random.choice(
        [
            (f"{f}(U) - {f}({r})", rational),
            (f"{g}(U - ({r}) + 2) - {g}(2)", rational),
            (f"(U - ({r})) exp(-U^2)", rational),
            (f"(U - ({r}))/(U - ({r + small}))", rational),
            (
                f"(U - ({r})) (U - ({r + small}))",
                [*rational, (f"({r + small})", number(r + small))],
            ),
            (f"(U - ({r}))^2 + {abs(small)}", []),
            (f"(U - ({r}))^2", rational),
            ("sin(U)", halves),
            ("tan(U)", halves),
            ("sin(U)/U", halves[:4] + halves[5:]),
            ("abs(U) - 1", [("(-1)", mp.mpf(-1)), ("1", mp.mpf(1))]),
            ("U - floor(U) - 1/2", [(f"({k} + 1/2)", k + mp.mpf(0.5)) for k in range(-13, 13)]),
            (
                f"cos(U) - 1 + {abs(small)}",
                [(f"({2 * k} pi)", 2 * k * mp.pi + s * angle) for k in turns for s in (1, -1)],
            ),
        ]
    )


def holds(box, point):
    return all(number(low) - SAME <= x <= number(high) + SAME for (low, high), x in zip(box, point))


def compare(listed, undecided, truth, scale=1):
    """Each listed box holds one solution, no other box has it, and the rest are undecided."""
    rest = list(truth)
    for each in listed:
        inside = [point for point in truth if holds(each["box"], point)]
        assert len(inside) == 1, f"the box of {each['point']} holds {len(inside)} solutions"
        assert inside[0] in rest, f"{each['point']} is listed twice"
        rest.remove(inside[0])
        for given, x in zip(each["point"], inside[0]):
            assert each.get("approximate") or abs(given - x) <= math.ulp(given) + SAME, given
    for point in rest:
        assert any(holds(box, point) for box in undecided), f"{mp.nstr(point, 20)} is lost"
    if any(Fraction(high) - Fraction(low) > scale for box in undecided for low, high in box):
        raise InconclusiveError


def value_of(text):
    """Of "(k pi)", or of a sum of fractions."""
    if "pi" in text:
        return int(text[1:-3]) * mp.pi
    return sum(number(part) for part in text.strip("()").split(" + "))


def end(random, zeros, default):
    """An end of a range: often a zero, or all but."""
    near = [text for text, value in zeros if 0 <= value * default <= default**2]
    if not near or random.random() < 0.4:
        return str(default), mp.mpf(default)
    text, shift = random.choice(near), random.choice([0, 0, gap(random)])
    return f"{text} + ({shift})", value_of(text) + number(shift)


def check_system(engine, random):
    """The equations are in u₀ = x₀ and uₖ = xₖ + x₀, or in xₖ alone; and each is added to the next."""
    names = "xyz"[: random.choice([1, 1, 1, 2, 2, 3])]
    scale, shear = Fraction(10) ** random.choice([0] * 6 + [-30, 30]), random.choice([0, 0, 1])
    texts, axes, box, ranges = [], [], [], []
    for name in names:
        text, zeros = equation(random)
        form = f"{name} + x" if shear and name != "x" else name
        text = text.replace("U", f"(({form})/({scale}))" if scale != 1 else f"({form})")
        texts.append(f"{text} + ({texts[-1]})/2" if texts and random.random() < 0.5 else text)
        low, high = end(random, zeros, -4), end(random, zeros, 5)
        low = low if low[1] < high[1] - 0.01 else ("-4", -4)
        axes.append([value for _, value in zeros])
        box.append([f"({side[0]}) ({scale})" for side in (low, high)])
        ranges.append((low[1], high[1]))
    truth = [(u[0], *(v - shear * u[0] for v in u[1:])) for u in itertools.product(*axes)]
    truth = [p for p in truth if all(a - SAME <= x <= b + SAME for x, (a, b) in zip(p, ranges))]
    where = random.choice([None, None, ">", ">=", "!="])
    signs = {None: (-1, 0, 1), ">": (1,), ">=": (0, 1), "!=": (-1, 1)}[where]
    truth = [tuple(x * number(scale) for x in p) for p in truth if mp.sign(p[0]) in signs]
    found = engine.call(
        "solveInBox",
        [f"{text} = 0" for text in texts],
        variables=list(names),
        box=box,
        where=[f"x {where} 0"] if where else [],
        effort=0.01,
    )
    assert found["certified"] == (not found["undecided"])
    compare(found["solutions"], [each["box"] for each in found["undecided"]], truth, scale)


def check_angles(engine, random):
    """Solutions on the seams, or just on either side."""
    names, first = "xy"[: random.randint(1, 2)], random.choice([-1, 0])
    texts, axes = [], []
    for name in names:
        n, shift = random.randint(1, 3), random.choice([0, gap(random)])
        texts.append(f"sin({n} ({name} - ({shift}))) = 0")
        steps = range(first * n + (shift < 0), (first + 2) * n + (shift < 0))
        axes.append([k * mp.pi / n + number(shift) for k in steps])
    box = [[f"{first} pi", f"{first + 2} pi"]] * len(names)
    found = engine.call("solveInBox", texts, variables=list(names), box=box, periodic=list(names))
    assert found["certified"]
    compare(found["solutions"], [], list(itertools.product(*axes)))


def check_meeting(engine, random):
    """A Lissajous curve, and a vertical line through its nodes or its extremes, or all but."""
    a, b = random.choice([(1, 1), (1, 2), (3, 2), (1, 4)])
    centre = random.choice([0, Fraction(1, 3)])
    level = random.choice([0, 0, Fraction(1, 2), 1]) + random.choice([0, gap(random), gap(random)])
    top, truth = random.choice([2, 2, centre, centre + 1]), []
    for k, sign in itertools.product(range(a), (1, -1)) if level <= 1 else []:
        t = (sign * mp.acos(number(level)) + 2 * k * mp.pi) / a
        point = (number(centre + level), number(centre) + mp.sin(b * t))
        if point[1] <= number(top) + SAME and all(abs(point[1] - y) > SAME for _, y in truth):
            truth.append(point)
    curve = f"({centre} + cos({a} t), {centre} + sin({b} t))"
    # Neither condition takes anything from the line.
    condition = random.choice(["", "", f"{{x <= {centre + level}}}", f"{{(y - {centre})^2 >= 0}}"])
    line = f"exp(x - ({centre + level})) = 1 {condition}"
    found = engine.call("intersect", curve, line, box=[[-2, 2], [-2, top]], effort=0.02)
    assert all(point["crosses"] for point in found["points"])
    compare(found["points"], found["undecided"], truth)


def check(engine, random):
    random.choice([check_system] * 6 + [check_angles, check_meeting])(engine, random)
