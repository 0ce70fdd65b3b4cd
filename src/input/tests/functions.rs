//! Functions, pieces and logic, as each system spells them.

use super::{faults_among, read, scope};
use crate::input::reading;

/// Each line lists the spellings of one curve, between double spaces.
fn assert_lines(lines: &str) {
    let faults = lines.lines().filter(|line| !line.trim().is_empty()).flat_map(|line| {
        let spellings: Vec<&str> = line.trim().split("  ").collect();
        faults_among(spellings[0], &spellings)
    });
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn functions() {
    assert_lines(
        r"
        y = arcsin x  y = asin(x)  y = \arcsin x  y = \sin^{-1}x  y = sin^-1(x)  y = sin⁻¹x  y == ArcSin[x]  y = np.arcsin(x)
        y = 2x arccos x  y = 2xarccosx  y = 2x acos(x)  y=2x\operatorname{acos}x
        y = arccot x + arcsec x + arccsc x  y = acot(x) + asec(x) + arccosec x
        y = arcsinh x + arccosh x  y = arsinh x + arcosh x  y = asinh(x) + acosh(x)  y=\sinh^{-1}x+\operatorname{arcosh}x
        y = sech x + csch x + coth x  y = \operatorname{sech}x + cosech x + \coth x
        y = atan2(x, 2)  y = arctan(x, 2)  y == ArcTan[2, x]  y = np.arctan2(x, 2)
        y = x floor(x)  y = xfloor(x)  y = x⌊x⌋  y = x\lfloor x\rfloor  y=x\operatorname{floor}\left(x\right)  y = x Floor[x]  y = x floor x
        y = ceil(x/2)  y = ceiling(x/2)  y = \left\lceil\frac x2\right\rceil  y = ⌈x/2⌉
        y = sign(x) + round(x)  y = sgn x + Round[x]  y = \operatorname{sgn}(x) + Math.round(x)
        y = mod(2x, 3) + 1  y = 2x % 3 + 1  y = 2*x mod 3 + 1  y = 2x \bmod 3 + 1  y=\operatorname{mod}\left(2x,3\right)+1  y = 2x mod (3) + 1  y = 1 + (2x)%3
        y = 2mod(x, 2pi)  y = 2(x mod 2π)  y=2\operatorname{mod}(x,2\pi)
        y = max(x, 0, -1)  y = Max[{x, 0, -1}]  y = \max\{x, 0, -1\}  y = max([x, 0, -1])
        y = x min(x, 1)  y = xmin(x, 1)  y = x np.minimum(x, 1)
        y = gamma(x)  y = Γ(x)  y = \Gamma\left(x\right)  y = Gamma[x]
        gamma(x) - y  gamma(x) = y
        y = (2x)! + x!^2  y = factorial(2x) + (x!)^2
        y = ln(x)/ln(2)  y = log(x, 2)  y == Log[2, x]
        y = x tan(30pi/180)  y = x tan(30°)  y = x tan 30°  y = x\tan 30^\circ  y = x\tan(30^{\circ})  y = x Tan[30 Degree]  y = x tan(radians(30))
        y = x + x^2/2 + x^3/6  y = \sum_{n=1}^{3}\frac{x^{n}}{n}-x^3/6  y = sum(x^n/n, n, 1, 3) - x^3/6  y = Sum[x^n/n, {n, 1, 3}] - x^3/6  y = sum(x^n/n, n = 1..3) - x^3/6
        y = (x - 1)(x - 2) + 4  y = \prod_{k=1}^2 (x - k) + sum(sum(j, j, 1, k), k, 1, 2)
        y = 3x^2 + cos x  y = d/dx (x^3 + sin x)  y = \frac{d}{dx}x^3 + \frac{d}{dx}\sin x
        y = binomial(x, 2)  y = \binom{x}{2}
        y = 1 - erf(x)  y = erfc(x)  y = 1 - \operatorname{erf} x
        ",
    );
}

#[test]
fn pieces() {
    assert_lines(
        r"
        y = {x < 0: -x, x^2}  y = x < 0 ? -x : x^2  y = (x < 0) ? -x : x^2  f(x) = x<0 ? -x : x^2  f(x) = (x<0) ? -x : x^2  y = -x if x < 0 else x**2
        y = {x < 0: -x, x^2}  y = If(x < 0, -x, x^2)  y = np.where(x < 0, -x, x**2)  y = Piecewise((-x, x < 0), (x**2, True))  y == Piecewise[{{-x, x < 0}}, x^2]  y = piecewise(x < 0, -x, x^2)  Plot[If[x < 0, -x, x^2], x]
        y = {x < 0: -x, x^2}  y=\left\{x<0:-x,x^{2}\right\}  f(x) = \begin{cases} -x, & \text{if } x < 0, \\[2pt] x^2 & \text{otherwise.} \end{cases}  f(x) = {-x if x < 0; x^2 otherwise}
        y = {x < 0: sin(x), x >= 1: 2}  f(x)=\left\{\begin{array}{ll} \sin(x) & x<0 \\ 2 & \text{for $x \ge 1$}\end{array}\right.  y = {sin x, x < 0; 2, x >= 1}
        y = {x < 0: 1, 0}  y == Piecewise[{{1, x < 0}}]  y = (x < 0)
        y = {0 <= x < 1: x, x = 2 or x > 3: 1, 0}  y = x if 0 <= x < 1 else 1 if x == 2 or x > 3 else 0  y = 0 <= x && x < 1 ? x : x == 2 || x > 3 ? 1 : 0  y = \begin{cases} x & x \in [0, 1) \\ 1 & x = 2 \text{ or } x > 3 \\ 0 & \text{else}\end{cases}
        y = {abs(x) < 1: x, x > 2: 1}  y = \begin{cases} x \quad |x| < 1 \\ 1 &: x > 2 \end{cases}
        y = x {0 < x < 1: 1, 0}  y = ((x > 0) & (x < 1))*x  f(x) = (0 < x < 1)*x
        y = 1 + 2{x < 0: 1, x}  y = 1 + 2(x < 0 ? 1 : x)  y = 1 + 2*(1 if x < 0 else x)
        y < {x < 0: 1, x}  y < x < 0 ? 1 : x  y < 1 if x < 0 else x
        (t, {t < 0: 1, t})  (t, t < 0 ? 1 : t)  (t, if(t < 0, 1, t))
        ",
    );
}

#[test]
fn logic() {
    assert_lines(
        r"
        x > 1 or y > 1  (x > 1) | (y > 1)  x>1||y>1  x > 1 \lor y > 1  x > 1 ∨ y > 1  Or(x > 1, y > 1)  x > 1 or (y > 1)  ~((x <= 1) & (y <= 1))  not (x <= 1 and y <= 1)  RegionPlot[x > 1 || y > 1, x, y]  Gt(x, 1) | ~(y <= 1)
        x > 0 and y > 0 or x < -1  (x > 0) & (y > 0) | (x < -1)  x > 0 && y > 0 || x < -1  Or(And(x > 0, y > 0), x < -1)
        x > 0, y > 0 or x < -1  x > 0 and (y > 0 or x < -1)  (x > 0) & ((y > 0) | (x < -1))
        x^2 + y^2 >= 1  not x^2 + y^2 < 1  !(x^2 + y^2 < 1)  \neg(x^2 + y^2 < 1)  Not[x^2 + y^2 < 1]
        y = x, x < 0 or x > 1  y = x {x < 0 or x > 1}  y = x if x < 0 or x > 1  y=x\left\{x<0,x>1\right\}
        y = x or y = -x  Eq(y, x) | Eq(y, -x)  y == x || y == -x
        abs(x) > 1 or abs(y) > 1  |x| > 1 || |y| > 1
        y < 2abs(abs(x) - 1) < 3  y < 2||x| - 1| < 3
        1 < abs(x) abs(y) < 2  1 < |x||y| < 2
        ",
    );
}

#[test]
fn letters_with_values_stay_letters() {
    let values =
        ["a", "d", "e", "g", "i", "m", "n", "o", "r", "s", "gamma"].map(|name| (name, "2"));
    let text = |text| reading(text, &scope(&[], &values)).map(|reading| reading.text);
    for (typed, meant) in [
        ("y = min x", "y = 8x"),
        ("y = x mod", "y = 8x"),
        ("y = sign x", "y = 16x"),
        ("y = gamma(x)", "y = 2x"),
        ("y = arsinh x", "y = 4sinh x"),
        ("y = a asin(x)", "y = 2arcsin x"),
        ("y = max(x, 1)", "y = max(x, 1)"),
    ] {
        assert_eq!(text(typed), Ok(read(meant).text), "{typed}");
    }
    assert!(text("y = asin(x)").is_err_and(|error| error.message().contains("arcsin")));
    assert_eq!(read("gamma(t) = (t, t^2)").text, "(t, t^2)");
}
