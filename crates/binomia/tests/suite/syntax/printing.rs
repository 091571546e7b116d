//! How formulas look.

use binomia::lattice::Vector;
use binomia::{Dialect, Field, Notation, Printer};

use super::system;

fn solved(text: &str, notation: Notation, dialect: Dialect) -> String {
    let system = system(text);
    let equation = &system.equations()[0];
    let (constant, right) = equation.right().unwrap();
    Printer::new(system.variables(), system.field(), notation, dialect)
        .binomial(&(equation.left() - right), constant)
}

#[test]
fn constants_are_written_as_by_hand() {
    let headers = "shift: t; constants: a; sequences: u; y = ";
    for constant in [
        "1",
        "-1",
        "I",
        "-I",
        "zeta(3)",
        "-zeta(3)",
        "zeta(6)",
        "zeta(8)^5",
        "-2/3",
        "1024",
        "2^100",
        "3/10^30",
        "123456789012345678901234567890",
        "-sqrt(2)",
        "2*sqrt(6)*I/3",
        "1/sqrt(2)",
        "2*2^(1/3)",
        "t+1",
        "-(t+1)",
        "t^2/(2*(t+1))",
        "sqrt(t^2+1)",
        "a^(2/3)*u[-1]*u/u[2]^2",
    ] {
        assert_eq!(
            solved(&format!("{headers}{constant}"), Notation::Shift, Dialect::Text),
            format!("y = {constant}")
        );
    }
}

#[test]
fn an_equation_is_solved_for_its_leader() {
    let text = "shift: n; y1*y2[2]^2*y2 = zeta(3)*(n+1)*y2[1]";
    let expected = [
        (Notation::Shift, Dialect::Text, "y2[2]^2 = zeta(3)*(n+1)*y2[1]/(y1*y2)"),
        (Notation::Recurrence, Dialect::Text, "y2(n+2)^2 = zeta(3)*(n+1)*y2(n+1)/(y1(n)*y2(n))"),
        (Notation::Exponent, Dialect::Text, "y2^(2*x^2) = zeta(3)*(n+1)*y2^(x-1)/y1"),
        (
            Notation::Shift,
            Dialect::Latex,
            r"\sigma^{2}(y_{2})^{2} = \frac{\zeta_{3} (n+1) \sigma(y_{2})}{y_{1} y_{2}}",
        ),
        (Notation::Shift, Dialect::Maple, "y2(n+2)^2 = exp(2*Pi*I/3)*(n+1)*y2(n+1)/(y1(n)*y2(n))"),
        (
            Notation::Shift,
            Dialect::Mathematica,
            "y2[n+2]^2 == Exp[2*Pi*I/3]*(n+1)*y2[n+1]/(y1[n]*y2[n])",
        ),
    ];
    for (notation, dialect, expected) in expected {
        assert_eq!(solved(text, notation, dialect), expected);
    }
}

#[test]
fn a_system_keeps_its_sides_and_finds_a_free_index() {
    let read = system("n[1] = 2*n*k^3").with_notation(Notation::Recurrence);
    assert_eq!(read.to_string(), "variables: k, n\nn(m+1) = 2*k(m)^3*n(m)\n");
    assert_eq!(system("w[1] = 2*z").to_string(), "variables: w, z\nw[1] = 2*z\n");
}

#[test]
fn names_are_never_commands_or_reserved_words() {
    let names = ["y1", "y_1", "I", "D", "R", "ideal", "input", "α", "alpha", "pi", "ж", "x_old"]
        .map(String::from);
    let spelled = |dialect| {
        let printer = Printer::new(&names, &Field::default(), Notation::Shift, dialect);
        (0..names.len()).map(|variable| printer.name(variable)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        spelled(Dialect::Latex),
        r"\mathit{y1} \mathit{y\_1} I D R \mathit{ideal} \mathit{input} \alpha \mathit{alpha} \pi \mathit{u436} \mathit{x\_old}"
    );
    assert_eq!(spelled(Dialect::Maple), "y1 y_1 I_ D_ R ideal_ input_ alpha_ alpha pi_ u436 x_old");
    assert_eq!(
        spelled(Dialect::Mathematica),
        "y1 y1$ I$ D$ R ideal input alpha$ alpha pi u436 xold"
    );
    assert_eq!(
        spelled(Dialect::Singular),
        "y1 y_1 I_ D R_ ideal_ input_ alpha_ alpha pi_ u436 x_old"
    );
    assert_eq!(
        spelled(Dialect::Macaulay2),
        "y1 y1' I' D R' ideal' input' alpha' alpha pi' u436 xold'"
    );
}

#[test]
fn vectors_take_each_program_s_brackets() {
    let vector = Vector::from_rows([vec![-2, 2, -1], vec![]]);
    let print =
        |dialect| Printer::new(&[], &Field::default(), Notation::Shift, dialect).vector(&vector, 2);
    assert_eq!(print(Dialect::Singular), "[-x^2+2*x-2, 0]");
    assert_eq!(print(Dialect::Macaulay2), "{-x^2+2*x-2, 0}");
    assert_eq!(print(Dialect::Latex), "(-x^{2}+2x-2, 0)");
}
