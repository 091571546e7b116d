//! Reading numbers, and formulas in one index.

use binomia_algebra::compact::{Arrange, Collected, PushAll};

use super::budget::Budget;
use super::builtin::{builtin, named_number};
use super::claims::Claim;
use super::evaluate::{Evaluator, not_a_value};
use super::fault::{Fault, Parsed};
use super::foreign::Source;
use super::formula::Terms;
use super::grammar::{self, Document, Subject};
use super::input::{self, Input};
use super::lints::is_usual_index;
use super::names::{NameId, Names, Role};
use super::polynomial::declare;
use super::scope::Scope;
use super::special::Special;
use super::survey::Survey;
use super::tree::{Expr, Shape};
use crate::expression::Expression;
use crate::names::listing;
use crate::{Control, Error, Field, Result, Warning};

/// A list of numbers, or of formulas in one index. Every other name in them is a parameter.
///
/// The index is the name in the header `shift:`, or else `n`, or else the one name that is in an
/// exponent or counts the factors of a product.
///
/// ```
/// use binomia::{Control, Reading};
///
/// let formulas = Reading::new().formulas("(2k)!, 4^k, pochhammer(a, k)", &Control::new())?;
/// assert_eq!(formulas.texts().collect::<Vec<_>>(), ["(2k)!", "4^k", "pochhammer(a, k)"]);
/// assert_eq!(formulas.field().shift_variable(), Some("k"));
/// # Ok::<(), binomia::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Formulas {
    pub(crate) field: Field,
    /// Each with its text as typed.
    pub(crate) items: Vec<(String, Expression)>,
    pub(crate) warnings: Vec<Warning>,
}

impl Formulas {
    /// The formulas as they were typed.
    pub fn texts(&self) -> impl ExactSizeIterator<Item = &str> {
        self.items.iter().map(|(text, _)| text.as_str())
    }

