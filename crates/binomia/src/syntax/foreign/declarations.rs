//! The names that a script declares, and the headers that say the same.

use binomia_algebra::compact::{Collected, PushAll};
use foldhash::HashSet;

use super::Program;
use super::rewrite::Rewrite;
use super::ring::{self, Ring, Rings};
use super::run::Run;
use super::script::Script;
use super::tokens::{Kind, tokenize};
use super::variables::{self, Variable};
use crate::syntax::fault::{Fault, Parsed};
use crate::syntax::token::Span;

impl<'a> Script<'a, '_, '_> {
    pub(super) fn ring_reader(&self, generators: Option<Run<'a>>) -> Rings<'a, '_> {
        let first_index = (self.context.program == Some(Program::Oscar)).into();
        Rings { named: &self.rings, integers: &self.integers, generators, first_index }
    }

    pub(super) fn declare_singular_ring(&mut self, name: Run<'a>, value: Run<'a>) -> Parsed<()> {
        let ring = self.ring_reader(None).read_singular(value)?;
        self.name_ring(name, ring)
    }

    /// `R = …`, `R.<x,y> = …` or `R, (x, y) = …`.
    pub(super) fn declare_ring(&mut self, target: Run<'a>, value: Run<'a>) -> Parsed<()> {
        let generators = target.matches("$w . < $ >").map(|parts| parts[1]);
        let ring = self.ring_reader(generators).read(value, 0)?;
        let target = target.inside().unwrap_or(target);
        if target.at(1) == "," {
            self.bind(target.from(2), &ring.groups)?;
        }
        self.name_ring(target.item(0), ring)
    }

    fn name_ring(&mut self, name: Run<'a>, ring: Ring) -> Parsed<()> {
        self.spend(
            size_of::<Variable>() * 3 * (ring.variables.len() + ring.parameters.len()),
            name,
        )?;
        self.rings.insert(name.text(), ring.clone());
        if ring.variables.is_empty() { Ok(()) } else { self.enter(ring) }
    }

    pub(super) fn enter(&mut self, ring: Ring) -> Parsed<()> {
        let is_in_use =
            self.ring.is_some() && self.values.iter().any(|value| !self.is_integer(value));
        if is_in_use {
            return Err(Fault::refuse(
                ring.span,
                "a second ring",
                "give one ring and its ideal at a time",
            ));
        }
        self.spelling.declared.clear();
        for variable in ring.variables.iter().chain(&ring.parameters) {
            self.spelling.declared.insert(variable.name());
            if !variable.indices.is_empty() {
                let key = (variable.stem.clone(), variable.indices.clone());
                self.spelling.aliases.entry(key).or_insert_with(|| variable.name());
            }
        }
        self.spelling.is_short = self.context.program == Some(Program::Singular);
        self.ring = Some(ring);
        Ok(())
    }

    /// Gives the names on the left of an assignment to variables, or to whole groups of them.
    pub(super) fn bind(&mut self, targets: Run, groups: &[Vec<Variable>]) -> Parsed<()> {
        let names: Vec<&str> = targets.words().map(|(_, word)| word).collected();
        let all = groups.concat();
        let first = i64::from(self.context.program == Some(Program::Oscar));
        let mut alias = |name: &str, indices, variable: &Variable| {
            self.spelling.aliases.insert((name.to_owned(), indices), variable.name());
        };
        if names.len() == all.len() {
            names.iter().zip(&all).for_each(|(name, variable)| alias(name, Vec::new(), variable));
        } else if names.len() != groups.len() && names.len() != 1 {
            let help = format!("give one name for each of the {} variables", all.len());
            return Err(targets.refusal("does not match the variables", help));
        }
        let groups = if names.len() == 1 { std::slice::from_ref(&all) } else { groups };
        let is_grouped = names.len() == groups.len();
        for (name, group) in names.iter().zip(groups).filter(|_| is_grouped) {
            for (position, variable) in (first..).zip(group) {
                alias(name, vec![position], variable);
                if variable.indices.len() > 1 {
                    let offsets = variable.indices.iter().zip(&group[0].indices);
                    alias(
                        name,
                        offsets.map(|(index, low)| index - low + first).collected(),
                        variable,
                    );
                }
            }
        }
        // `_` takes what is not wanted.
        self.spelling.aliases.remove(&("_".to_owned(), Vec::new()));
        Ok(())
    }

    /// `x, y = symbols("x y")` or `var("x y")`.
    pub(super) fn declare_symbols(&mut self, targets: Run, arguments: Run) -> Parsed<()> {
        let mut symbols = Vec::new();
        let is_index = arguments.words().any(|(_, word)| word == "integer");
        for argument in arguments.split(&[","]) {
            match ring::option(argument).map(|(name, _)| name.text()) {
                None => symbols.push_all(variables::expand(argument, &self.integers)?),
                Some("cls" | "integer" | "complex" | "latex_name" | "finite") => {}
                Some("commutative") => {
                    return Err(argument.refusal("is not understood", "all variables here commute"));
                }
                Some(_) if is_index => {}
                Some(_) => {
                    let message =
                        format!("the assumption `{}` is not carried over", argument.quote());
                    self.context.warn(
                        argument.span(),
                        message,
                        "solutions are complex; `nonzero: y` excludes 0",
                    );
                }
            }
            self.spend(symbols.len(), argument)?;
        }
        let mut names: Vec<String> = targets.words().map(|(_, word)| word.to_owned()).collected();
        if names.len() != symbols.len() {
            if !names.is_empty() {
                self.bind(targets, std::slice::from_ref(&symbols))?;
            }
            names = symbols.iter().map(Variable::name).collected();
        }
        if names.iter().any(|name| name == "I") && !self.declared.contains("I") {
            let help = "add a header that declares it, such as `variables: S, I, R`";
            return Err(Fault::refuse(
                arguments.span(),
                "`I` is a symbol here, and not the imaginary unit",
                help,
            ));
        }
        self.symbols.extend(names);
        Ok(())
    }

