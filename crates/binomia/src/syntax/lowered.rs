//! Names with the index in them: `a_n` is the sequence `a`, and `na_n` may be `n` times that.

use binomia_algebra::compact::Collected;
use foldhash::HashMap;

use super::header::Headers;
use super::names::{NameId, Names};
use super::scope::Scope;
use super::survey::Survey;

impl Scope {
    /// The lexer reads `a_n` as one name. It is the sequence `a` if `n` is the index.
    pub(super) fn find_lowered_indices(&mut self, headers: &Headers) {
        let mut subscripted = self.undeclared_names();
        subscripted.retain(|&name| {
            // `y_k(k+1)` is a sequence called `y_k`, unless subscripts are indices elsewhere.
            self.names.text(name).contains('_')
                && (!self.survey.usage[name.index()].indexed || self.survey.index_in_subscript)
        });
        let subscript =
            |name: &NameId| self.names.text(*name).rsplit('_').next().unwrap_or_default();
        let only_n = subscripted
            .iter()
            .map(subscript)
            .all(|s| s == "n" || s.len() > 1 || !s.starts_with(char::is_alphabetic));
        let index = match self.index().or(headers.shift) {
            Some(index) => self.names.text(index).to_owned(),
            None if only_n && self.names.find_declared("n").is_none() => "n".to_owned(),
            None => return,
        };
        for name in subscripted {
            let stem =
                self.names.text(name).strip_suffix(&index).and_then(|rest| rest.strip_suffix('_'));
            let Some(stem) = stem.map(str::to_owned).filter(|stem| !stem.ends_with('_')) else {
                continue;
            };
            let (stem, index) = (self.names.resolve(&stem), self.names.intern(&index));
            self.survey.usage.resize(self.names.len(), Default::default());
            let own = std::mem::take(&mut self.survey.usage[name.index()]);
            let usage = &mut self.survey.usage[stem.index()];
            usage.first = usage.first.into_iter().chain(own.first).min_by_key(|span| span.start);
            usage.count += own.count;
            (usage.indexed, usage.subscripted, usage.shifted) = (true, true, true);
            self.survey.index.get_or_insert((index, own.first.unwrap_or_default()));
            self.lowered.push((name, stem));
        }
    }
}

/// The words that are the index followed by a sequence, as in `3nu_{n-1}`, with the length of the
/// index. One that comes twice may well be a sequence of its own, and is left to be refused.
pub(super) fn glued_to_index(survey: &Survey, names: &Names, text: &str) -> HashMap<String, usize> {
    let Some(index) = survey.index.map(|(index, _)| names.text(index)) else {
        return HashMap::default();
    };
    let lowered = format!("_{index}");
    let uses = |stem: &str| {
        let indexed =
            names.find(stem).map(|name| survey.usage[name.index()]).filter(|usage| usage.indexed);
        let subscripted =
            names.find(&format!("{stem}{lowered}")).map(|name| survey.usage[name.index()]);
        indexed.into_iter().chain(subscripted).map(|usage| usage.count).sum::<usize>()
    };
    let glued = |name: NameId| {
        let (word, first) = (names.text(name), survey.usage[name.index()].first?);
        let word = word.strip_suffix(&lowered).unwrap_or(word);
        let sequence =
            word.strip_prefix(index).filter(|_| text[first.range()].starts_with(index))?;
        let is_free = names.role(name).is_none() && names.find_declared(word).is_none();
        let is_known = || uses(sequence) > 0 || names.find_declared(sequence).is_some();
        (is_free && !word.contains('_') && uses(word) == 1 && is_known())
            .then(|| (word.to_owned(), index.len()))
    };
    names.ids().filter_map(glued).collected()
}
