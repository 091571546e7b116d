//! Scripts, statement by statement.
//!
//! Nothing is run. A ring gives the headers, and definitions are put in where they are used. The
//! subject is what the script asks about, or else its one ideal, or else all that it states.

use binomia_algebra::compact::Collected;
use foldhash::{HashMap, HashSet};

use super::listing;
use super::rewrite::Rewrite;
use super::ring::Ring;
use super::run::Run;
use super::spelling::{Spelling, first_short_monomial};
use super::statements::{self, assignment, classify, is_header};
use super::table::{self, Action, Role, TELLING};
use super::tokens::{Kind, tokenize};
use super::values::{Form, Value};
use super::variables::{Integers, integer};
use super::{Context, Program};
use crate::syntax::fault::Parsed;

pub(super) struct Script<'a, 'b, 'c> {
    pub(super) context: &'b mut Context<'c>,
    pub(super) spelling: Spelling,
    pub(super) rings: HashMap<&'a str, Ring>,
    /// The last ring that has variables.
    pub(super) ring: Option<Ring>,
    /// The names that `symbols` and the like declare.
    pub(super) symbols: HashSet<String>,
    pub(super) integers: Integers<'a>,
    pub(super) values: Vec<Value<'a>>,
    /// The bytes in all of them.
    pub(super) size: usize,
    pub(super) definitions: HashMap<&'a str, usize>,
    /// The values of whole statements, in order.
    pub(super) stated: Vec<usize>,
    /// What solvers were told to solve for, and the initial values that they were given.
    pub(super) unknowns: Vec<Run<'a>>,
    pub(super) conditions: Rewrite,
    /// The user's own headers, and the names in them.
    pub(super) headers: Rewrite,
    pub(super) declared: HashSet<&'a str>,
    /// Whether Singular was named, or has shown itself by what it printed.
    pub(super) is_printed: bool,
    /// The position of the last entry of a listing.
    pub(super) listed: (usize, usize),
}

pub(super) fn run(text: &str, context: &mut Context) -> Parsed<Option<Rewrite>> {
    let is_named =
        context.program.is_some_and(|p| !matches!(p, Program::Latex | Program::FourTiTwo));
    if !is_named && !statements::may_be_script(text) {
        listing::check_bare(text, context)?;
        return Ok(None);
    }
    let mut tokens = tokenize(text, context.program)?;
    let declared = statements::hide_declared(text, &mut tokens);
    let all = Run { source: text, tokens: &tokens };
    let statements = statements::split(all);
    let ring = listing::described_ring(text)?;
    if ring.is_some() || listing::is_certain(&statements, context) {
        context.program.get_or_insert(Program::Singular);
    } else if !is_named && !statements::is_script(all, &statements) {
        return Ok(None);
    }
    let is_printed = context.program == Some(Program::Singular);
    context.program = context.program.or_else(|| statements::program(all, &statements));
    let values = context.reading.values.iter();
    let mut script = Script {
        spelling: Spelling { program: context.program, ..Spelling::default() },
        rings: HashMap::default(),
        ring: None,
        symbols: HashSet::default(),
        integers: values
            .filter_map(|(name, number)| Some((&**name, number.parse::<i32>().ok()?.into())))
            .collected(),
        values: Vec::new(),
        size: 0,
        definitions: HashMap::default(),
        stated: Vec::new(),
        unknowns: Vec::new(),
        conditions: Rewrite::default(),
        headers: Rewrite::default(),
        declared,
        is_printed,
        listed: (0, 0),
        context,
    };
    match ring {
        Some(ring) => script.enter(ring)?,
        None if statements::has_ring(&statements) || script.context.is_lattice => {}
        None => script.guess_names(all, &statements),
    }
    for &statement in &statements {
        script.context.control.check()?;
        script.statement(statement)?;
    }
    script.finish().map(Some)
}

