"""`regions`, against counts in closed form: sheets in `Fraction`s, and the poses of an arm in mpmath."""

import math
from fractions import Fraction

import mpmath

from engine import InconclusiveError, RefusalError

COUNT = 300
PROBES = 12


def small(random):
    return Fraction(random.randint(-2, 2), random.choice([1, 1, 2]))


def sheets(random, name, ends):
    """A factor in x, y and `name`; and the count above a point, or `None` on a border."""
    a, b, c = (small(random) for _ in "abc")
    nudge = random.choice([0, 0, 0, Fraction(1, 10**9)])
    low, high = ends
    power, text, value = random.choice(
        [
            (1, f"({a}) x + ({b}) y + ({c + nudge})", lambda x, y: a * x + b * y + c + nudge),
            (1, f"x y + ({c})", lambda x, y: x * y + c),
            (2, f"({a}) x + y + ({nudge})", lambda x, y: a * x + y + nudge),
            (2, f"x^2 - y^2 + ({c + nudge})", lambda x, y: x * x - y * y + c + nudge),
            (2, f"1 - (x - ({a}))^2 - y^2", lambda x, y: 1 - (x - a) ** 2 - y * y),
            (2, f"{4 + nudge} - x^2 - y^2", lambda x, y: 4 + nudge - x * x - y * y),
            (3, f"x + ({b}) y", lambda x, y: x + b * y),
        ]
    )

    def count(x, y):
        w, (first, last) = value(x, y), (end * abs(end) ** (power - 1) for end in ends)
        images = [w] if power != 2 else [w, -w] if w >= 0 else []
        if any(
            image in (first, last) or power > 1 and image == 0 == max(low, min(high, 0))
            for image in images
        ):
            return None
        return sum(first < image < last for image in images)

    return f"{name}^{power} = {text}", count


def polynomial_system(random):
    """One or two surfaces, which touch the box, one another and themselves."""
    names, equations, counts, box = "zw"[: random.choice([1, 1, 2])], [], [], []
    for name in names:
        box.append(random.choice([(-1, 1), (0, 1), (-3, 3), (1, 2), (-1, 2)]))
        text, count = sheets(random, name, box[-1])
        equations.append(text)
        counts.append(count)

    def count(x, y):
        each = [count(x, y) for count in counts]
        return 0 if 0 in each else None if None in each else math.prod(each)

    frame = [random.choice([(-2, 2), (-1, 1), (0, 2)]) for _ in "xy"]
    return equations, {"variables": ["x", "y", *names], "box": frame + box}, count


def arm(random):
    """Two links, with limits on either joint, in a box that may cut or nearly touch their reach."""
    a, b = random.choice([(2, 1), (1, 2), (3, 2)])
    limits = [random.choice([None, (-1, 2), (Fraction(1, 2), 3)]) for _ in "pq"]
    reach = a + b + random.choice([1, Fraction(1, 10**6), -Fraction(1, 10**6), -Fraction(1, 2)])

    @mpmath.workdps(40)
    def count(x, y):
        cosine = (x * x + y * y - a * a - b * b) / (2 * a * b)
        if abs(cosine) >= 1:
            return None if abs(cosine) == 1 else 0
        total, (x, y, cosine) = 0, (mpmath.mpf(v.numerator) / v.denominator for v in (x, y, cosine))
        for q in (mpmath.acos(cosine), -mpmath.acos(cosine)):
            p = mpmath.arg(mpmath.mpc(x, y) / (a + b * mpmath.expj(q)))
            total += all(
                not ends or float(ends[0]) < t < ends[1] for t, ends in zip((p, q), limits)
            )
        return total

    options = {
        "variables": list("xypq"),
        "box": [(-reach, reach), (random.choice([-reach, Fraction(1, 3)]), reach)]
        + [ends or ("-pi", "pi") for ends in limits],
        "periodic": [name for name, ends in zip("pq", limits) if not ends],
    }
    return [f"x = {a} cos p + {b} cos(p + q)", f"y = {a} sin p + {b} sin(p + q)"], options, count


def check(engine, random):
    is_arm = random.random() < 0.08
    equations, options, count = (arm if is_arm else polynomial_system)(random)
    found = engine.call("regions", equations, **options)
    if not found["certified"]:
        assert found["undecided"] and not found["faces"]
        raise InconclusiveError
    faces, frame = found["faces"], options["box"][:2]
    for face in faces:
        assert count(*map(Fraction, face["sample"])) == face["solutions"], face["sample"]
    if all("area" in face for face in faces):
        whole = math.prod(high - low for low, high in frame)
        assert math.isclose(sum(face["area"] for face in faces), whole, rel_tol=2e-9)
    for _ in range(PROBES):
        # Points of a coarse lattice are often on a border, and those beside them in a thin face.
        shifts = [0, 0, Fraction(1, 10**10), Fraction(-1, 10**10), Fraction(1, 97)]
        point = [
            low + (high - low) * Fraction(random.randint(1, 7), 8) + random.choice(shifts)
            for low, high in frame
        ]
        expected = count(*point)
        try:
            place = engine.call("locate", "; ".join(equations), point, regions=True, **options)
        except RefusalError as error:
            if error.code == "limit" and expected is None:
                continue
            raise
        if place["on"] == "face":
            assert faces[place["index"]]["solutions"] == expected
        else:
            assert expected is None, "a point with simple solutions is on a border"
