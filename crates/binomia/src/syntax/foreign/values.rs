//! The values of a script's expressions, and which of them is its subject.

use binomia_algebra::compact::Collected;

use super::rewrite::Rewrite;
use super::run::Run;
use super::script::Script;
use super::table::DITTOS;
use super::tokens::Kind;
use crate::limits;
use crate::syntax::fault::{Fault, Limit, Parsed};

/// A generator is copied into its ideal and into a few values after that. Definitions that double
/// their text at each step stop here.
const MAX_SIZE: usize = limits::PARSED_BYTES / 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// A polynomial or an equation.
    Formula,
    List,
    Ideal,
    /// The entries of a matrix, with `;` between the rows of a lattice.
    Entries,
    /// What the other program would have answered.
    Answer,
}

pub(super) struct Value<'a> {
    pub(super) form: Form,
    /// For several formulas, these with commas between them.
    pub(super) text: Rewrite,
    pub(super) written: Run<'a>,
    pub(super) name: Option<Run<'a>>,
    /// The whole of `y = 2*z`, which is an equation unless `y` is used as a definition.
    pub(super) equation: Option<Rewrite>,
    /// Whether it is part of another value.
    pub(super) is_used: bool,
    pub(super) is_asked_about: bool,
}

pub(super) fn unknown(run: Run) -> Fault {
    let help = "leave it out, or run the script and give the equations that it prints";
    run.refusal("is not understood, and could change the meaning", help)
}

impl<'a> Script<'a, '_, '_> {
    pub(super) fn spend(&mut self, bytes: usize, run: Run) -> Parsed<()> {
        self.size += bytes;
        if self.size > MAX_SIZE {
            Err(Fault::exceed(run.span(), Limit::ParsedBytes))
        } else {
            Ok(())
        }
    }

    pub(super) fn add(&mut self, form: Form, text: Rewrite, written: Run<'a>) -> Parsed<usize> {
        self.context.control.check()?;
        self.spend(text.bytes(), written)?;
        let (is_used, is_asked_about) = (false, false);
        self.values.push(Value {
            form,
            text,
            written,
            name: None,
            equation: None,
            is_used,
            is_asked_about,
        });
        Ok(self.values.len() - 1)
    }

    pub(super) fn is_integer(&self, value: &Value) -> bool {
        value.name.is_some_and(|name| self.integers.contains_key(name.text()))
    }

    /// Whether `run` is neither a call nor a list, nor the name of one.
    pub(super) fn is_formula(&self, run: Run<'a>) -> bool {
        let is_collection = |(_, word)| {
            matches!(word, "ideal" | "Ideal")
                || self.rings.contains_key(word)
                || self
                    .definitions
                    .get(word)
                    .is_some_and(|&id| self.values[id].form != Form::Formula)
        };
        let is_list =
            run.inside().is_some_and(|inside| run.at(0) != "(" || inside.find(&[","]).is_some());
        !is_list && run.at(0) != "<" && self.call(run).is_none() && !run.words().any(is_collection)
    }

    pub(super) fn value(&mut self, run: Run<'a>, depth: usize) -> Parsed<usize> {
        if depth > limits::NESTING {
            return Err(Fault::exceed(run.span(), Limit::Nesting));
        }
        let ditto = || self.stated.last().filter(|_| DITTOS.contains(&run.text()));
        if let Some(&id) = self.definitions.get(run.text()).or_else(ditto) {
            return Ok(id);
        }
        if let Some(call) = self.call(run) {
            return self.answer(&call, run, depth + 1);
        }
        let is_answer =
            self.definitions.get(run.at(0)).is_some_and(|&id| self.values[id].form == Form::Answer);
        if is_answer && matches!(run.at(1), "[" | "#") {
            return self.add(Form::Answer, Rewrite::default(), run);
        }
        if !self.context.is_lattice
            && let Some(id) = self.compound(run, depth + 1)?
        {
            return Ok(id);
        }
        let is_list =
            self.context.is_lattice && (0..run.len()).any(|i| matches!(run.at(i), "[" | "{" | ","));
        let text = self.written(run, true)?;
        self.add(if is_list { Form::List } else { Form::Formula }, text, run)
    }

