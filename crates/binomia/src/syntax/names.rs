//! The names of one input, each stored once.

use std::rc::Rc;

use binomia_algebra::compact::Collected;
use foldhash::HashMap;

use super::builtin::{Builtin, function_named};
use crate::Rational;
use crate::expression::Expression;
use crate::names::typeset_key;
pub(super) use crate::names::{is_valid_name, nearest};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct NameId(pub(super) u32);

impl NameId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a header says that a name is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Variable,
    Constant,
    Sequence,
    Shift,
    /// A number is put for it.
    Value,
}

impl Role {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Role::Variable => "a variable",
            Role::Constant => "a constant",
            Role::Sequence => "a sequence",
            Role::Shift => "the shift variable",
            Role::Value => "given a value",
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Names {
    entries: Vec<(Rc<str>, Option<Role>)>,
    /// By name, since every index asks whether it is a call.
    functions: Vec<Option<Builtin>>,
    ids: HashMap<Rc<str>, NameId>,
    /// The declared names by [`typeset_key`], or `None` where several have the same.
    typeset: HashMap<String, Option<NameId>>,
    /// What is put for the first names, and whether the text has used it.
    values: Vec<(Expression, bool)>,
    /// Words such as `nu` that are the index and a sequence, with the length of the index.
    pub(super) glued: HashMap<String, usize>,
    /// Names of functions that the text defines as its own sequences.
    pub(super) defined: Vec<NameId>,
    /// Whether σ multiplies the shift variable by a constant.
    pub(super) has_q_shift: bool,
}

impl Names {
    /// The name that a word in an equation stands for. LaTeX writes a declared `y1` as `y_1`, and
    /// `α` as `\alpha`.
    pub(super) fn resolve(&mut self, word: &str) -> NameId {
        let declared = || {
            Some(word)
                .filter(|_| !self.typeset.is_empty())
                .and_then(|word| *self.typeset.get(&typeset_key(word))?)
        };
        self.find(word).or_else(declared).unwrap_or_else(|| self.intern(word))
    }

    /// A table with the declared names alone.
    pub(super) fn into_declared(self) -> Names {
        let mut declared = Names { values: self.values, glued: self.glued, ..Names::default() };
        for (name, role) in &self.entries {
            if let Some(role) = role {
                let id = declared.intern(name);
                declared.declare(id, *role);
            }
        }
        declared
    }

    /// Puts `value` for a new name. This comes before any other name is known.
    pub(super) fn put(&mut self, name: &str, value: Expression) {
        let id = self.intern(name);
        self.declare(id, Role::Value);
        self.values.push((value, false));
    }

    pub(super) fn value(&self, id: NameId) -> Option<&Expression> {
        self.values.get(id.index()).map(|(value, _)| value)
    }

    /// Notes that the text has this name, and says whether a rational number is put for it.
    pub(super) fn use_value(&mut self, id: NameId) -> bool {
        self.values.get_mut(id.index()).is_some_and(|(value, is_used)| {
            *is_used = true;
            value.as_number().is_some()
        })
    }

    /// The values by name, with zero for those that are not rational.
    pub(super) fn rational_values(&self) -> Vec<Rational> {
        self.values
            .iter()
            .map(|(value, _)| value.as_number().cloned().unwrap_or_default())
            .collected()
    }

    pub(super) fn unused_values(&self) -> impl Iterator<Item = &str> {
        self.ids()
            .zip(&self.values)
            .filter(|(_, (_, is_used))| !is_used)
            .map(|(id, _)| self.text(id))
    }

    pub(super) fn intern(&mut self, name: &str) -> NameId {
        self.find(name).unwrap_or_else(|| {
            let (id, name) = (NameId(self.entries.len() as u32), Rc::<str>::from(name));
            self.functions.push(function_named(&name));
            self.entries.push((name.clone(), None));
            self.ids.insert(name, id);
            id
        })
    }

    pub(super) fn find(&self, name: &str) -> Option<NameId> {
        // Hashing costs more than looking through a handful.
        if self.entries.len() <= 8 {
            return self.ids().find(|&id| self.text(id) == name);
        }
        self.ids.get(name).copied()
    }

    pub(super) fn find_declared(&self, name: &str) -> Option<NameId> {
        self.find(name).filter(|&id| self.role(id).is_some())
    }

    pub(super) fn declare(&mut self, id: NameId, role: Role) {
        if self.entries[id.index()].1.replace(role).is_none() {
            self.typeset
                .entry(typeset_key(self.text(id)))
                .and_modify(|same| *same = None)
                .or_insert(Some(id));
        }
    }

    pub(super) fn function(&self, id: NameId) -> Option<Builtin> {
        self.functions[id.index()]
    }

    pub(super) fn role(&self, id: NameId) -> Option<Role> {
        self.entries[id.index()].1
    }

    pub(super) fn text(&self, id: NameId) -> &str {
        &self.entries[id.index()].0
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Every name, in the order of first appearance.
    pub(super) fn ids(&self) -> impl Iterator<Item = NameId> + use<> {
        (0..self.entries.len() as u32).map(NameId)
    }
}
