//! Calls of the functions in the table.

use binomia_algebra::compact::PushAll;

use super::rewrite::Rewrite;
use super::ring;
use super::run::Run;
use super::script::Script;
use super::table::{self, CALLS, Role};
use super::tokens::Kind;
use super::values::{Form, unknown};
use crate::syntax::fault::Parsed;

pub(super) struct Call<'a> {
    function: Run<'a>,
    role: Role,
    /// The object of a method is the first.
    arguments: Vec<Run<'a>>,
    is_method: bool,
}

impl<'a> Script<'a, '_, '_> {
    pub(super) fn call(&self, run: Run<'a>) -> Option<Call<'a>> {
        CALLS.iter().find_map(|&(pattern, name_is_first)| {
            let parts = run.matches(pattern)?;
            let function = parts[usize::from(!name_is_first)];
            let name = function.text();
            let is_hidden = self.spelling.declared.contains(name) || self.symbols.contains(name);
            let role =
                table::role(name).filter(|_| function.kind(0) == Some(Kind::Word) && !is_hidden)?;
            // Macaulay2 needs no brackets around a word, but `ideal(x)^2` is no call.
            let is_bare = parts[1].len() + 1 == run.len();
            let mut arguments = Vec::from_iter(Some(parts[0]).filter(|_| !name_is_first));
            if name_is_first || parts.len() == 3 {
                arguments.push_all(parts[parts.len() - 1].split(&[",", ";"]));
            }
            let is_word = run.is_name(1) && run.find(&["+", "-", "*", ":", "=", "=="]).is_none();
            let is_call = !name_is_first || !is_bare || is_word || parts[1].inside().is_some();
            // The forms of a matrix are for a later stage.
            let is_matrix = self.context.is_lattice && role == Role::List;
            (is_call && !is_matrix).then_some(Call {
                function,
                role,
                arguments,
                is_method: parts.len() == 3,
            })
        })
    }

    pub(super) fn answer(&mut self, call: &Call<'a>, run: Run<'a>, depth: usize) -> Parsed<usize> {
        let Some((&first, others)) = call.arguments.split_first() else { return Err(unknown(run)) };
        match call.role {
            Role::Ideal | Role::List => return self.generators(call, run, depth),
            Role::Symbols => return Err(unknown(run)),
            Role::Same | Role::Question | Role::Solver | Role::Basis => {}
        }
        if self.rings.contains_key(first.text()) {
            return self.add(Form::Answer, Rewrite::default(), run);
        }
        let known = self.values.len();
        let id = self.value(first, depth)?;
        let is_message = first.kind(0) == Some(Kind::Quoted);
        if id >= known
            && first.len() == 1
            && first.is_name(0)
            && !self.spelling.declared.contains(first.text())
        {
            return Err(first.refusal(
                "is not defined here",
                "add its definition, or write the equations in its place",
            ));
        }
        for (position, &argument) in others.iter().enumerate().filter(|_| !is_message) {
            self.further_argument(call, position, argument)?;
        }
        if matches!(call.role, Role::Same | Role::Basis) {
            return Ok(id);
        }
        let value = &mut self.values[id];
        value.is_asked_about |= match value.form {
            Form::Formula if call.role == Role::Question && id >= known => {
                return Err(unknown(run));
            }
            Form::Formula => call.role == Role::Solver,
            Form::List | Form::Ideal | Form::Entries => true,
            Form::Answer => false,
        };
        self.add(Form::Answer, Rewrite::default(), run)
    }

    fn generators(&mut self, call: &Call<'a>, run: Run<'a>, depth: usize) -> Parsed<usize> {
        let mut items = call.arguments.clone();
        let is_ring = |first: Run| {
            let has_list = matches!(&items[1..], [list] if list.at(0) == "[");
            let is_name = first.len() == 1
                && first.is_name(0)
                && !self.definitions.contains_key(first.text());
            self.rings.contains_key(first.text())
                || (is_name && call.role == Role::Ideal && (call.is_method || has_list))
        };
        match items[..] {
            // Macaulay2's `map(R^1, R^3, {{…}})`.
            [_, _, entries] if call.function.text() == "map" => items = vec![entries],
            _ if call.function.text() == "map" => return Err(unknown(run)),
            [first, ..] if is_ring(first) => drop(items.remove(0)),
            _ => {}
        }
        if let ([list], true) = (&items[..], self.context.is_lattice) {
            items = list.inside().unwrap_or(*list).split(&[","]);
        }
        self.collect(
            if call.role == Role::Ideal { Form::Ideal } else { Form::List },
            &items,
            run,
            depth,
        )
    }

    fn further_argument(
        &mut self,
        call: &Call<'a>,
        position: usize,
        argument: Run<'a>,
    ) -> Parsed<()> {
        if let Some((name, value)) = ring::option(argument) {
            return ring::check_option(name, value);
        }
        if argument.len() == 1 && matches!(argument.kind(0), Some(Kind::Number | Kind::Quoted)) {
            return Ok(());
        }
        // Mathematica's third argument is the index, or else a domain or what to eliminate.
        if position > 0
            && call.function.text().starts_with(char::is_uppercase)
            && call.function.text() != "Poly"
        {
            let is_index =
                matches!(call.function.text(), "RSolve" | "RSolveValue" | "RecurrenceTable");
            let is_sympy = self
                .unknowns
                .last()
                .is_some_and(|last| last.span() == call.arguments[position].span());
            if is_index || argument.text() == "Complexes" {
                return Ok(());
            } else if !is_sympy
                || argument.text() == "Reals"
                || argument.text() == "Integers"
                || argument.inside().is_some()
            {
                return Err(unknown(argument));
            }
        }
        if !matches!(call.role, Role::Solver | Role::Basis) {
            return Err(unknown(argument));
        }
        let definition = self.definitions.get(argument.text()).map(|&id| &mut self.values[id]);
        let list = definition.map_or(argument, |value| {
            value.is_used = true;
            value.written
        });
        let ordered = list.matches("plex|tdeg|grlex ( $ )").map(|parts| parts[0]);
        for item in ordered.or(list.inside()).unwrap_or(list).split(&[","]) {
            match item.find(&["=", "==", ":"]) {
                Some(sign) => {
                    for (mark, side) in [(",\n", item.to(sign)), (" = ", item.from(sign + 1))] {
                        let text = self.written(side, true)?;
                        self.spend(text.bytes(), item)?;
                        self.conditions.mark(mark);
                        self.conditions.append(&text);
                    }
                }
                None if item.is_name(0) && (item.len() == 1 || item.from(1).inside().is_some()) => {
                    self.spend(size_of::<Run>(), item)?;
                    self.unknowns.push(item);
                }
                None => return Err(unknown(item)),
            }
        }
        Ok(())
    }
}