    /// Lists, sums of ideals, and the other ways to write generators without a call.
    fn compound(&mut self, run: Run<'a>, depth: usize) -> Parsed<Option<usize>> {
        let is_ring = |run: Run| self.rings.contains_key(run.text());
        let (factors, terms) = (run.split(&["*"]), run.split(&["+"]));
        let (form, items) = match (run.inside(), run.matches("< $ >"), &factors[..]) {
            (Some(inside), ..) if !self.is_formula(run) => (Form::List, inside.split(&[","])),
            (_, Some(parts), _) => (Form::Ideal, parts[0].split(&[","])),
            (.., &[ring, list] | &[list, ring]) if is_ring(ring) => (Form::Ideal, vec![list]),
            _ if run.find(&["union", "&&"]).is_some() => (Form::List, run.split(&["union", "&&"])),
            _ if terms.len() > 1 && terms.iter().all(|&term| !self.is_formula(term)) => {
                let ids: Vec<usize> =
                    terms.iter().map(|&term| self.value(term, depth)).collected::<Parsed<_>>()?;
                return match ids.iter().all(|&id| self.values[id].form == Form::Ideal) {
                    true => self.join(Form::Ideal, &ids, run).map(Some),
                    false => Err(unknown(run)),
                };
            }
            _ => return Ok(None),
        };
        self.collect(form, &items, run, depth).map(Some)
    }

