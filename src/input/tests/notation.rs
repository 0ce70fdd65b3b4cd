//! Many spellings of the same curves.

use super::{assert_spellings, read, scope};
use crate::input::{self, Scope, reading};

#[test]
fn canonical_text_is_primitive_and_sorted() {
    assert_eq!(read("y^2 = x^3 + x^2").text, "x^3 + x^2 - y^2 = 0");
    assert_eq!(read("-3x^2 - 3y^2 >= -3/2").text, "2*x^2 + 2*y^2 - 1 <= 0");
    assert_eq!(read("((t^2-1)/(2t-2), 0.5/t)").text, "((t + 1)/2, 1/(2*t))");
    assert_eq!(read("y = (x^2-1)/(x-1)").text, "(x^2 - x*y + y - 1)/(x - 1) = 0");
    assert_eq!(read("7").text, "1 = 0");
    assert_eq!(read("y = 1/(1/x)").text, "(x^2 - x*y)/x = 0");
    assert_eq!(read("y + sqrt(x) = sqrt(x)").text, "y + 0*sqrt(x) = 0");
}

#[test]
fn precedence() {
    assert_spellings("x - 2*y", &["1/2x = y", "x/2 - y", "2^-1 x = y", "x/4*2 = y", "x/1/2 = y"]);
    assert_spellings("y - x^8", &["y = x^2^3", "y = x^(2^3)", "y = (x^2)^4", "y = --x^8"]);
    assert_spellings("y + x^2", &["y = -x^2", "y = x*-x", "y = -(-x)^2"]);
    assert_spellings("x + 2*y - 3", &["0.1x + .2y = 3.e-1", "1E2x + 2*^2 y = 300."]);
    assert_spellings("2*y - 5*x", &["y = 2½x", "y = 2 ½ x", "y = 5⁄2 x", "y = Rational(5, 2)*x"]);
}

#[test]
fn a_circle_from_every_system() {
    let spellings = [
        "X^2+Y^2=1",
        "u^2+v^2=1",
        "x_1^2 + x_2^2 = 1",
        "x₁² + x₂² = 1",
        "\u{feff} x²\u{a0}+\u{200b} y² − 1\r\n",
        "ｘ＾２＋ｙ＾２＝１",
        "𝑥²+𝒚²=𝟏",
        "x·x + y×y = 1.",
        "x\u{2062}x + yy = 1,",
        "[x]^2 + {y}^2 = (1)",
        "x^2 +\n y^2\n - 1",
        "x^2 + \\\n y^2 = ...\n 1",
        "Eq(x**2 + y**2, 1)",
        "sp.Eq(x**2 + y**2, 1)",
        "Poly(x**2 + y**2 - 1, x, y, domain='ZZ')",
        "plot_implicit(Eq(x**2 + y**2, 1), (x, -2, 2), (y, -2, 2), line_color='red')",
        "f = lambda x, y: x**2 + y**2 - 1  # a circle",
        "f = x**2 + y**2 - 1",
        "eq1 = x^2 + y^2 == 1",
        "f(x, y) = x^2 + y^2 - 1",
        "F(u, v) = u^2 + v^2 - 1",
        "implicit_plot(x^2 + y^2 == 1, (x,-2,2), (y,-2,2))",
        "x^2 + y^2 == 1, (x, -2, 2)",
        "p := x^2 + y^2 - 1;",
        "f := (x, y) -> x^2 + y^2 - 1:",
        "implicitplot(x^2+y^2=1, x=-1..1, y=-1..1, grid=[50,50]);",
        "ContourPlot[x^2 + y^2 == 1, {x, 0, .1}, {y, -.1, 1.}, PlotPoints -> 50]",
        "f[x_, y_] := Power[x, 2] + y^2 - 1",
        "@(x,y) x.^2 + y.*y - 1",
        "fimplicit(@(x,y) x.^2 + y.^2 - 1, [-3 0 -2 2], 'LineWidth', 2)",
        "ezplot('x^2 + y^2 = 1')",
        "c: x^(2) + y^(2) = 1",
        "ImplicitCurve(x² + y² - 1)",
        "〖(x〗^2+〖y)〗^1 (1) - y + 〖y〗^2=1",
        "x^{2}+y^{2}=1",
        "$$ x^2+y^2=1 $$",
        "\\[ \\left(x\\right)^{2} + \\mathit{y}^2 \\;=\\; \\frac22 \\]",
        "\\begin{equation} {x^2 \\over 2} + \\dfrac{y^2}{2} = \\tfrac12 \\label{a} \\end{equation}",
        "\\begin{aligned} 1 &= x^2 \\\\ &+ y^2 \\end{aligned}",
        "x\n2\n+\ny\n2\n=\n1.\n{\\displaystyle x^{2}+y^{2}=1.}",
        "<math><annotation encoding=\"application/x-tex\">x^2+y^2=1</annotation></math>",
        "expand((x+y)^2) - 2xy = 1",
        "S(1)/2*(x**2 + y**2) - Integer(1)/2",
        "sage: x, y = var('x y')\nsage: x^2 + y^2 == 1",
        "In[1]:= x^2 + y^2 == 1",
        "syms x y; ans = x^2 + y^2 - 1",
        "> with(plots): plots:-implicitplot(x^2 + y^2 = 1, x = -1..1, y = -1..1)",
        "{(x, y) | x^2 + y^2 = 1}",
        "\\{(x, y) \\in \\mathbb{R}^2 : x^2 + y^2 = 1\\}",
        "x^2〖+y〗^2=1",
        "\\left(x^{2}+y^{2}\\right)2=\\frac{1}{2}4",
    ];
    assert_spellings("x^2 + y^2 - 1", &spellings);
}