impl<'a> Script<'a, '_, '_> {
    /// Without a ring, only the look of the words tells families and short monomials.
    fn guess_names(&mut self, all: Run, statements: &[Run]) {
        let is_solver = |(_, word)| table::role_in(TELLING, word) == Some(Role::Solver);
        if self.context.program.is_some() || all.words().any(is_solver) {
            self.spelling.find_families(all);
        }
        let value = |statement: &Run<'_>| statement.find(&["="]).map_or(0, |sign| sign + 1);
        let values: Vec<Run> =
            statements.iter().filter(|s| !is_header(**s)).map(|s| s.from(value(s))).collected();
        let is_singular = self.context.program == Some(Program::Singular);
        let word = first_short_monomial(&values).filter(|word| word.kind(0) == Some(Kind::Word));
        let Some(word) = word.filter(|_| is_singular) else { return };
        self.spelling.is_short = self.is_printed;
        let is_numbered = |word: &str| word[1..].bytes().all(|b| b.is_ascii_digit());
        let help = "add the `ring` line, which tells names from short monomials";
        if !self.is_printed {
            let message = format!("`{}` is read as one name, since there is no ring", word.quote());
            self.context.warn(word.span(), message, help);
        } else if values.iter().flat_map(|value| value.words()).all(|(_, word)| is_numbered(word)) {
            let message = format!(
                "`{}` is read as `{}^{}`",
                word.quote(),
                &word.text()[..1],
                &word.text()[1..]
            );
            self.context.warn(word.span(), message, help);
        }
    }

    fn statement(&mut self, statement: Run<'a>) -> Parsed<()> {
        if is_header(statement) {
            self.headers.copy(statement.source, statement.span());
            self.headers.mark("\n");
            return Ok(());
        }
        let is_timed = table::TIMERS.contains(&statement.at(0))
            && statement.kind(0) == Some(Kind::Word)
            && statement.is_name(1);
        let statement = statement.from(is_timed.into());
        let is_singular = self.context.program == Some(Program::Singular);
        if is_singular && statement.matches("ideal|poly|module|list|int $w").is_some() {
            return Ok(());
        }
        // LaTeX's `\left\{` needs no partner.
        if !statement.text().contains('\\') {
            statement.require_balance()?;
        }
        if let Some((action, _, parts)) = classify(statement) {
            return match action {
                Action::Skip | Action::SkipInScript => Ok(()),
                Action::Ring => self.declare_singular_ring(parts[0], parts[1]),
                Action::PrintedIdeal => {
                    let ring = self.ring_reader(None).read_printed(parts[1], parts[2])?;
                    self.enter(ring)?;
                    let ideal = self.collect(Form::Ideal, &[parts[0]], statement, 0)?;
                    self.stated.push(ideal);
                    Ok(())
                }
                Action::Symbols => self.declare_symbols(statement.to(0), parts[0]),
                Action::Typed => self.typed(statement, &parts),
                Action::RefuseInSystem(_) if self.context.is_lattice => self.state(statement),
                Action::Refuse(help) | Action::RefuseInSystem(help) => Err(statement
                    .item(0)
                    .refusal("is not understood, and could change the meaning", help)),
            };
        }
        if let Some(entry) = listing::entry(statement).filter(|entry| self.is_listing(entry)) {
            return self.list(&entry, statement);
        }
        if statement.matches("[ $n ]").is_some() && is_singular && !self.context.is_lattice {
            return Err(statement.refusal("starts a list of results", "give one ideal at a time"));
        }
        match assignment(statement) {
            Some((target, sign, value)) => self.assign(target, sign, value, statement),
            None if self.rings.contains_key(statement.text()) => Ok(()),
            None if self.ring_reader(None).is_ring(statement) => {
                self.declare_ring(statement.to(0), statement)
            }
            None => self.state(statement),
        }
    }