    pub(super) fn collect(
        &mut self,
        form: Form,
        items: &[Run<'a>],
        run: Run<'a>,
        depth: usize,
    ) -> Parsed<usize> {
        let ids: Vec<usize> =
            items.iter().map(|&item| self.value(item, depth)).collected::<Parsed<_>>()?;
        let mut ideals = ids.iter().filter(|&&id| self.values[id].form == Form::Ideal);
        match (form, ideals.next(), ideals.next()) {
            (Form::List, Some(_), Some(&second)) => Err(self.second_subject(second)),
            (Form::List, Some(&only), None) if ids.len() == 1 => Ok(only),
            _ => self.join(form, &ids, run),
        }
    }

    fn join(&mut self, form: Form, ids: &[usize], run: Run<'a>) -> Parsed<usize> {
        let mut text = Rewrite::default();
        for (i, &id) in ids.iter().enumerate() {
            if self.values[id].form == Form::Answer {
                return Err(unknown(run));
            }
            self.spend(self.values[id].text.bytes(), run)?;
            self.values[id].is_used = true;
            text.mark(if i > 0 { ",\n" } else { "" });
            text.append(&self.values[id].text);
        }
        self.add(form, text, run)
    }

    /// A formula with the definitions put in. Those that may be equations count only `in_value`.
    pub(super) fn written(&mut self, run: Run<'a>, in_value: bool) -> Parsed<Rewrite> {
        let mut out = Rewrite::default();
        let (values, size, is_lattice) = (&mut self.values, self.size, self.context.is_lattice);
        self.spelling.write(run, &self.integers, &mut out, |i, out| {
            let value = self.definitions.get(run.at(i)).map(|&id| &mut values[id]);
            let Some(value) = value.filter(|value| in_value || value.equation.is_none()) else {
                return Ok(false);
            };
            let is_applied = run.kind(i + 1) == Some(Kind::Open) && run.is_attached(i + 1);
            let is_number = value.text.text().bytes().all(|b| b.is_ascii_digit());
            let [open, close] = match value.form {
                Form::Formula if !is_applied => {
                    if is_number {
                        ["", ""]
                    } else {
                        ["(", ")"]
                    }
                }
                Form::List if is_lattice && !is_applied => ["", ""],
                Form::Formula | Form::List | Form::Ideal | Form::Entries | Form::Answer => {
                    return Err(unknown(run));
                }
            };
            if size + out.bytes() > MAX_SIZE {
                return Err(Fault::exceed(run.span(), Limit::ParsedBytes));
            }
            value.is_used = true;
            // `2f` must not become `23`.
            out.mark(if run.is_attached(i) && run.kind(i - 1) == Some(Kind::Number) {
                "*"
            } else {
                ""
            });
            out.mark(open);
            out.append(&value.text);
            out.mark(close);
            Ok(true)
        })?;
        Ok(out)
    }

    fn second_subject(&self, id: usize) -> Fault {
        let Value { name, written, .. } = self.values[id];
        let noun = if self.context.is_lattice { "lattice" } else { "system" };
        name.unwrap_or(written)
            .refusal(&format!("is a second {noun}"), "give one at a time, or join their generators")
    }

    /// The values that make up the input.
    fn subject(&mut self) -> Parsed<Vec<usize>> {
        let mut is_seen = vec![false; self.values.len()];
        self.stated.retain(|&id| !std::mem::replace(&mut is_seen[id], true));
        let values = &self.values;
        let is_left = |&id: &usize| !values[id].is_used && values[id].form != Form::Answer;
        let is_whole = |&id: &usize| match values[id].form {
            Form::Ideal | Form::Entries => true,
            Form::List => {
                self.context.is_lattice
                    && values[id].name.is_some()
                    && values[id].written.at(0) != "["
            }
            Form::Formula | Form::Answer => false,
        };
        let mut chosen: Vec<usize> =
            (0..values.len()).filter(|&id| values[id].is_asked_about).collected();
        let is_asked = !chosen.is_empty();
        if !is_asked {
            chosen = self.stated.iter().copied().filter(is_left).filter(is_whole).collected();
        }
        if let Some(&second) = chosen.get(1) {
            return Err(self.second_subject(second));
        }
        let has_subject = !chosen.is_empty();
        let has_definitions = self
            .stated
            .iter()
            .any(|&id| values[id].name.is_some() && values[id].equation.is_none());
        for &id in &self.stated {
            let value = &values[id];
            let is_equation = value.equation.is_some() && !is_asked && self.ring.is_none();
            let is_needed = is_left(&id) || (is_equation && !has_subject && !has_definitions);
            if !is_needed
                || (has_subject && chosen[0] == id)
                || (self.is_integer(value) && !is_equation)
            {
                continue;
            }
            let has_sign = |signs: &[&str]| value.written.find(signs).is_some();
            let is_condition =
                has_sign(&[">", ">="]) || (!is_asked && has_sign(&["=", "==", "!=", "<>"]));
            match value.name {
                _ if !has_subject || is_equation => chosen.push(id),
                None if is_condition => chosen.push(id),
                None => return Err(unknown(value.written)),
                Some(name) => {
                    let message =
                        format!("`{}` is defined but not used, so it is left out", name.quote());
                    self.context.warn(
                        name.span(),
                        message,
                        "to make it count, add it to the generators",
                    );
                }
            }
        }
        Ok(chosen)
    }

    pub(super) fn finish(mut self) -> Parsed<Rewrite> {
        let (mut body, mut out) = (Rewrite::default(), Rewrite::default());
        let mut before: Option<Run> = None;
        for id in self.subject()? {
            let value = &self.values[id];
            // Lines that were typed one under the other stay so.
            let gap = before.and_then(|before| {
                before.source.get(before.span().end as usize..value.written.span().start as usize)
            });
            let is_next_line = gap.is_some_and(|gap| gap.trim().is_empty());
            body.mark(if is_next_line || self.context.is_lattice || before.is_none() {
                "\n"
            } else {
                ",\n"
            });
            let [open, close] = match value.form {
                Form::Ideal if self.context.is_lattice => ["module(", ")"],
                Form::Entries if self.context.is_lattice => ["Mat([", "])"],
                Form::Formula | Form::List | Form::Ideal | Form::Entries | Form::Answer => ["", ""],
            };
            body.put(open, value.written.item(0).span());
            body.append(
                value.equation.as_ref().filter(|_| !value.is_asked_about).unwrap_or(&value.text),
            );
            body.mark(close);
            before = Some(value.written);
        }
        body.append(&self.conditions);
        self.write_headers(&body, &mut out)?;
        out.append(&body);
        Ok(out)
    }
}
