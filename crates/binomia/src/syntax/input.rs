//! A text with its tree, and the meaning of each of its names.

use binomia_algebra::compact::Collected;
use foldhash::HashMap;

use super::budget::Budget;
use super::builtin::{builtin, named_number};
use super::claims::{Claim, Sides, each_claim};
use super::evaluate::Evaluator;
use super::fault::{Fault, Note, Parsed};
use super::foreign::Source;
use super::grammar::{self, Document, Statement, Subject};
use super::header::Headers;
use super::initial::is_initial;
use super::lints;
use super::lowered::glued_to_index;
use super::names::{NameId, Names, Role};
use super::scope::{Meaning, Scope};
use super::survey::Survey;
use super::terms::is_constant;
use super::tree::{Expr, Tree};
use super::values::unused;
use crate::names::is_greek_word;
use crate::{Constant, Control, Error, Field, Integer, Warning, lattice::Poly};

/// What the undeclared names are that never have an index or a shift.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Unshifted {
    #[default]
    Variables,
    /// Parameters, but for those in an equation that would then have no variable.
    Parameters,
}

pub(super) struct Input<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) statements: Vec<Statement>,
    pub(super) headers: Headers,
    pub(super) scope: Scope,
    pub(super) notes: Vec<Note>,
    /// Where the initial values start, in increasing order.
    initial: Vec<u32>,
}

impl<'a> Input<'a> {
    pub(super) fn of_equations(
        source: &'a Source,
        unshifted: Unshifted,
        control: &Control,
    ) -> Parsed<Self> {
        let (mut document, mut survey) = surveyed(source, HashMap::default(), control)?;
        let glued = glued_to_index(&survey, &document.names, source.text());
        if !glued.is_empty() {
            let stem = |name| document.names.text(name).split('_').next().unwrap_or_default();
            let is_greek =
                |&name: &NameId| is_greek_word(stem(name)) && glued.contains_key(stem(name));
            let greek = document.names.ids().filter(is_greek);
            let spans: Vec<_> =
                greek.filter_map(|name| survey.usage[name.index()].first).collected();
            drop(document);
            (document, survey) = surveyed(source, glued, control)?;
            for span in spans {
                let help = "if it is a Greek letter, declare it under `variables:`";
                Note::add(
                    &mut document.notes,
                    span,
                    "this is read as the index times a sequence",
                    help,
                );
            }
        }
        let initial = set_initial_values_apart(&document, &mut survey)?;
        let Document { tree, statements, names, headers, mut notes } = document;
        let scope = Scope::new(names, &headers, survey, |scope, unknown| match unshifted {
            Unshifted::Variables => Ok(Vec::new()),
            Unshifted::Parameters => {
                parameters(&tree, &statements, &initial, &headers, scope, unknown)
            }
        })?;
        lints::check_parameter_names(&scope, &mut notes);
        let mut input = Self { tree, statements, headers, scope, notes, initial };
        input.find_field(control)?;
        if input.headers.variables.is_none() {
            lints::check_variables(&input.scope, unshifted, &mut input.notes);
        }
        Ok(input)
    }

    /// A text of formulas, in which every name but the index is a parameter.
    pub(super) fn of_formulas(
        document: Document<'a>,
        survey: Survey,
        control: &Control,
    ) -> Parsed<Self> {
        let Document { tree, statements, names, headers, mut notes } = document;
        let scope = Scope::new(names, &headers, survey, |_, unknown| Ok(unknown.to_vec()))?;
        lints::check_parameter_names(&scope, &mut notes);
        let mut input = Self { tree, statements, headers, scope, notes, initial: Vec::new() };
        input.find_field(control)?;
        Ok(input)
    }

    pub(super) fn evaluator<'e>(&'e self, control: &'e Control) -> Evaluator<'e> {
        let held = self.tree.bytes() + size_of_val(&self.statements[..]);
        Evaluator::new(&self.scope, Budget::new(self.tree.text, held, control), self.notes.clone())
    }

