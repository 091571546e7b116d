//! What each name means: from the headers, or else from how it is used.

use binomia_algebra::compact::{Arrange, Collected};

use super::builtin::named_number;
use super::fault::{Fault, Limit, Parsed};
use super::header::Headers;
use super::lints;
use super::names::{NameId, Names, Role};
use super::survey::Survey;
use super::token::Span;
use crate::expression::Expression;
use crate::names::{is_valid_name, natural_order, nearest};
use crate::{Constant, Field, limits};

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Variable(usize),
    /// A declared constant, or a root of unity.
    Constant(Constant),
    /// Any other number that has a name.
    Number(Expression),
    /// The sequence of this name.
    Sequence(NameId),
    /// The shift variable, which is also the index unless it is that of a q-shift.
    Shift,
    /// The index beside a q-shift.
    Index,
    /// A label, the `x` of exponents, or a function.
    Nothing,
}

#[derive(Debug)]
pub(super) struct Scope {
    pub(super) names: Names,
    pub(super) survey: Survey,
    pub(super) variables: Vec<NameId>,
    /// The names that no header declares, and that are read as parameters.
    pub(super) parameters: Vec<NameId>,
    pub(super) field: Field,
    /// By name.
    meanings: Vec<Meaning>,
    /// Pairs such as `a_n` and `a`.
    pub(super) lowered: Vec<(NameId, NameId)>,
    /// The `x` of exponents, if the input has that name.
    pub(super) x: Option<NameId>,
}

impl Scope {
    /// `parameters` picks the parameters among the undeclared names, and the others are variables.
    pub(super) fn new(
        names: Names,
        headers: &Headers,
        survey: Survey,
        parameters: impl FnOnce(&Scope, &[NameId]) -> Parsed<Vec<NameId>>,
    ) -> Parsed<Scope> {
        let x = names.find("x");
        let mut scope = Scope {
            names,
            survey,
            variables: Vec::new(),
            parameters: Vec::new(),
            field: Field::default(),
            meanings: Vec::new(),
            lowered: Vec::new(),
            x,
        };
        scope.find_lowered_indices(headers);
        scope.meanings = vec![Meaning::Nothing; scope.names.len()];
        scope.declare(headers)?;
        let mut unknown = scope.resolve_undeclared(headers)?;
        let found = parameters(&scope, &unknown)?;
        scope.adopt_parameters(found)?;
        unknown.retain(|&name| matches!(scope.meaning(name), Meaning::Nothing));
        match headers.variables {
            Some(_) => unknown.first().map_or(Ok(()), |&name| Err(scope.undeclared(name)))?,
            None => scope.adopt_variables(unknown)?,
        }
        for &(name, stem) in &scope.lowered {
            scope.meanings[name.index()] = scope.meanings[stem.index()].clone();
        }
        Ok(scope)
    }

    pub(super) fn meaning(&self, name: NameId) -> &Meaning {
        &self.meanings[name.index()]
    }

    pub(super) fn can_be_shifted(&self, name: NameId) -> bool {
        matches!(self.meaning(name), Meaning::Variable(_) | Meaning::Sequence(_))
    }

    pub(super) fn is_declared(&self, name: NameId) -> bool {
        self.names.role(name).is_some()
    }

    /// Whether `name` is a variable only for want of a header, since it is never shifted.
    pub(super) fn may_be_parameter(&self, name: NameId) -> bool {
        matches!(self.meaning(name), Meaning::Variable(_))
            && !self.is_declared(name)
            && !self.is_lowered(name)
            && !self.survey.usage[name.index()].shifted
    }

    pub(super) fn texts(&self, names: &[NameId]) -> Vec<String> {
        names.iter().map(|&name| self.names.text(name).to_owned()).collected()
    }

    pub(super) fn index(&self) -> Option<NameId> {
        self.survey.index.map(|(index, _)| index)
    }

    /// Whether `name` is one such as `a_n`, with the index as its subscript.
    pub(super) fn is_lowered(&self, name: NameId) -> bool {
        self.lowered.binary_search_by_key(&name.index(), |(name, _)| name.index()).is_ok()
    }

    pub(super) fn first_use(&self, name: NameId) -> Span {
        self.survey.usage[name.index()].first.unwrap_or_default()
    }

    /// The names that are used in the equations and that no header declares.
    pub(super) fn undeclared_names(&self) -> Vec<NameId> {
        let is_used = |name: &NameId| self.survey.usage[name.index()].first.is_some();
        self.names.ids().filter(is_used).filter(|&name| self.names.role(name).is_none()).collected()
    }

    fn declare(&mut self, headers: &Headers) -> Parsed<()> {
        self.variables = headers.variables.clone().unwrap_or_default();
        for (position, name) in self.variables.iter().enumerate() {
            self.meanings[name.index()] = Meaning::Variable(position);
        }
        for &name in &headers.constants {
            self.meanings[name.index()] =
                Meaning::Constant(Constant::symbol(self.names.text(name)));
        }
        for &name in &headers.sequences {
            self.meanings[name.index()] = Meaning::Sequence(name);
        }
        for name in self.names.ids() {
            let named = || named_number(self.names.text(name)).filter(|_| !self.is_declared(name));
            match self.names.value(name).cloned().or_else(named) {
                Some(Expression::Unity(turn)) => {
                    self.meanings[name.index()] = Meaning::Constant(Constant::from_turn(turn))
                }
                Some(number) => self.meanings[name.index()] = Meaning::Number(number),
                None => {}
            }
        }
        if let Some(index) = self.index() {
            self.meanings[index.index()] = Meaning::Index;
        }
        if let Some(name) = headers.shift.or(self.index()) {
            self.meanings[name.index()] = Meaning::Shift;
        }
        let Some((index, span)) = self.survey.index else { return Ok(()) };
        let (text, usage) = (self.names.text(index), self.survey.usage[index.index()]);
        if let Some(shift) =
            headers.shift.filter(|&shift| shift != index && !self.names.has_q_shift)
        {
            let shift = self.names.text(shift);
            let message = format!("the index `{text}` is not the shift variable `{shift}`");
            return Err(Fault::refuse(
                span,
                message,
                format!("use `{shift}` as the index; for a product, write `*` before the bracket"),
            ));
        }
        if usage.numbered.is_some() || text == "I" && headers.shift.is_none() {
            let message = format!("`{text}` cannot be an index, since it has another use here");
            return Err(Fault::refuse(
                span,
                message,
                "there are no functions of variables; for a product, write `*` before the bracket",
            ));
        }
        Ok(())
    }