    /// The headers for `equations`, from the ring or else from a solver's unknowns.
    pub(super) fn write_headers(&mut self, equations: &Rewrite, out: &mut Rewrite) -> Parsed<()> {
        let named =
            |list: &[Variable]| list.iter().map(|v| (v.name(), v.span)).collected::<Vec<_>>();
        let lists = match &self.ring {
            Some(ring) => {
                if ring.is_over_integers != self.context.is_lattice {
                    let (message, help) = match self.context.is_lattice {
                        true => (
                            "the lattice is read over the integers, and not over this ring",
                            "declare `ZZ[x]` if that is meant",
                        ),
                        false => (
                            "the equations are read over a field, and not over the integers",
                            "declare the ring over `QQ` if that is meant",
                        ),
                    };
                    self.context.warn(ring.span, message, help);
                }
                [named(&ring.variables), named(&ring.parameters), Vec::new(), named(&ring.nonzero)]
            }
            None => self.split_by_unknowns(equations)?,
        };
        let is_set = |name: &str| self.context.reading.values.iter().any(|(set, _)| set == name);
        for (header, list) in
            ["variables:", "constants:", "sequences:", "nonzero:"].into_iter().zip(lists)
        {
            let is_new = |(name, _): &&(String, Span)| {
                !is_set(name) && (header == "nonzero:" || !self.declared.contains(name.as_str()))
            };
            let mut names = list.iter().filter(is_new).peekable();
            let Some((_, first)) = names.peek().filter(|_| !self.context.is_lattice) else {
                continue;
            };
            out.put(header, *first);
            for (name, span) in names {
                if !crate::names::is_valid_name(name) {
                    let message = format!("`{}` cannot be a name", name.escape_debug());
                    return Err(Fault::refuse(
                        *span,
                        message,
                        "a name is a letter, then letters, digits and underscores",
                    ));
                }
                out.mark(" ");
                out.put(name, *span);
            }
            out.mark("\n");
        }
        out.append(&self.headers);
        Ok(())
    }

    /// To a solver, every name but its unknowns and their index is a parameter.
    fn split_by_unknowns(&mut self, equations: &Rewrite) -> Parsed<[Vec<(String, Span)>; 4]> {
        let mut lists: [Vec<(String, Span)>; 4] = Default::default();
        let mut seen = HashSet::default();
        for unknown in self.unknowns.clone() {
            let written = self.written(unknown, false)?;
            let name =
                written.text().split(['(', '[']).next().unwrap_or_default().trim().to_owned();
            if name == "Subscript" {
                return Ok(Default::default());
            } else if seen.insert(name.clone()) {
                lists[0].push((name, unknown.span()));
            }
        }
        if seen.is_empty() {
            return Ok(lists);
        }
        let tokens = tokenize(equations.text(), self.context.program)?;
        let run = Run { source: equations.text(), tokens: &tokens };
        let terms = run.words().filter(|&(i, word)| seen.contains(word) && run.is_attached(i + 1));
        let indices: Vec<_> =
            terms.filter_map(|(i, _)| run.item(i + 1).inside()?.words().next()).collected();
        seen.extend(indices.into_iter().map(|(_, index)| index.to_owned()));
        // The variable of a product stands before its bounds.
        let has_product =
            run.words().any(|(_, word)| word.to_lowercase().starts_with("prod") || word == "mul");
        let is_bound = |&(i, _): &(usize, &str)| {
            has_product
                && i > 0
                && matches!(run.at(i - 1), "," | "(" | "{")
                && matches!(run.at(i + 1), "," | "=")
                && run.kind(i + 2) == Some(Kind::Number)
        };
        seen.extend(run.words().filter(is_bound).map(|(_, word)| word.to_owned()));
        for (i, word) in run.words() {
            let is_called = run.kind(i + 1) == Some(Kind::Open) && run.is_attached(i + 1);
            let is_built_in = matches!(word, "I" | "pi" | "Pi" | "π" | "Eq" | "Ne" | "and")
                || (matches!(word, "e" | "E") && matches!(run.at(i + 1), "^" | "**"))
                || (is_called && word.trim_end_matches(|c: char| c.is_ascii_digit()).len() > 2)
                || (i > 0 && run.at(i - 1) == "%")
                || !crate::names::is_valid_name(word);
            if !is_built_in && seen.insert(word.to_owned()) {
                lists[1 + usize::from(is_called)]
                    .push((word.to_owned(), equations.origin(run.tokens[i].span)));
            }
        }
        Ok(lists)
    }
}