    pub(super) fn each_claim<'e>(
        &'e self,
        mut visit: impl FnMut(Claim<'e>) -> Parsed<()>,
    ) -> Parsed<()> {
        each_claim_of(&self.tree, &self.statements, &self.scope.names, &mut visit)
    }

    pub(super) fn is_initial(&self, sides: Sides) -> bool {
        // That `a_n` makes `a_0` a term is known only once the index is.
        let Scope { lowered, survey, names, .. } = &self.scope;
        self.initial.binary_search(&sides.span.start).is_ok()
            || (!lowered.is_empty() && is_initial(sides, survey, names))
    }

    pub(super) fn warnings(&self, source: &Source, notes: Vec<Note>) -> Vec<Warning> {
        source.warnings(notes).into_iter().chain(unused(&self.scope.names)).collected()
    }

    fn find_field(&mut self, control: &Control) -> Parsed<()> {
        let (scope, headers) = (&self.scope, &self.headers);
        let field = Field::default()
            .with_unity(headers.unity.clone().unwrap_or_default())
            .with_constants(scope.texts(&[&headers.constants[..], &scope.parameters].concat()))
            .with_sequences(scope.texts(&headers.sequences));
        let shift = headers.shift.or(scope.index()).map(|name| scope.names.text(name).to_owned());
        self.scope.field = shift.iter().fold(field, Field::with_shift);
        let (Some(name), Some(image)) = (shift, self.headers.shift_image) else { return Ok(()) };
        let (image, mut evaluator) = (self.tree.get(image), self.evaluator(control));
        let terms = evaluator.evaluate(image)?;
        let terms = evaluator.merged(terms)?;
        let polynomial = |c: u8| {
            Constant::from_polynomial(&name, &Poly::new(vec![Integer::from(c), Integer::ONE]))
                .unwrap_or_default()
        };
        let value = match &terms[..] {
            [term] if is_constant(&terms) => {
                Some(term.coefficient.constant(&self.scope.field, &mut evaluator.budget)?)
            }
            _ => None,
        };
        if value == Some(polynomial(1)) {
            return Ok(());
        }
        let ratio = value.map(|value| value / polynomial(0));
        let Some(ratio) =
            ratio.filter(|ratio| ratio.factors().iter().all(|(base, _)| base.is_fixed()))
        else {
            let message = format!("σ cannot take `{name}` to `{}`", image.quote());
            let help = format!(
                "it adds 1, or multiplies by a constant, as in `shift: {name} -> q*{name}`"
            );
            return Err(Fault::refuse(image.span(), message, help));
        };
        let field = self.scope.field.clone().with_q_shift(name, ratio);
        self.scope.field = field.map_err(|error| Fault::at(image.span(), error))?;
        Ok(())
    }
}

/// Parses a text, and declares the names in `shift: t -> q*t`.
pub(super) fn parse<'a>(
    source: &'a Source,
    names: Names,
    subject: Subject,
    control: &Control,
) -> Parsed<Document<'a>> {
    fn declare(expr: Expr, names: &mut Names, constants: &mut Vec<NameId>) {
        let is_new = |&name: &NameId| {
            let text = names.text(name);
            names.role(name).is_none()
                && builtin(name, names).is_none()
                && named_number(text).is_none()
        };
        if let Some(name) = expr.name().filter(is_new) {
            names.declare(name, Role::Constant);
            constants.push(name);
        }
        // The unknown of `root(x^2-x-1, 1.6)` is no parameter.
        if !expr.text().starts_with("root(") || super::builtin::called(expr, names).is_none() {
            expr.children().for_each(|part| declare(part, names, constants));
        }
    }
    let mut document =
        grammar::parse_from(source.text(), names, subject, source.program(), control)?;
    if let Some(image) = document.headers.shift_image {
        let image = document.tree.get(image);
        declare(image, &mut document.names, &mut document.headers.constants);
        document.names.has_q_shift = image.ungrouped().shape() != super::tree::Shape::Sum
            || image.ungrouped().second().is_none();
    }
    Ok(document)
}

