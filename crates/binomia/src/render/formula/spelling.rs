//! Names as each dialect can take them. No name is ever a command or a reserved word there.

use std::borrow::Cow;

use binomia_algebra::compact::Collected;
use foldhash::{HashMap, HashSet};

use super::Dialect;
use crate::Field;
use crate::names::{greek_word, is_greek_word, typeset_key};

#[derive(Clone, Debug)]
pub(super) struct Spelling {
    dialect: Dialect,
    pub(super) variables: Vec<String>,
    /// Those of the variables and of the field.
    names: HashMap<String, String>,
    /// The `n` of `y(n+1)`: the shift variable if σ adds 1 to it, or else a letter not in use.
    pub(super) index: String,
    /// Whether a name takes the place of a built-in one, which must then be avoided.
    pub(super) hides_i: bool,
    pub(super) hides_sqrt: bool,
    pub(super) hides_sigma: bool,
    pub(super) hides_zeta: bool,
}

impl Spelling {
    pub(super) fn new(variables: &[String], field: &Field, dialect: Dialect) -> Self {
        let functions = variables.iter().chain(field.sequences());
        let names: Vec<&str> = (variables.iter().chain(field.constants()).chain(field.sequences()))
            .map(String::as_str)
            .chain(field.shift_variable())
            .collected();
        let spelled = match dialect {
            Dialect::Text => names.iter().map(|&name| name.to_owned()).collected(),
            Dialect::Latex => latex_names(&names),
            Dialect::Sympy => {
                let functions: HashSet<&str> = functions.map(String::as_str).collected();
                names.iter().map(|name| sympy_name(name, functions.contains(name))).collected()
            }
            Dialect::Maple | Dialect::Mathematica | Dialect::Singular | Dialect::Macaulay2 => {
                program_names(&names, dialect)
            }
        };
        let index = match field.shift_variable().and(spelled.last()) {
            Some(shift) if field.shift_ratio().is_none() => shift.clone(),
            _ => free_index(&spelled),
        };
        let is_kept = matches!(dialect, Dialect::Text | Dialect::Latex);
        let is_zeta = |name: &&str| {
            typeset_key(name)
                .strip_prefix("zeta")
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        Self {
            dialect,
            variables: spelled[..variables.len()].to_vec(),
            index,
            hides_i: is_kept && names.contains(&"I"),
            hides_sqrt: dialect == Dialect::Text && names.contains(&"sqrt"),
            hides_sigma: names.contains(&"sigma") || names.contains(&"σ"),
            hides_zeta: dialect == Dialect::Latex && names.iter().any(is_zeta),
            names: names.into_iter().map(str::to_owned).zip(spelled).collected(),
        }
    }

    /// The spelling of a name that stands alone.
    pub(super) fn symbol<'a>(&'a self, name: &'a str) -> Cow<'a, str> {
        self.spelled(name, false)
    }

    /// The spelling of a name that takes an index.
    pub(super) fn function<'a>(&'a self, name: &'a str) -> Cow<'a, str> {
        self.spelled(name, true)
    }

    fn spelled<'a>(&'a self, name: &'a str, is_function: bool) -> Cow<'a, str> {
        match (self.dialect, self.names.get(name)) {
            (Dialect::Sympy, _) => sympy_name(name, is_function).into(),
            (_, Some(known)) => known.into(),
            (Dialect::Text, None) => name.into(),
            // A name that an answer brings in gives way to the user's.
            (Dialect::Latex, None) => {
                let all: Vec<&str> =
                    self.names.keys().map(String::as_str).chain([name]).collected();
                latex_names(&all).swap_remove(all.len() - 1).into()
            }
            (dialect, None) => {
                let mut taken = self.names.values().cloned().collected();
                marked(readable(name, dialect), dialect, &mut taken).into()
            }
        }
    }

    /// Whether this is a name of the user's or the index, as typed or as spelled.
    pub(super) fn is_taken(&self, name: &str) -> bool {
        let spelled = self.symbol(name);
        self.index == spelled || self.names.iter().any(|(own, its)| own == name || *its == spelled)
    }

    /// Whether a name is `stem`, with or without a subscript.
    pub(super) fn has_stem(&self, stem: &str) -> bool {
        self.names.keys().any(|name| split_stem(name).0 == stem)
    }
}

fn free_index(taken: &[String]) -> String {
    let is_free = |index: &str| taken.iter().all(|name| name != index);
    if let Some(letter) = ["n", "k", "m", "t", "j"].into_iter().find(|letter| is_free(letter)) {
        return letter.to_owned();
    }
    let mut index = "nn".to_owned();
    while !is_free(&index) {
        index.push('n');
    }
    index
}

/// The letters of a name, and what follows from its first digit or underscore on.
fn split_stem(name: &str) -> (&str, &str) {
    name.split_at(name.find(|c: char| c.is_ascii_digit() || c == '_').unwrap_or(name.len()))
}

/// A name in ASCII letters, digits and underscores.
fn transliterate(name: &str) -> String {
    let spell = |c: char| match greek_word(c) {
        Some(word) => word.to_owned(),
        None if c.is_ascii_alphanumeric() || c == '_' => c.to_string(),
        None => format!("u{:X}", c as u32),
    };
    name.chars().map(spell).collected()
}

/// `y1` is `y_{1}` and `alpha` is `\alpha`, unless another name would look the same. Of such names,
/// one that alone was typed with a Greek letter keeps the look.
fn latex_names(names: &[&str]) -> Vec<String> {
    let mut alike: HashMap<String, Vec<&str>> = HashMap::default();
    names.iter().for_each(|name| alike.entry(typeset_key(name)).or_default().push(name));
    let spell = |name: &&str| {
        let plain = transliterate(name);
        let (stem, rest) = split_stem(&plain);
        let digits = rest.strip_prefix('_').unwrap_or(rest);
        let yields = |other: &&str| other == name || (other.is_ascii() && !name.is_ascii());
        let is_simple = (stem.len() == 1 || is_greek_word(stem))
            && digits.bytes().all(|b| b.is_ascii_digit())
            && (digits.is_empty() == rest.is_empty())
            && name.chars().all(|c| c.is_ascii() || greek_word(c).is_some())
            && alike[&typeset_key(name)].iter().all(yields);
        let backslash = if stem.len() == 1 { "" } else { "\\" };
        match digits {
            _ if !is_simple => latex_word(name),
            "" => format!("{backslash}{stem}"),
            _ => format!("{backslash}{stem}_{{{digits}}}"),
        }
    };
    names.iter().map(spell).collected()
}

/// A name letter by letter. One that plain LaTeX cannot set is given by its code, as `u436`.
fn latex_word(name: &str) -> String {
    // LaTeX has these in text but not in formulas, and the exceptions not in its default font.
    let is_accented = |c: char| matches!(c, 'À'..='ž') && !"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c);
    if !name.is_ascii() && name.chars().all(|c| c.is_ascii() || is_accented(c)) {
        return format!("\\textit{{{}}}", name.replace('_', "\\_"));
    }
    let spell = |c: char| match greek_word(c) {
        Some(word) => format!("\\{word} "),
        None if is_accented(c) => format!("\\textit{{{c}}}"),
        None => transliterate(&c.to_string()).replace('_', "\\_"),
    };
    format!("\\mathit{{{}}}", name.chars().map(spell).collected::<String>().trim_end())
}

/// SymPy keeps every name. One that `sympify` might know is quoted: `Symbol('N')`.
fn sympy_name(name: &str, is_function: bool) -> String {
    let (stem, rest) = split_stem(name);
    let is_letter = matches!(stem.as_bytes(), [letter] if letter.is_ascii_alphabetic() && !b"CEINOQS".contains(letter));
    if is_letter && rest.bytes().all(|b| b.is_ascii_digit() || b == b'_') {
        return name.to_owned();
    }
    let quoted = name.replace('\\', "\\\\").replace('\'', "\\'");
    format!("{}('{quoted}')", if is_function { "Function" } else { "Symbol" })
}

/// Names that need no change are kept, and the others are marked until they are distinct.
fn program_names(names: &[&str], dialect: Dialect) -> Vec<String> {
    let is_kept = |name: &str| readable(name, dialect) == name && !may_be_reserved(name, dialect);
    let mut taken: HashSet<String> =
        names.iter().filter(|name| is_kept(name)).map(|&name| name.to_owned()).collected();
    let spell = |&name: &&str| {
        if is_kept(name) {
            name.to_owned()
        } else {
            marked(readable(name, dialect), dialect, &mut taken)
        }
    };
    names.iter().map(spell).collected()
}

fn readable(name: &str, dialect: Dialect) -> String {
    let plain = transliterate(name);
    if matches!(dialect, Dialect::Maple | Dialect::Singular) {
        plain
    } else {
        plain.replace('_', "")
    }
}

/// Adds marks to a name until it is neither reserved nor taken, and takes it.
fn marked(mut name: String, dialect: Dialect, taken: &mut HashSet<String>) -> String {
    while may_be_reserved(&name, dialect) || !taken.insert(name.clone()) {
        name.push(match dialect {
            Dialect::Mathematica => '$',
            Dialect::Macaulay2 => '\'',
            _ => '_',
        });
    }
    name
}

/// The names with an underscore that Singular knows before it loads a library.
const SINGULAR_COMPOUNDS: [&str; 4] = ["char_series", "create_ring", "nc_algebra", "ring_list"];

/// These programs define thousands of words, and more with each release, so any word is suspect.
/// None has a mark at the end of one.
fn may_be_reserved(name: &str, dialect: Dialect) -> bool {
    let (stem, rest) = split_stem(name);
    if name.contains(['_', '\'', '$']) {
        return dialect == Dialect::Singular && SINGULAR_COMPOUNDS.contains(&name);
    }
    let is_letter = stem.len() == 1
        || (is_greek_word(stem)
            && stem.starts_with(char::is_lowercase)
            && !matches!(stem, "pi" | "gamma" | "zeta" | "chi"));
    match dialect {
        Dialect::Mathematica => {
            name.starts_with(char::is_uppercase)
                && (stem.len() > 1 || (rest.is_empty() && "CDEIKNO".contains(stem)))
        }
        Dialect::Maple => !is_letter || matches!(name, "D" | "I" | "O"),
        // The ring is `R`, and its ideals are `I`, `I1`, `I2`, ….
        Dialect::Singular => !is_letter || name == "R" || stem == "I",
        // A session gives its outputs the names `o1`, `o2`, ….
        Dialect::Macaulay2 => {
            !is_letter || name == "R" || stem == "I" || (stem == "o" && !rest.is_empty())
        }
        Dialect::Text | Dialect::Latex | Dialect::Sympy => false,
    }
}
