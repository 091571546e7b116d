//! Text that has a reading by the conventions, but was more likely meant otherwise.

use binomia_algebra::compact::PushAll;
use dashu_base::BitTest;

use super::builtin::{Builtin, called};
use super::claims::Sides;
use super::evaluate::Evaluator;
use super::fault::{Fault, Note, Parsed};
use super::lints::{is_usual_index, is_word};
use super::scope::Meaning;
use super::survey::possible_index;
use super::token::Bracket;
use super::tree::{Expr, Link, Shape};
use crate::{Constant, Natural};

/// Words that are far more common in a sentence than as names.
#[rustfmt::skip]
const PROSE: &[&str] = &[
    "is", "so", "we", "to", "of", "in", "as", "be", "it", "the", "that", "are", "have", "has", "get",
    "hence", "thus", "therefore", "since", "also", "now", "here", "such", "whenever", "define",
    "defined", "suppose", "assume", "consider", "solve", "find", "show", "prove", "satisfies", "gives",
    "equation", "recurrence", "sequence", "conjecture", "holds", "initial", "start", "from", "then",
    "let", "given", "all", "when", "and", "for", "with", "where", "if", "times", "plus", "minus", "over",
];

impl Evaluator<'_> {
    /// Refuses factors side by side that were more likely meant as an index, or as words.
    pub(super) fn check_juxtaposition(&mut self, before: Expr, factor: Expr) -> Parsed<()> {
        let (scope, link) = (self.scope, factor.link());
        if !matches!(link, Link::Adjacent | Link::Spaced) {
            return Ok(());
        }
        let group = if factor.shape() == Shape::Power { factor.first() } else { factor };
        let is_x = |name| Some(name) == scope.x && !scope.is_declared(name);
        let is_exponent_like = group.name().is_some_and(|name| {
            is_x(name)
                || (matches!(scope.meaning(name), Meaning::Shift)
                    && !self.can_be_shifted(before.first()))
        });
        if is_exponent_like
            && link == Link::Adjacent
            && before.shape() == Shape::Power
            && before.second().is_some_and(|exponent| {
                exponent.is_integer() && exponent.span().end == group.span().start
            })
        {
            let name = group.quote();
            let message = format!("this `{name}` is read as a factor, outside the exponent");
            let help =
                format!("write `a^(2*{name})` if it is inside, and `a^2*{name}` if it is not");
            Note::add(&mut self.notes, group.span(), message, help);
        }
        let index = matches!(group.shape(), Shape::Group(Bracket::Round | Bracket::Square))
            .then(|| possible_index(group, &scope.names))
            .flatten();
        let is_index = index.and_then(Expr::name).is_some_and(|name| {
            matches!(scope.meaning(name), Meaning::Shift) || is_usual_index(scope.names.text(name))
        });
        let awaits_index = |name: Expr| {
            self.can_be_shifted(name) && name.name().is_some_and(|name| !scope.is_lowered(name))
        };
        let help = match before.shape() {
            // With `shift: t`, or with indices in other brackets, `y (t+1)` is a product.
            Shape::Name
                if is_index
                    && awaits_index(before)
                    && (scope.survey.index_in_round || scope.field.shift_variable().is_none()) =>
            {
                "write an index without the space, and a product with `*`"
            }
            Shape::Power
                if is_index
                    && awaits_index(before.first())
                    && (link == Link::Adjacent
                        || scope.survey.index_in_round
                        || scope.field.shift_variable().is_none()) =>
            {
                "write `a(n)^2` for a power, or `*` for a product"
            }
            Shape::Apply(Bracket::Square)
                if link == Link::Adjacent
                    && is_index
                    && before.second().is_some_and(Expr::is_integer) =>
            {
                "write `y1(n)` for a numbered variable, or `*` for a product"
            }
            _ => return Ok(()),
        };
        let message = format!("`{}` may be an index or a factor", group.quote());
        Err(Fault::refuse(before.span().to(group.span()), message, help))
    }

    /// Refuses words, which would otherwise be factors, and doubts what a PDF has lost.
    pub(super) fn check_sides(&mut self, sides: Sides) -> Parsed<()> {
        for side in sides.iter() {
            if side.shape() == Shape::Sum {
                self.check_lost_braces(side);
                side.children().try_for_each(|term| self.check_prose(term, false))?;
            } else {
                self.check_prose(side, sides.count == 1)?;
            }
        }
        Ok(())
    }

    fn check_prose(&mut self, term: Expr, is_statement: bool) -> Parsed<()> {
        let scope = self.scope;
        let lone = |expr: Expr| {
            let name = expr.name().filter(|&name| !scope.is_declared(name))?;
            let is_free = matches!(scope.meaning(name), Meaning::Variable(_))
                || scope.parameters.contains(&name);
            is_free.then(|| (scope.names.text(name), scope.survey.usage[name.index()].count))
        };
        let is_stray =
            |expr: &Expr| lone(*expr).is_some_and(|(text, count)| count == 1 && is_word(text));
        let mut is_text = is_statement && is_stray(&term);
        if term.shape() == Shape::Product && term.children().any(|part| part.link() == Link::Spaced)
        {
            let pairs = term.children().zip(term.children().skip(1));
            for (a, b) in pairs.filter(|(_, b)| b.link() == Link::Spaced) {
                let is_prose = |word| {
                    lone(word).is_some_and(|(text, _)| {
                        PROSE.iter().any(|known| known.eq_ignore_ascii_case(text))
                    })
                };
                is_text |= is_prose(a) || is_prose(b) || (is_stray(&a) && is_stray(&b));
                let Some(word) = [a, b].into_iter().find(is_stray) else { continue };
                is_text |= is_statement;
                // A parameter before a term, as in Mathematica's `rate y[n]`, is as expected.
                let is_at_edge = word.id() == b.id() || self.starts_statement(word);
                if self.can_be_shifted(word) || is_at_edge {
                    let message = format!("the word `{}` is read as a factor", word.quote());
                    Note::add(
                        &mut self.notes,
                        word.span(),
                        message,
                        "leave it out if it is text, or multiply with `*`",
                    );
                }
            }
        }
        if is_text {
            let message = format!("`{}` reads like text, and not like an equation", term.quote());
            let help = match is_statement {
                true => "start a comment with `#`; if it is an equation, add `= 0`",
                false => {
                    "leave out the words, or start a comment with `#`; multiply names with `*`"
                }
            };
            return Err(Fault::refuse(term.span(), message, help));
        }
        Ok(())
    }

    fn starts_statement(&self, word: Expr) -> bool {
        word.span().start == self.budget.span.start
    }

    /// `a_n+1` is `a_n` plus one, but is often `a_{n+1}` copied from a PDF. So are `2a_n-1` and `an+1`.
    fn check_lost_braces(&mut self, sum: Expr) {
        let scope = self.scope;
        let ends_in_index = |name| {
            let stem = scope.names.text(name).strip_suffix('n');
            scope.is_lowered(name)
                || (!scope.is_declared(name) && stem.is_some_and(|stem| stem.chars().count() == 1))
        };
        for (term, number) in sum.children().zip(sum.children().skip(1)) {
            let last = match term.shape() {
                Shape::Product => term.children().last().unwrap_or(term),
                _ => term,
            };
            if last.name().is_some_and(ends_in_index)
                && number.is_integer()
                && last.span().end + 1 == number.span().start
            {
                let (span, message) =
                    (last.span().to(number.span()), "this number is not part of the subscript");
                Note::add(&mut self.notes, span, message, "for a shift, write `a_{n+1}`");
            }
        }
    }

    /// On paper the cube root of −8 is −2, but roots are principal here.
    pub(super) fn check_odd_root(&mut self, radicand: Expr, degree: &Natural, value: &Constant) {
        let control = self.budget.control;
        let is_number = value.factors().iter().all(|(base, _)| base.is_number());
        if degree.bit(0)
            && !degree.is_one()
            && is_number
            && (-value).is_positive(control) == Ok(true)
        {
            let message =
                "the root of this negative number is the principal one, which is not real";
            let help = "for the real root, write `-8^(1/3)`; for the principal one, `(-8)^(1/3)`";
            Note::add(&mut self.notes, radicand.span(), message, help);
        }
    }

    /// Square brackets around a quotient or a root are an old way to write its floor.
    pub(super) fn check_floor(&mut self, group: Expr) {
        if group.shape() != Shape::Group(Bracket::Square) {
            return;
        }
        let is_fractional = |part: Expr| {
            part.link() == Link::Over
                || part.shape() == Shape::Root
                || (part.shape() == Shape::Number && !part.is_integer())
                || matches!(called(part, &self.scope.names), Some(Builtin::Root(_)))
        };
        let mut open = vec![group.first()];
        while let Some(part) = open.pop() {
            if is_fractional(part) {
                let help = "write `( )` for brackets; the commands on sequences take `floor(…)` of the index";
                let message = "`[ ]` is read as plain brackets, and not as the floor";
                return Note::add(&mut self.notes, group.span(), message, help);
            }
            if matches!(part.shape(), Shape::Sum | Shape::Product | Shape::Group(Bracket::Curly)) {
                open.push_all(part.children());
            }
        }
    }

    /// `sigma(n-1)` is a sum of divisors to most, and `\sigma x_n` has a parameter.
    pub(super) fn check_sigma(&mut self, shift: Expr) -> Parsed<()> {
        let (scope, operand) = (self.scope, shift.first());
        let is_n = |name| {
            scope.names.text(name) == "n"
                && scope.survey.usage[name.index()].bare.is_some()
                && !scope.is_declared(name)
        };
        let has_term =
            operand.find_name(&|name| scope.can_be_shifted(name) && !is_n(name)).is_some();
        if !has_term && operand.mentions(scope.index()) {
            let message =
                format!("`{}` may be a shift, a sequence or a sum of divisors", shift.quote());
            return Err(Fault::refuse(shift.span(), message, "to use sigma as a name, declare it"));
        }
        let is_number =
            operand.ungrouped().is_integer() || (!has_term && operand.find_name(&is_n).is_some());
        if is_number || scope.index().is_some() {
            let help = "there is no sum of divisors; to use sigma as a name, declare it";
            Note::add(&mut self.notes, shift.span(), "sigma is read as the shift", help);
        }
        Ok(())
    }
}