#[test]
fn graphs_of_functions() {
    let spellings = ["f(x) = x^2", "y(x) = x^2", "x -> x^2", "Plot[x^2, {x, 0, 1}]", "plot(x**2)"];
    assert_spellings("y = x^2", &spellings);
    assert_eq!(read("g(t) := t^2").text, "x^2 - y = 0");
    assert_spellings("x = y^2", &["x(y) = y^2"]);
    assert_spellings("x*y = x^2 + y", &["x(y) = x^2 + y", "y(x) = x^2 + y"]);
}

#[test]
fn tex_takes_one_digit() {
    assert_spellings("y = 3*x^2", &["$y = x^23$", "y = \\frac62x^2", "y = \\frac123 \\cdot 2x^2"]);
    assert_spellings("y = x^23", &["y = x^{23}", "y = x²³", "$y = x**23$"]);
}

#[test]
fn roots_and_absolute_values() {
    let roots = [
        "y = √(9-x²)",
        "y=\\sqrt{9-x^2}",
        "y == Sqrt[9 - x^2]",
        "y = (9-x^2)^0.5",
        "y = np.sqrt(9-x*x)",
    ];
    assert_spellings("y = sqrt(9-x^2)", &roots);
    assert_spellings(
        "y = x*sqrt(2)",
        &["y = √2x", "y = \\sqrt2x", "y = xsqrt(2)", "y = 2^(1/2) x"],
    );
    assert_spellings(
        "y = x^(1/3)",
        &["y = ∛x", "y = \\sqrt[3]{x}", "y = cbrt(x)", "y = nthroot(x, 3)"],
    );
    let bars = [
        "||x|-1| = 2|y|",
        "\\left|\\left|x\\right|-1\\right|=2\\lvert y\\rvert",
        "Abs[Abs[x]-1] == 2 Abs[y]",
    ];
    assert_spellings("abs(abs(x)-1) = 2*abs(y)", &bars);
    assert_spellings("y = abs(2*abs(x)-1)", &["y = |2|x|-1|"]);
    assert_spellings("abs(x)*y*abs(y) = 1", &["|x|y|y| = 1"]);
}

#[test]
fn functions() {
    let spellings = [
        "(cos 3t sin t, sin^2 t)",
        "(cos3tsint, sin²t)",
        "{Cos[3 t] Sin[t], Sin[t]^2}",
        "\\left(\\cos{\\left(3 t \\right)}\\sin t, \\operatorname{sin}^{2}\\left(t\\right)\\right)",
        "(cos\u{2061}〖3θ〗 sin\u{2061}θ, 〖sin〗^2 θ)",
    ];
    assert_spellings("(cos(3*t)*sin(t), sin(t)^2)", &spellings);
    assert_spellings("y = exp(-x^2)", &["y = e^(-x^2)", "y = \\mathrm{e}^{-x^2}", "y == E^(-x^2)"]);
    assert_spellings(
        "y = ln(x)/ln(2)",
        &["y = log2(x)", "y = \\log_2 x", "y = \\log_{2}\\left(x\\right)"],
    );
    let polar = [
        "r = 1 + cos θ",
        "r(t) = cos(t) + 1",
        "r=1+\\cos\\theta",
        "1 + Cos[\\[Theta]] == r",
        "ρ = 1 + cos(phi)",
    ];
    assert_spellings("((1+cos t) cos t, (1+cos t) sin t)", &polar);
}

