//! Names and labels as mathematics writes them.

use std::borrow::Cow;

/// A name taken apart: `t1`, `t_1` and `t[1]` all have the stem `t` and the subscript `1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Symbol<'a> {
    pub stem: &'a str,
    pub subscript: Option<&'a str>,
}

/// A stretch of a label or a sentence, in which `G_1` has a subscript and `G^2` a superscript.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stretch<'a> {
    Plain(&'a str),
    Below(&'a str),
    Above(&'a str),
}

/// The Greek letters that LaTeX has a command for, under their names there.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
    ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Greek {
    pub letter: char,
    pub name: &'static str,
}

impl Greek {
    /// The letter that `text` is, or names.
    pub fn find(text: &str) -> Option<Self> {
        if text.len() < 2 {
            return None;
        }
        let entry = GREEK.split(' ').find(|entry| entry[..2] == *text || entry[2..] == *text)?;
        Some(Self { letter: entry.chars().next()?, name: &entry[2..] })
    }
}

impl<'a> Symbol<'a> {
    pub fn new(name: &'a str) -> Self {
        let indexed = || name.strip_suffix(']')?.split_once('[').filter(|(_, i)| !i.contains(']'));
        let underscored =
            || name.split_once('_').filter(|&(stem, i)| is_letter(stem) && is_index(i));
        let numbered = || {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            Some(name.split_at(stem.len())).filter(|_| stem.chars().all(char::is_alphabetic))
        };
        match indexed().or_else(underscored).or_else(numbered) {
            Some((stem, index)) if !stem.is_empty() && !index.is_empty() => {
                Self { stem, subscript: Some(index) }
            }
            _ => Self { stem: name, subscript: None },
        }
    }
}

/// Whether `text` is set as a single letter.
pub(super) fn is_letter(text: &str) -> bool {
    text.chars().count() == 1 || Greek::find(text).is_some()
}

fn is_index(text: &str) -> bool {
    let letters = text.trim_end_matches(|c: char| c.is_ascii_digit());
    !text.is_empty() && letters.len() <= 2 && letters.chars().all(char::is_alphabetic)
}

pub(super) fn stretches(text: &str) -> Vec<Stretch<'_>> {
    let (mut stretches, mut done) = (Vec::new(), 0);
    for (at, mark) in text.match_indices(['_', '^']) {
        let rest = &text[at + 1..];
        let index = &rest[..rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len())];
        if is_index(index) && text[..at].ends_with(|c: char| c.is_alphanumeric() || c == ')') {
            stretches.push(Stretch::Plain(&text[done..at]));
            stretches.push(if mark == "_" { Stretch::Below(index) } else { Stretch::Above(index) });
            done = at + 1 + index.len();
        }
    }
    stretches.push(Stretch::Plain(&text[done..]));
    stretches.retain(|stretch| *stretch != Stretch::Plain(""));
    stretches
}

/// The words of a label, and each character between them.
pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let word = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
        let token;
        (token, text) = text.split_at(word.max(text.chars().next()?.len_utf8()));
        Some(token)
    })
}

/// A name with its index in Unicode's small digits, if that is a number.
pub(super) fn unicode_name(name: &str) -> Cow<'_, str> {
    let digit = |c: char| SUBSCRIPTS.chars().nth(c.to_digit(10)? as usize);
    let Symbol { stem, subscript } = Symbol::new(name);
    match subscript.and_then(|index| index.chars().map(digit).collect::<Option<String>>()) {
        // `a1[2]` must not look like `a` with the index 12.
        Some(index) if !stem.ends_with(|c: char| c.is_ascii_digit()) => {
            [stem, &index].concat().into()
        }
        _ => name.into(),
    }
}

/// The text with Unicode's small characters, wherever it has them.
pub(super) fn unicode_scripts(text: &str) -> String {
    let small = |index: &str, mark: char, forms: &str| {
        let form = |c| forms.chars().nth("0123456789in".find(c)?);
        index.chars().map(form).collect::<Option<String>>().unwrap_or(format!("{mark}{index}"))
    };
    let written = |stretch| match stretch {
        Stretch::Plain(text) => text.to_owned(),
        Stretch::Below(index) => small(index, '_', SUBSCRIPTS),
        Stretch::Above(index) => small(index, '^', SUPERSCRIPTS),
    };
    stretches(text).into_iter().map(written).collect()
}

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ᵢₙ";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁱⁿ";

pub(super) fn superscript(n: u64) -> String {
    n.to_string()
        .bytes()
        .filter_map(|digit| SUPERSCRIPTS.chars().nth((digit - b'0').into()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_become_subscripts() {
        for name in ["t12", "t[12]", "t_12"] {
            assert_eq!(Symbol::new(name), Symbol { stem: "t", subscript: Some("12") });
        }
        for name in ["t", "my_name", "a[1][2]", "_1", "x1y2", "h_", "a[]"] {
            assert_eq!(Symbol::new(name), Symbol { stem: name, subscript: None });
        }
    }

    #[test]
    fn only_a_number_is_lowered_on_a_terminal() {
        let names = ["t12", "t[1]", "x_0", "t[1, 2]", "a1[2]", "a[i]", "plot3d"].map(unicode_name);
        assert_eq!(names, ["t₁₂", "t₁", "x₀", "t[1, 2]", "a1[2]", "a[i]", "plot3d"]);
    }

    #[test]
    fn sentences_get_small_characters() {
        assert_eq!(
            unicode_scripts("G_1^2 = p_i(t), Res_t, my_name _1"),
            "G₁² = pᵢ(t), Res_t, my_name _1"
        );
    }
}
