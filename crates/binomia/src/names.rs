//! What a name may be, which names look alike, and the order that they sort in.

use std::cmp::Ordering;

use binomia_algebra::compact::Collected;

use crate::limits;

/// The Greek letters that LaTeX has a command for.
#[rustfmt::skip]
const GREEK: [(&str, char); 39] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ϵ'),
    ("varepsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'ϑ'),
    ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("rho", 'ρ'), ("varrho", 'ϱ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'),
    ("phi", 'ϕ'), ("varphi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'),
    ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("ell", 'ℓ'),
];

pub(crate) fn is_greek_word(word: &str) -> bool {
    greek_letter(word).is_some()
}

pub(crate) fn greek_letter(word: &str) -> Option<char> {
    GREEK.iter().find(|&&(name, _)| name == word).map(|&(_, letter)| letter)
}

pub(crate) fn greek_word(letter: char) -> Option<&'static str> {
    GREEK
        .iter()
        .take_while(|_| !letter.is_ascii())
        .find(|&&(_, c)| c == letter)
        .map(|&(name, _)| name)
}

/// The plain character behind a full-width, italic or bold one, or behind a typographic operator.
pub(crate) fn fold(c: char) -> char {
    if c.is_ascii() {
        return c;
    }
    let code = c as u32;
    let plain = match c {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' => return '-',
        '·' | '⋅' | '×' | '∗' | '∙' | '\u{2062}' => return '*',
        '÷' | '∕' | '⁄' => return '/',
        'ˆ' => return '^',
        'µ' => return 'μ',
        'ℎ' => return 'h',
        'ⅈ' => return 'I',
        '\u{ff01}'..='\u{ff5e}' => code - 0xfee0,
        '\u{1d400}'..='\u{1d6a3}' => match (code - 0x1d400) % 52 {
            upper @ 0..26 => 'A' as u32 + upper,
            lower => 'a' as u32 + lower - 26,
        },
        '\u{1d6a8}'..='\u{1d7c9}' => match (code - 0x1d6a8) % 58 {
            lower @ 26..51 => 'α' as u32 + lower - 26,
            _ => code,
        },
        '\u{1d7ce}'..='\u{1d7ff}' => '0' as u32 + (code - 0x1d7ce) % 10,
        _ => code,
    };
    char::from_u32(plain).unwrap_or(c)
}

/// Whether a folded character may start a name. Raised letters count as alphabetic in Unicode.
pub(crate) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || (c.is_alphabetic()
            && !c.is_numeric()
            && !matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{36f}' | '\u{1d2c}'..='\u{1dbf}')
            && !matches!(c, '\u{2070}'..='\u{209f}' | 'ⱼ'))
}

/// Whether the parser reads `name` as that one name, once it is declared.
pub(crate) fn is_valid_name(name: &str) -> bool {
    name.starts_with(is_letter)
        && !name.ends_with('_')
        && name.chars().count() <= limits::NAME_LENGTH
        && name.chars().all(|c| fold(c) == c && (is_letter(c) || c.is_ascii_digit() || c == '_'))
}

/// A name with the differences removed that typesetting hides: `α_1` and `alpha1` agree.
pub(crate) fn typeset_key(name: &str) -> String {
    let mut key = String::with_capacity(name.len());
    let mut previous = ' ';
    let mut rest = name.chars().peekable();
    while let Some(c) = rest.next() {
        let lowers_digits =
            c == '_' && !previous.is_ascii_digit() && rest.peek().is_some_and(char::is_ascii_digit);
        match greek_word(c) {
            Some(word) => key.push_str(word),
            None if lowers_digits => {}
            None => key.push(c),
        }
        previous = c;
    }
    key
}

/// Dictionary order in which runs of digits compare as numbers: `y2` comes before `y10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    runs(a).cmp(runs(b)).then_with(|| a.cmp(b))
}

/// Runs of digits and of other characters, as keys. A longer number is a greater one.
fn runs(mut rest: &str) -> impl Iterator<Item = (usize, &str)> {
    std::iter::from_fn(move || {
        let digits = rest.chars().next()?.is_ascii_digit();
        let end = rest.find(|c: char| c.is_ascii_digit() != digits).unwrap_or(rest.len());
        let run;
        (run, rest) = rest.split_at(end);
        let number = run.trim_start_matches('0');
        Some(if digits { (number.len(), number) } else { (usize::MAX, run) })
    })
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lower = name.to_lowercase();
    let allowed = name.chars().count().saturating_add(1) / 3;
    known
        .into_iter()
        .filter(|other| other.len().abs_diff(name.len()) <= 2)
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= allowed.min(2))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, other)| other)
}

/// The first few names, for a message.
pub(crate) fn listing(names: &[impl AsRef<str>]) -> String {
    let shown: Vec<&str> = names.iter().take(8).map(AsRef::as_ref).collected();
    shown.join(", ") + if names.len() > shown.len() { ", ..." } else { "" }
}