    /// The field that they lie in. Its shift variable is the index, if they have one.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// What the parser read by its conventions, but may have been meant otherwise.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

const ONE_A_LINE: &str = "write one number or formula a line, such as `1+sqrt(2)` or `(2*n)!`";

pub(super) fn read_formulas(source: &Source, control: &Control) -> Parsed<Formulas> {
    let names = Names::with_values(source.values(), control)?;
    let mut document = input::parse(source, names, Subject::Formulas, control)?;
    if document.headers.shift.is_none() {
        document.headers.shift = index(&document)?;
        document.headers.shift.inspect(|&name| document.names.declare(name, Role::Shift));
    }
    let mut survey = Survey::new(&document.names);
    for statement in &document.statements {
        survey.add(document.tree.get(statement.node), &document.names)?;
    }
    let is_unknown =
        |&name: &NameId| survey.usage[name.index()].shifted && document.names.role(name).is_none();
    if let Some(span) =
        document.names.ids().filter(is_unknown).find_map(|name| survey.usage[name.index()].first)
    {
        let help = "for a product, write `*` before the bracket; a generic sequence is declared under `sequences:`";
        return Err(Fault::refuse(
            span,
            "this is read as an unknown sequence, and not as a formula",
            help,
        ));
    }
    let input = Input::of_formulas(document, survey, control)?;
    let (mut evaluator, mut items) = (input.evaluator(control), Vec::new());
    input.each_claim(|claim| match claim {
        Claim::Equal(sides) if sides.count == 1 => {
            evaluator.budget.start_item(sides.span);
            evaluator.check_sides(sides)?;
            let text = sides.first.text().split_whitespace().collected::<Vec<_>>().join(" ");
            let formula = evaluator.formula(sides.first, Terms::None)?;
            evaluator.budget.keep(size_of::<Expression>() * text.len())?;
            items.push((text, formula));
            Ok(())
        }
        Claim::Equal(sides) => Err(Fault::refuse(sides.span, "this is an equation", ONE_A_LINE)),
        Claim::Unequal(item) => Err(not_a_value(item)),
        Claim::Bound(item) => evaluator.least_index(item).map(drop),
        Claim::Label(item) if matches!(item.second().map(Expr::shape), Some(Shape::List(_))) => {
            Ok(())
        }
        Claim::Label(item) => {
            Err(Fault::refuse(item.first().span(), "nothing is substituted for a name", ONE_A_LINE))
        }
    })?;
    if items.is_empty() {
        return Err(Error::invalid_with_help("the input has no formulas", ONE_A_LINE).into());
    }
    Ok(Formulas {
        field: input.scope.field.clone(),
        items,
        warnings: input.warnings(source, evaluator.notes),
    })
}

fn index(document: &Document) -> Parsed<Option<NameId>> {
    let names = &document.names;
    if let Some(n) = names.find("n").filter(|&n| names.role(n).is_none()) {
        return Ok(Some(n));
    }
    let mut found = Vec::new();
    for statement in &document.statements {
        counters(document.tree.get(statement.node), false, names, &mut found)?;
    }
    found.arrange_by_key(|name| name.index());
    found.dedup();
    let usual: Vec<NameId> =
        found.iter().copied().filter(|&name| is_usual_index(names.text(name))).collected();
    match (&found[..], &usual[..]) {
        ([], _) => Ok(None),
        (&[only], _) | (_, &[only]) => Ok(Some(only)),
        _ => {
            let texts: Vec<&str> = found.iter().map(|&name| names.text(name)).collected();
            let message = format!("any of {} may be the index", listing(&texts));
            Err(Error::invalid_with_help(
                message,
                format!("name it in a header, as `shift: {}`", texts[0]),
            )
            .into())
        }
    }
}

/// Adds the free names that are in an exponent or count factors. `expr` does so if `counts` is true.
fn counters(expr: Expr, counts: bool, names: &Names, found: &mut Vec<NameId>) -> Parsed<()> {
    let is_free = |&name: &NameId| {
        names.role(name).is_none()
            && builtin(name, names).is_none()
            && named_number(names.text(name)).is_none()
    };
    found.push_all(expr.name().filter(|_| counts).filter(is_free));
    if super::builtin::turn_of_exponential(expr, names).is_some() {
        return Ok(());
    }
    let parts: Vec<(Expr, bool)> = match Special::of(expr, names)? {
        None => expr
            .children()
            .zip([false, expr.shape() == Shape::Power].into_iter().chain(std::iter::repeat(false)))
            .collected(),
        Some(Special::Function(_, arguments)) => {
            let counter = arguments.iter().rposition(|argument| argument.first_name().is_some());
            (0..)
                .zip(arguments)
                .map(|(place, argument)| (argument, Some(place) == counter))
                .collected()
        }
        Some(
            Special::FallingFactorial(_, n)
            | Special::DoubleFactorial(n)
            | Special::Product { to: n, .. },
        ) => vec![(n, true)],
        Some(Special::RootOf { .. } | Special::Cosine(_)) => Vec::new(),
    };
    parts.into_iter().try_for_each(|(part, own)| counters(part, counts || own, names, found))
}

/// Reads one formula in the names of a field. A term such as `a(0)` may be of one of the
/// `variables`, and any other name stays a name.
pub(crate) fn parse_expression(
    text: &str,
    variables: &[String],
    field: &Field,
    control: &Control,
) -> Result<Expression> {
    let read = || {
        let mut names = Names::default();
        let headers = declare(&mut names, variables, field)?;
        let Document { tree, statements, names, headers: own, .. } =
            grammar::parse(text, names, Subject::Formulas, control)?;
        let ([statement], None) = (&statements[..], own.any) else {
            return Err(Error::invalid("one formula is needed").into());
        };
        let survey = Survey::new(&names);
        let mut scope = Scope::new(names, &headers, survey, |_, _| Ok(Vec::new()))?;
        scope.field = field.clone();
        let mut evaluator =
            Evaluator::new(&scope, Budget::new(text, tree.bytes(), control), Vec::new());
        evaluator.formula(tree.get(statement.node), Terms::Single)
    };
    read().map_err(|fault: Fault| fault.locate(text))
}