#[test]
fn tuples() {
    let spellings = [
        "[t^2-1, t(t^2-1)]",
        "⟨s²-1, s³-s⟩",
        "<t^2-1, t^3-t>",
        "t^2-1, t^3-t",
        "t^2-1\n-t+t^3",
        "x(t) = t^2-1\r\ny(t) = t^3-t",
        "y = t^3-t; x = t^2-1",
        "x(t) = t^2-1 y(t) = t^3-t",
        "x := t^2-1; y := t^3-t;",
        "f(t) = t^2-1, g(t) = t^3-t",
        "{x = t^2-1, y = t^3-t}",
        "(y, x) = (t^3-t, t^2-1)",
        "(x(t), y(t)) = (t^2-1, t^3-t), t ∈ ℝ",
        "\\gamma(t) = (t^2-1, t^3-t), \\quad -\\infty < t < \\infty",
        "\\vec{r}(t) = \\langle t^2-1, t^3-t \\rangle",
        "t ↦ (t^2-1, t^3-t)",
        "\\begin{cases} x = t^2-1 \\\\ y = t^3-t \\end{cases}",
        "\\left\\{\\begin{aligned} x &= t^2-1, \\\\ y &= t^3-t. \\end{aligned}\\right.",
        "\\begin{pmatrix} t^2-1 \\\\ -t+t^3 \\end{pmatrix}",
        "Matrix([[t**2-1], [t**3-t]])",
        "x=t2−1{\\displaystyle x=t^{2}-1} y=t3−t{\\displaystyle y=t^{3}-t}",
    ];
    assert_spellings("(t^2-1, t^3-t)", &spellings);
}

#[test]
fn ranges() {
    let spellings = [
        "\\left(t,t^{2}\\right)\\left\\{-1\\le t\\le2\\right\\}",
        "(t, t^2) {-1 < t < 2}",
        "(t, t^2) for t in [-1, 2)",
        "(t, t^2), t from -1 to 2",
        "(t, t^2) 2 ≥ t ≥ -1",
        "(t, t^2), t > -1 and t < 2",
        "(t, t^2), t = -1..2",
        "(t, t^2) from -1 to 2",
        "(t, t^2) from t = -1 to 2",
        "(t, t^2) | -1 <= t <= 2",
        "x = t\ny = t^2\n-1 <= t <= 2",
        "x = t, y = t^2 (-1 ≤ t ≤ 2)",
        "(t, t^2) \\text{ for } t \\in [-1, 2]",
        "Curve(t, t^2, t, -1, 2)",
        "a = Curve[(u, u²), u, -1, 2]",
        "ParametricPlot[{t, t^2}, {t, -1, 2}, Axes -> False]",
        "plot([t, t^2, t = -1 .. 2], color = red);",
        "plot_parametric(t, t**2, (t, -1, 2))",
        "parametric_plot((t, t^2), (t, -1, 2))",
        "fplot(@(t) t, @(t) t.^2, [-1 2])",
    ];
    assert_spellings("(t, t^2), -1 <= t <= 2", &spellings);
    let polar = ["PolarPlot[Cos[2 t], {t, 0, Pi}]", "polarplot(cos(2*theta), theta = 0 .. Pi)"];
    assert_spellings("r = cos 2θ, 0 ≤ θ ≤ π", &polar);
    assert_spellings(
        "y = x^2, 0 <= x <= 1",
        &["y=x^{2}\\left\\{0\\le x\\le1\\right\\}", "y = x^2 for x in [0, 1]"],
    );
}

#[test]
fn letters_are_listed_set_or_not() {
    let text = "ax^2 + bxy + c_1y^2 + ey = α";
    let reading =
        reading(text, &scope(&[], &[("b", "0"), ("c1", "1/2"), ("alpha", "2"), ("k", "1")]));
    let reading = reading.unwrap();
    assert_eq!(reading.letters, ["a", "alpha", "b", "c1", "e"]);
    assert_eq!(reading.text, "2*x^2*a + y^2 + 2*y*e - 4 = 0");
    assert_eq!(read("y = x^n").letters, ["n"]);
    assert_eq!(read("(a cos t, b sin t)").letters, ["a", "b"]);
}

#[test]
fn declared_names_are_read_whole() {
    let system = input::system(
        &["x1^2 + 2x_2x12", "0 < speed < 1"],
        &scope(&["x1", "x2", "x12", "speed"], &[]),
    );
    let system = system.unwrap();
    let names = ["a", "b", "c", "d"];
    assert_eq!(system.statements[0].expr.to_polynomial().unwrap().to_text(&names), "a^2 + 2*b*c");
    assert_eq!(system.origins, [0, 1, 1]);
    assert_eq!(reading("y = x^2", &scope(&["y", "x"], &[])).unwrap().text, "y^2 - x = 0");
    assert_eq!(
        input::system(&["v - u", "w"], &Scope::default()).unwrap().variables,
        ["u", "v", "w"]
    );
}