    /// The undeclared names that have no meaning so far.
    fn resolve_undeclared(&self, headers: &Headers) -> Parsed<Vec<NameId>> {
        let mut unknown = Vec::new();
        for name in self.undeclared_names() {
            if matches!(self.meaning(name), Meaning::Nothing) && !self.is_single_term(name)? {
                self.check_is_free(name)?;
                unknown.push(name);
            }
        }
        if headers.variables.is_none() {
            lints::refuse_glued_names(&unknown, self)?;
        }
        Ok(unknown)
    }

    fn check_is_free(&self, name: NameId) -> Parsed<()> {
        let (text, span) = (self.names.text(name), self.first_use(name));
        if !is_valid_name(text) {
            let help =
                "a transcendental number can be declared under `constants:`, with a plain name";
            return Err(Fault::refuse(span, format!("`{text}` is not understood here"), help));
        }
        if self.survey.usage[name.index()].is_reserved {
            let message = format!("`{text}` is also a function, or the variable of a product");
            let help = "put a product's factors in brackets; otherwise use another name here";
            return Err(Fault::refuse(span, message, help));
        }
        Ok(())
    }

    /// Beside `a_{n+1}`, the name `a_0` is a term of that sequence, and `a_m` has a second index.
    fn is_single_term(&self, name: NameId) -> Parsed<bool> {
        let (text, usage) = (self.names.text(name), self.survey.usage[name.index()]);
        let Some((stem, subscript)) = text.rsplit_once('_').filter(|_| !usage.indexed) else {
            return Ok(false);
        };
        if !self.names.find(stem).is_some_and(|stem| self.survey.usage[stem.index()].subscripted) {
            return Ok(false);
        }
        if subscript.bytes().all(|b| b.is_ascii_digit()) {
            return Ok(true);
        }
        let index = self.index().map_or("n", |index| self.names.text(index));
        let message = format!("`{text}` has another index than `{stem}_{index}`");
        let help = "use one index throughout, and `*` between factors";
        Err(Fault::refuse(self.first_use(name), message, help))
    }

    fn adopt_parameters(&mut self, mut parameters: Vec<NameId>) -> Parsed<()> {
        if let Some(&extra) = parameters.get(limits::VARIABLES) {
            return Err(Fault::exceed(self.first_use(extra), Limit::Variables));
        }
        parameters.arrange_by(|&a, &b| natural_order(self.names.text(a), self.names.text(b)));
        for &name in &parameters {
            self.meanings[name.index()] =
                Meaning::Constant(Constant::symbol(self.names.text(name)));
        }
        self.parameters = parameters;
        Ok(())
    }

    fn adopt_variables(&mut self, mut variables: Vec<NameId>) -> Parsed<()> {
        if let Some(&extra) = variables.get(limits::VARIABLES) {
            return Err(Fault::exceed(self.first_use(extra), Limit::Variables));
        }
        variables.arrange_by(|&a, &b| natural_order(self.names.text(a), self.names.text(b)));
        for (position, name) in variables.iter().enumerate() {
            self.meanings[name.index()] = Meaning::Variable(position);
        }
        self.variables = variables;
        Ok(())
    }

    #[cold]
    fn undeclared(&self, name: NameId) -> Fault {
        let text = self.names.text(name);
        let declared =
            self.names.ids().filter(|&id| self.is_declared(id)).map(|id| self.names.text(id));
        let help = if let Some(pieces) = lints::split_into_names(name, self) {
            format!("for a product, write `{}`", pieces.join("*"))
        } else if let Some(other) = nearest(text, declared) {
            format!("did you mean `{other}`?")
        } else if text == "i" {
            "the imaginary unit is `I`".to_owned()
        } else {
            "add it to the header `variables:`, `constants:`, `sequences:` or `shift:`".to_owned()
        };
        Fault::refuse(self.first_use(name), format!("`{text}` is not declared"), help)
    }

    /// The position of a variable that is named at `span`.
    pub(super) fn variable(&self, name: NameId, span: Span) -> Parsed<usize> {
        if let Meaning::Variable(position) = self.meaning(name) {
            return Ok(*position);
        }
        let text = self.names.text(name);
        let help = match (
            self.names.role(name),
            nearest(text, self.variables.iter().map(|&id| self.names.text(id))),
        ) {
            (Some(Role::Constant | Role::Sequence | Role::Shift), _) => {
                "symbols are nonzero already".to_owned()
            }
            (_, Some(other)) => format!("did you mean `{other}`?"),
            _ => "add it to the header `variables:`".to_owned(),
        };
        Err(Fault::refuse(span, format!("`{text}` is not a variable"), help))
    }
}
