//! What the statements and functions of other programs mean here. To teach the layer another one,
//! add it to a list. The patterns are those of [`Run::matches`](super::run::Run::matches).

use binomia_algebra::compact::{Arrange, Collected, PushAll};

use super::Program::{self, *};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// It has no bearing on the equations.
    Skip,
    /// The same, but outside a script it would be an equation.
    SkipInScript,
    /// Singular's ring: its name, and its coefficients, variables and ordering.
    Ring,
    /// Sage's printed ideal: its generators, variables and coefficients.
    PrintedIdeal,
    /// Names that do not say whether they are variables or parameters.
    Symbols,
    /// A definition after a word for its type: its name and its value.
    Typed,
    /// It is refused, with this advice.
    Refuse(&'static str),
    /// The same, except in a lattice.
    RefuseInSystem(&'static str),
}

pub(super) const QUOTIENT: &str =
    "use a polynomial ring over the rationals, and add the relations to the equations";
const BARS: &str = "Macaulay2 draws a matrix without `*` and `^`; print `toString ideal` of it";
const CONTROL: &str = "run the script, and give the ideal that it prints";

#[rustfmt::skip]
pub(super) const STATEMENTS: &[(&str, Action, Option<Program>)] = &[
    ("LIB $", Action::Skip, Some(Singular)),
    ("option ( $? )", Action::SkipInScript, Some(Singular)),
    ("short|printlevel|echo = $n", Action::SkipInScript, Some(Singular)),
    ("int $w = timer|rtimer", Action::Skip, Some(Singular)),
    ("ring $w = $", Action::Ring, Some(Singular)),
    ("qring $w = $", Action::Refuse(QUOTIENT), Some(Singular)),
    ("minpoly = $", Action::Refuse("write the algebraic number itself, as `sqrt(2)` or `zeta(3)`"), Some(Singular)),
    ("ideal|poly|module|vector|list|def|int|number|intvec $w = $", Action::Typed, Some(Singular)),
    ("matrix|intmat $w [ $ ] [ $ ] = $", Action::Typed, Some(Singular)),
    ("matrix|intmat $w = $", Action::Typed, Some(Singular)),
    ("needsPackage|loadPackage|installPackage $", Action::Skip, Some(Macaulay2)),
    ("using $w", Action::Skip, Some(Oscar)),
    ("using $w , $", Action::Skip, Some(Oscar)),
    ("import $w $?", Action::Skip, None),
    ("from $ import $", Action::Skip, None),
    ("init_printing|init_session ( $? )", Action::Skip, Some(Sympy)),
    ("$w . inject_variables ( $? )", Action::Skip, Some(Sage)),
    ("var ( $ )", Action::Symbols, Some(Sage)),
    ("Ideal $ of Multivariate|Univariate Polynomial Ring in $ over $", Action::PrintedIdeal, Some(Sage)),
    ("Principal ideal $ of Multivariate|Univariate Polynomial Ring in $ over $", Action::PrintedIdeal, Some(Sage)),
    ("with ( $w )", Action::Skip, Some(Maple)),
    ("interface ( $ )", Action::SkipInScript, Some(Maple)),
    ("Needs|Clear|ClearAll|Remove [ $ ]", Action::Skip, Some(Mathematica)),
    ("load|kill ( $ )", Action::SkipInScript, None),
    ("display2d|linel : $", Action::Skip, Some(Maxima)),
    ("restart|quit|exit|end|clearAll", Action::SkipInScript, None),
    ("quit|exit ( $? )", Action::SkipInScript, None),
    ("use|setring $w", Action::SkipInScript, None),
    ("| $", Action::RefuseInSystem(BARS), Some(Macaulay2)),
    ("{ $ } | $", Action::RefuseInSystem(BARS), Some(Macaulay2)),
    ("assert $", Action::SkipInScript, None),
    ("Table [ $w [ $w ] , $ ]", Action::Skip, Some(Mathematica)),
    ("seq ( $w ( $w ) , $ )", Action::Skip, Some(Maple)),
    ("timer|rtimer $?", Action::SkipInScript, None),
    ("for ( $ ) $?", Action::Refuse(CONTROL), None),
    ("for $w in|from $", Action::Refuse(CONTROL), None),
    ("while|proc|def|function|if $", Action::Refuse(CONTROL), None),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Its arguments, after a ring, are generators.
    Ideal,
    /// Its arguments are equations, or lists of them.
    List,
    /// Its value has the same solutions as its first argument.
    Same,
    /// It asks something about its first argument.
    Question,
    /// The same, and its further arguments are unknowns and initial values.
    Solver,
    /// A Gröbner basis or a polynomial, whose further arguments are the variables.
    Basis,
    /// It declares names.
    Symbols,
}

/// Functions whose call shows that a text is a script.
#[rustfmt::skip]
pub(super) const TELLING: &[(Role, &[&str])] = &[
    (Role::Solver, &[
        "rsolve", "RSolve", "RSolveValue", "RecurrenceTable", "solve_rec", "solve", "Solve", "Reduce",
        "NSolve", "nonlinsolve", "solve_poly_system", "algsys",
    ]),
    (Role::Basis, &["groebner", "GroebnerBasis", "poly_reduced_grobner", "poly_grobner", "Poly"]),
    (Role::Question, &[
        "minAssGTZ", "minAssChar", "primdecGTZ", "primdecSY", "absPrimdecGTZ", "facstd", "minimalPrimes",
        "primaryDecomposition", "associatedPrimes", "binomialMinimalPrimes", "binomialAssociatedPrimes",
        "binomialPrimaryDecomposition", "binomialCellularDecomposition", "binomialRadical",
        "binomialSolve", "binomialIsPrime", "minimal_primes", "primary_decomposition",
        "associated_primes", "minimal_associated_primes", "binomial_primary_decomposition",
        "cellular_decomposition", "PrimeDecomposition", "PrimaryDecomposition",
    ]),
    (Role::Ideal, &["PolynomialIdeal", "monomialIdeal"]),
    (Role::Symbols, &["symbols", "Symbol", "Function", "IndexedBase"]),
];

/// Functions whose names might be anyone's variables outside a script.
#[rustfmt::skip]
pub(super) const COMMON: &[(Role, &[&str])] = &[
    (Role::Ideal, &["ideal", "Ideal"]),
    (Role::List, &["list", "List", "set", "Join", "Flatten", "flatten", "And", "matrix", "map"]),
    (Role::Same, &[
        "std", "slimgb", "stdfglm", "interred", "gb", "gens", "generators", "mingens", "trim", "entries",
        "groebner_basis", "standard_basis", "groebnerBasis", "print", "println", "pprint", "show",
        "display", "lprint", "Print", "toString", "string", "str", "latex", "tex", "netList", "simplify",
        "Simplify", "FullSimplify", "expand", "Expand", "ratsimp", "InputForm", "TableForm",
        "MatrixForm", "time",
    ]),
    (Role::Basis, &["Basis"]),
    (Role::Question, &[
        "decompose", "radical", "Radical", "dim", "codim", "dimension", "degree", "size", "length", "len",
        "vdim", "isPrime", "is_prime", "IsPrime", "isPrimary", "is_primary", "isBinomial", "is_binomial",
        "isCellular", "iscellular", "is_cellular", "variety", "ass", "minprimes", "BPD", "BCD", "numgens", "ngens",
        "hermite_form", "hnf", "mathnf", "HermiteDecomposition", "HermiteForm", "rank", "syz",
    ]),
    (Role::Symbols, &["var", "function"]),
];

pub(super) fn role_in(table: &[(Role, &[&str])], word: &str) -> Option<Role> {
    table.iter().find(|(_, words)| words.contains(&word)).map(|&(role, _)| role)
}

pub(super) fn role(word: &str) -> Option<Role> {
    role_in(TELLING, word).or_else(|| role_in(COMMON, word))
}

/// The ways to call a function, and whether its name comes first.
pub(super) const CALLS: &[(&str, bool)] = &[
    ("$w ( $? )", true),
    ("$w [ $? ]", true),
    ("$ // $w", false),
    ("$ . $w ( $? )", false),
    ("$w $", true),
];

/// The names for the result before.
pub(super) const DITTOS: [&str; 4] = ["%", "oo", "_", "ans"];

/// Words before a statement that only measure it.
pub(super) const TIMERS: [&str; 2] = ["time", "elapsedTime"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builder {
    Field,
    Integers,
    Finite,
    /// A quotient ring or a number field.
    Quotient,
    Fractions,
    Polynomials,
    Laurent,
    /// The fractions of a polynomial ring.
    Functions,
}

#[rustfmt::skip]
const RINGS: &[(Builder, &[&str])] = &[
    (Builder::Field, &[
        "QQ", "RR", "CC", "QQbar", "AA", "FlintQQ", "RationalField", "Rationals", "rational_field",
        "algebraic_closure", "abelian_closure",
    ]),
    (Builder::Integers, &["ZZ", "FlintZZ", "IntegerRing"]),
    (Builder::Finite, &["GF", "FiniteField", "finite_field", "Zmod", "IntegerModRing", "residue_ring"]),
    (Builder::Quotient, &[
        "quo", "quotient", "quotient_ring", "QuotientRing", "toField", "NumberField", "number_field",
        "CyclotomicField", "cyclotomic_field", "QuadraticField", "quadratic_field",
    ]),
    (Builder::Fractions, &["frac", "Frac", "FractionField", "fraction_field"]),
    (Builder::Polynomials, &["PolynomialRing", "polynomial_ring", "graded_polynomial_ring", "ring"]),
    (Builder::Laurent, &["LaurentPolynomialRing", "laurent_polynomial_ring"]),
    (Builder::Functions, &["FunctionField", "rational_function_field"]),
];

pub(super) fn builder(word: &str) -> Option<Builder> {
    RINGS.iter().find(|(_, words)| words.contains(&word)).map(|&(builder, _)| builder)
}

/// Options of rings and solvers that leave the solutions as they are.
#[rustfmt::skip]
pub(super) const HARMLESS_OPTIONS: &[&str] = &[
    "MonomialOrder", "MonomialSize", "Degrees", "DegreeRank", "Heft", "Weights", "Strategy", "Verbose",
    "Verbosity", "Method", "order", "ordering", "internal_ordering", "algorithm", "method", "cached",
    "implementation", "sparse", "dict", "set", "solution_dict", "domain", "weights", "complete_reduction",
];

/// Whether a word may be one that shows a script. Plain input has none, and is left at once.
pub(super) fn is_keyword(word: &str) -> bool {
    static WORDS: std::sync::LazyLock<Vec<&str>> = std::sync::LazyLock::new(|| {
        let telling = STATEMENTS.iter().filter(|(_, action, _)| shows_script(*action));
        let literal = |pattern: &'static str| {
            pattern.split(' ').find(|word| word.starts_with(char::is_alphabetic))
        };
        let mut words: Vec<&str> =
            telling.filter_map(|row| literal(row.0)).flat_map(|words| words.split('|')).collected();
        words
            .extend(TELLING.iter().flat_map(|row| row.1).chain(RINGS.iter().flat_map(|row| row.1)));
        words.push_all(["gen", "coefficients", "characteristic"]);
        words.arrange();
        words
    });
    WORDS.binary_search(&word).is_ok()
}

pub(super) fn shows_script(action: Action) -> bool {
    match action {
        Action::Skip | Action::Ring | Action::PrintedIdeal | Action::Symbols | Action::Typed => {
            true
        }
        Action::SkipInScript | Action::Refuse(_) | Action::RefuseInSystem(_) => false,
    }
}