    fn assign(
        &mut self,
        target: Run<'a>,
        sign: &str,
        value: Run<'a>,
        statement: Run<'a>,
    ) -> Parsed<()> {
        if self.ring_reader(None).is_ring(value) {
            return self.declare_ring(target, value);
        }
        if let Some(parts) = value
            .matches("$w ( $ )")
            .filter(|parts| table::role(parts[0].text()) == Some(Role::Symbols))
        {
            return self.declare_symbols(target, parts[1]);
        }
        let generators = ["$w . gens|gen ( $? )", "gens|gen ( $w )"]
            .iter()
            .find_map(|pattern| value.matches(pattern));
        if let Some(ring) = generators.and_then(|parts| self.rings.get(parts[0].text())).cloned() {
            return self.bind(target, &[ring.groups.concat()]);
        }
        let name = target.text();
        let items = if value.at(0) == "<" { vec![value] } else { value.split(&[","]) };
        let is_collection =
            self.definitions.get(name).is_some_and(|&id| self.values[id].form != Form::Formula);
        let is_plain = value.find(&["="]).is_some()
            || (items.len() > 1 && !is_collection && self.ring.is_none());
        // `y = z = w` and `y = z, w = 1` are equations.
        if sign == "=" && is_plain {
            return self.state(statement);
        }
        if target.len() > 1 || !target.is_name(0) {
            return Err(statement.refusal(
                "is not understood, and could change the meaning",
                "define one name at a time",
            ));
        }
        if self.context.reading.values.iter().any(|(set, _)| set == name) {
            return Ok(());
        }
        let is_unknown = self.spelling.declared.contains(name)
            || self.symbols.contains(name)
            || self.declared.contains(name);
        if is_unknown && sign == "=" && self.is_formula(value) {
            return self.state(statement);
        }
        // Where `=` only assigns, a sum after it would make a third term of an equation.
        let only_assigns = matches!(
            self.context.program,
            Some(
                Program::Gp
                    | Program::Singular
                    | Program::Macaulay2
                    | Program::Oscar
                    | Program::Sage
            )
        );
        let is_certain = sign != "="
            || (only_assigns && value.from(1).find(&["+", "-"]).is_some())
            || self.ring.is_some()
            || !self.symbols.is_empty()
            || self.context.is_lattice;
        let id = match (items.len(), is_collection) {
            (0 | 1, _) => self.value(value, 0)?,
            (_, true) => self.collect(Form::Ideal, &items, statement, 0)?,
            (_, false) => self.collect(Form::List, &items, statement, 0)?,
        };
        if !is_certain
            && self.values[id].form == Form::Formula
            && value.find(&["=="]).is_none()
            && value.at(0) != "Eq"
        {
            let equation = self.written(statement, false)?;
            self.values[id].equation.get_or_insert(equation);
        }
        self.define(target, value, id);
        Ok(())
    }

    pub(super) fn define(&mut self, name: Run<'a>, value: Run<'a>, id: usize) {
        match integer(value, &self.integers) {
            Some(number) => self.integers.insert(name.text(), number),
            None => self.integers.remove(name.text()),
        };
        self.values[id].name.get_or_insert(name);
        self.definitions.insert(name.text(), id);
        self.stated.push(id);
    }

    /// Singular's `ideal I = …`, `poly f = …` and `matrix A[2][3] = …`.
    fn typed(&mut self, statement: Run<'a>, parts: &[Run<'a>]) -> Parsed<()> {
        let (name, value) = (parts[0], parts[parts.len() - 1]);
        let items = value.split(&[","]);
        let id = match (statement.at(0), parts) {
            (_, [_, rows, columns, _]) if self.context.is_lattice => {
                let mut text = Rewrite::default();
                text.put("matrix(", statement.item(0).span());
                for (part, end) in [(rows, ","), (columns, ",["), (&value, "])")] {
                    text.append(&self.written(*part, true)?);
                    text.mark(end);
                }
                self.add(Form::List, text, statement)?
            }
            ("ideal" | "module", _)
                if items.len() > 1 || self.is_formula(value) || value.at(0) == "[" =>
            {
                self.collect(Form::Ideal, &items, statement, 0)?
            }
            _ if items.len() > 1 => self.collect(Form::List, &items, statement, 0)?,
            _ => self.value(value, 0)?,
        };
        self.define(name, value, id);
        Ok(())
    }

    /// Whether a statement works on what the program answered, and asks nothing new.
    fn only_shows_answers(&self, statement: Run) -> bool {
        let is_answer = |word: &str| {
            let stem = word.split_once('_').map_or(word, |(stem, _)| stem);
            let id = self.definitions.get(word).or(self.definitions.get(stem));
            id.is_some_and(|&id| self.values[id].form == Form::Answer)
                && !self.spelling.declared.contains(word)
        };
        let asks = |word| word == "decompose" || table::role_in(TELLING, word).is_some();
        statement.words().any(|(_, word)| is_answer(word))
            && !statement.words().any(|(_, word)| asks(word))
    }

    /// A statement that defines nothing: a call, or an equation.
    fn state(&mut self, statement: Run<'a>) -> Parsed<()> {
        if self.only_shows_answers(statement) {
            return Ok(());
        }
        let known = self.values.len();
        let is_plain =
            self.is_formula(statement) && !self.definitions.contains_key(statement.text());
        let id = if is_plain {
            let text = self.written(statement, false)?;
            self.add(Form::Formula, text, statement)?
        } else {
            self.value(statement, 0)?
        };
        if id >= known && !self.values[id].text.text().starts_with(['"', '\'']) {
            self.stated.push(id);
        }
        Ok(())
    }
}