fn surveyed<'a>(
    source: &'a Source,
    glued: HashMap<String, usize>,
    control: &Control,
) -> Parsed<(Document<'a>, Survey)> {
    let mut names = Names::with_values(source.values(), control)?;
    names.glued = glued;
    let document = parse(source, names, Subject::Equations, control)?;
    let mut survey = Survey::new(&document.names);
    for statement in &document.statements {
        survey.add(document.tree.get(statement.node), &document.names)?;
    }
    Ok((document, survey))
}

fn each_claim_of<'a>(
    tree: &'a Tree,
    statements: &[Statement],
    names: &Names,
    visit: &mut impl FnMut(Claim<'a>) -> Parsed<()>,
) -> Parsed<()> {
    statements.iter().try_for_each(|statement| each_claim(tree.get(statement.node), names, visit))
}

/// Finds the initial values, and surveys the text again without them: the `p` of `a(0) = p` is no
/// variable.
fn set_initial_values_apart(document: &Document, survey: &mut Survey) -> Parsed<Vec<u32>> {
    let Document { tree, statements, names, .. } = document;
    let mut initial = Vec::new();
    if survey.index.is_some() || survey.has_round_number {
        each_claim_of(tree, statements, names, &mut |claim| {
            if let Claim::Equal(sides) = claim
                && is_initial(sides, survey, names)
            {
                initial.push(sides.span.start);
            }
            Ok(())
        })?;
    }
    if !initial.is_empty() {
        *survey = Survey::new(names);
        each_claim_of(tree, statements, names, &mut |claim| match claim {
            Claim::Equal(sides) if initial.binary_search(&sides.span.start).is_ok() => Ok(()),
            Claim::Equal(sides) => sides.iter().try_for_each(|side| survey.add(side, names)),
            Claim::Unequal(item) => survey.add(item, names),
            Claim::Bound(_) | Claim::Label(_) => Ok(()),
        })?;
    }
    Ok(initial)
}

/// The parameters among the `unknown` names, by the rule of [`Unshifted::Parameters`].
fn parameters(
    tree: &Tree,
    statements: &[Statement],
    initial: &[u32],
    headers: &Headers,
    scope: &Scope,
    unknown: &[NameId],
) -> Parsed<Vec<NameId>> {
    fn mark(expr: Expr, marks: &mut [bool]) {
        match expr.name() {
            Some(name) => marks[name.index()] = true,
            None => expr.children().for_each(|part| mark(part, marks)),
        }
    }
    let is_variable = |name: NameId| {
        let is_declared = matches!(scope.meaning(name), Meaning::Variable(_));
        is_declared
            || scope.is_lowered(name)
            || (scope.survey.usage[name.index()].shifted && !scope.is_declared(name))
    };
    let mut stays = vec![false; scope.names.len()];
    each_claim_of(tree, statements, &scope.names, &mut |claim| {
        let Claim::Equal(sides) = claim else { return Ok(()) };
        if initial.binary_search(&sides.span.start).is_ok() {
            mark(sides.first, &mut stays);
        } else if sides.iter().all(|side| side.find_name(&is_variable).is_none()) {
            sides.iter().for_each(|side| mark(side, &mut stays));
        }
        Ok(())
    })?;
    let has_header = headers.variables.is_some();
    let is_parameter = |&name: &NameId| !is_variable(name) && (has_header || !stays[name.index()]);
    Ok(unknown.iter().copied().filter(is_parameter).collected())
}

#[cold]
pub(super) fn no_equations() -> Fault {
    let help = "write one a line, such as `y[1] = 2*y`";
    Error::invalid_with_help("the input has no equations", help).into()
}
