//! The named functions, and the distinction of cases.

use binomia_algebra::compact::Collected;

use super::super::fraction::{bracketed, is_tall};
use super::{Binding, Dialect, Formula, Writer};
use crate::expression::{Expression, Function, Range};

/// The name of a function in text, Maple, Mathematica and SymPy.
fn names(function: Function) -> [&'static str; 4] {
    match function {
        Function::Factorial => ["factorial", "factorial", "Factorial", "factorial"],
        Function::Gamma => ["gamma", "GAMMA", "Gamma", "gamma"],
        Function::Binomial => ["binomial", "binomial", "Binomial", "binomial"],
        Function::Pochhammer => ["pochhammer", "pochhammer", "Pochhammer", "rf"],
        Function::QPochhammer => {
            ["qpochhammer", "QDifferenceEquations:-QPochhammer", "QPochhammer", ""]
        }
        Function::Floor => ["floor", "floor", "Floor", "floor"],
        Function::Fibonacci => ["Fibonacci", "combinat:-fibonacci", "Fibonacci", "fibonacci"],
        Function::Lucas => ["Lucas", "", "LucasL", "lucas"],
    }
}

impl Writer<'_> {
    pub(super) fn call(&mut self, function: Function, arguments: &[Expression]) -> Formula {
        if let Some(other) = self.in_other_words(function, arguments) {
            return self.formula(&other);
        }
        let column = match self.dialect {
            Dialect::Latex => return self.latex_call(function, arguments),
            Dialect::Text | Dialect::Singular | Dialect::Macaulay2 => 0,
            Dialect::Maple => 1,
            Dialect::Mathematica => 2,
            Dialect::Sympy => 3,
        };
        if function == Function::Factorial && !self.is_plain && self.dialect != Dialect::Sympy {
            return self.factorial(&arguments[0]);
        }
        let arguments: Vec<_> = arguments.iter().map(|argument| self.text(argument)).collected();
        self.applied(names(function)[column], &arguments)
    }

    /// The same value, where the dialect lacks the function or a name of the user's hides it.
    fn in_other_words(&self, function: Function, arguments: &[Expression]) -> Option<Expression> {
        let is_taken = |names: [&str; 2]| names.iter().any(|n| self.printer.spelling.is_taken(n));
        let lacks_gamma = || match self.dialect {
            Dialect::Text => self.is_plain || is_taken(["gamma", "γ"]),
            dialect => dialect == Dialect::Latex && is_taken(["Gamma", "Γ"]),
        };
        match (function, arguments) {
            (Function::Gamma, [a]) if lacks_gamma() => {
                Some(Expression::call(Function::Factorial, [a.clone().plus(-1)]))
            }
            (Function::Lucas, [n]) if self.dialect == Dialect::Maple => Some(Expression::sum(
                [-1, 1].map(|step| Expression::call(Function::Fibonacci, [n.clone().plus(step)])),
            )),
            (Function::QPochhammer, [a, q, n]) if self.dialect == Dialect::Sympy => {
                // No name is empty, so this one captures none.
                let power = q.clone().pow(Expression::name(""));
                Some(Expression::ProductOver(Box::new(Range {
                    body: Expression::product([a.clone(), power]).negated().plus(1),
                    variable: "".into(),
                    from: Expression::number(0),
                    to: n.clone().plus(-1),
                })))
            }
            _ => None,
        }
    }

    fn factorial(&mut self, argument: &Expression) -> Formula {
        Formula {
            text: self.formula(argument).within(Binding::Atom) + "!",
            binding: Binding::Power,
        }
    }

    fn latex_call(&mut self, function: Function, arguments: &[Expression]) -> Formula {
        let (first, last) = (&arguments[0], &arguments[arguments.len() - 1]);
        Formula::atom(match function {
            Function::Factorial => return self.factorial(first),
            Function::Gamma => format!("\\Gamma{}", bracketed(&self.text(first))),
            Function::Binomial => {
                format!("\\binom{{{}}}{{{}}}", self.small(first).text, self.small(last).text)
            }
            Function::Pochhammer | Function::QPochhammer => {
                let inner = arguments[..arguments.len() - 1].iter().map(|a| self.text(a));
                let inner = inner.collected::<Vec<_>>().join(";");
                format!("{}_{{{}}}", bracketed(&inner), self.small(last).text)
            }
            Function::Floor => match self.text(first) {
                tall if is_tall(&tall) => format!("\\left\\lfloor {tall} \\right\\rfloor"),
                low => format!("\\lfloor {low} \\rfloor"),
            },
            Function::Fibonacci | Function::Lucas => {
                let (word, index) = (names(function)[0], self.small(first).text);
                let letter = &word[..1];
                if self.printer.spelling.has_stem(letter) || super::has_terms_of(self.whole, letter)
                {
                    format!("\\operatorname{{{word}}}({index})")
                } else {
                    format!("{letter}_{{{index}}}")
                }
            }
        })
    }

    pub(super) fn cases(&mut self, selector: &Expression, cases: &[Expression]) -> Formula {
        let modulus = cases.len();
        // Each value once, with the remainders that give it.
        let mut groups: Vec<(&Expression, Vec<usize>)> = Vec::new();
        for (remainder, case) in cases.iter().enumerate() {
            match groups.iter_mut().find(|(value, _)| *value == case) {
                Some((_, remainders)) => remainders.push(remainder),
                None => groups.push((case, vec![remainder])),
            }
        }
        if let [(only, _)] = groups[..] {
            return self.formula(only);
        }
        let rows: Vec<(String, String)> = groups
            .iter()
            .map(|(value, remainders)| {
                (self.text(value), self.condition(selector, modulus, remainders))
            })
            .collected();
        let join = |rows: &[(String, String)], separator, row: fn(&str, &str) -> String| {
            rows.iter().map(|(value, when)| row(value, when)).collected::<Vec<_>>().join(separator)
        };
        let ((otherwise, _), others) = rows.split_last().expect("there is a case");
        Formula::atom(match self.dialect {
            Dialect::Text | Dialect::Singular | Dialect::Macaulay2 => {
                format!("{{{}}}", join(&rows, "; ", |value, when| format!("{value} if {when}")))
            }
            Dialect::Latex => {
                let rows = join(&rows, " \\\\ ", |value, when| format!("{value} & {when}"));
                let text = format!("\\begin{{cases}} {rows} \\end{{cases}}");
                return Formula { text, binding: Binding::Operator };
            }
            Dialect::Maple => {
                let rows = join(others, ", ", |value, when| format!("{when}, {value}"));
                format!("piecewise({rows}, {otherwise})")
            }
            Dialect::Mathematica => {
                let rows = join(others, ", ", |value, when| format!("{{{value}, {when}}}"));
                format!("Piecewise[{{{rows}}}, {otherwise}]")
            }
            Dialect::Sympy => {
                let rows = join(others, ", ", |value, when| format!("({value}, {when})"));
                format!("Piecewise({rows}, ({otherwise}, True))")
            }
        })
    }

    /// That `selector` leaves one of these remainders.
    fn condition(&mut self, selector: &Expression, modulus: usize, remainders: &[usize]) -> String {
        let n = self.text(selector);
        let any = |separator, one: &mut dyn FnMut(usize) -> String| {
            remainders.iter().map(|&r| one(r)).collected::<Vec<_>>().join(separator)
        };
        match self.dialect {
            Dialect::Text | Dialect::Singular | Dialect::Macaulay2 => {
                let n = self.formula(selector).within(Binding::Product);
                format!("{n} mod {modulus} = {}", any(" or ", &mut |r| r.to_string()))
            }
            Dialect::Latex => {
                format!("{n} \\equiv {} \\pmod{{{modulus}}}", any(", ", &mut |r| r.to_string()))
            }
            // Maple's `n mod 2` is `n` at once, and its `irem` has the sign of the dividend.
            Dialect::Maple => {
                let divides = &mut |r| {
                    let difference = selector.clone().plus(-crate::Rational::from(r));
                    format!("irem({}, {modulus}) = 0", self.text(&difference))
                };
                let list = any(", ", divides);
                if remainders.len() == 1 { list } else { format!("Or({list})") }
            }
            Dialect::Mathematica => any(" || ", &mut |r| format!("Mod[{n}, {modulus}] == {r}")),
            Dialect::Sympy => any(" | ", &mut |r| format!("Eq(Mod({n}, {modulus}), {r})")),
        }
    }
}
