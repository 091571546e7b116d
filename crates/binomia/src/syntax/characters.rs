//! The Unicode that mathematics picks up on its way through editors, PDFs and web pages.

pub(super) use crate::diagnostic::is_line_end;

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
    GREEK.iter().any(|&(name, _)| name == word)
}

pub(crate) fn greek_word(letter: char) -> Option<&'static str> {
    GREEK
        .iter()
        .take_while(|_| !letter.is_ascii())
        .find(|&&(_, c)| c == letter)
        .map(|&(name, _)| name)
}

/// The plain character behind a full-width, italic or bold one, or behind a typographic operator.
pub(super) fn fold(c: char) -> char {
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

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    from.chars().zip(to.chars()).find(|&(source, _)| source == c).map(|(_, plain)| plain)
}

pub(super) fn superscript(c: char) -> Option<char> {
    translate(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣⁿᵏᵐᵗⁱ", "0123456789+-()xnkmti")
}

pub(super) fn subscript(c: char) -> Option<char> {
    translate(c, "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₓₙₖₘₜᵢⱼ", "0123456789+-()xnkmtij")
}

/// Whether a folded character may start a name. Raised letters count as alphabetic in Unicode.
pub(super) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || (c.is_alphabetic()
            && !c.is_numeric()
            && !matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{36f}' | '\u{1d2c}'..='\u{1dbf}')
            && !matches!(c, '\u{2070}'..='\u{209f}' | 'ⱼ'))
}

/// Spaces of every width, stray byte-order and direction marks, and DOS's end of file.
pub(super) fn is_blank(c: char) -> bool {
    !is_line_end(c)
        && (c.is_whitespace()
            || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}'))
}
