//! Characters beyond ASCII, from the fonts of the smallest installation of pdfLaTeX.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

use super::latex_prose;
use crate::render::symbol::Greek;

// Each entry of a table is a character, followed by its LaTeX.
const TEXT: &str = r"ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i ȷ\j ¡\textexclamdown
    ¿\textquestiondown –\textrm{--} —\textrm{---} ‐- ‘` ’' ‚, “\textrm{``} ”\textrm{''} „,\kern-.1em,
    £\textit{\char36} ⁄/ ─- ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX";
const MATHEMATICS: &str = r"οo ς\varsigma ϑ\vartheta ϕ\phi ϖ\varpi ϱ\varrho ϵ\epsilon ℓ\ell
    ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} ℙ\mathbb{P} 𝔸\mathbb{A} 𝔽\mathbb{F}
    𝕂\mathbb{K} −- ±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot ∘\circ •\bullet ●\bullet °{}^\circ
    ′{}^\prime √\surd ∞\infty ∂\partial ∇\nabla ∑\sum ∏\prod ∫\int ≠\neq ≤\leq ≥\geq ≈\approx
    ≡\equiv ≅\cong ∼\sim ∈\in ∉\notin ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∪\cup ∩\cap
    ∅\emptyset ∖\setminus ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee ⊕\oplus ⊗\otimes ⊥\perp ∥\parallel
    ∣\mid │\vert →\to ←\gets ↔\leftrightarrow ↦\mapsto ⇢\dashrightarrow ⇒\Rightarrow ⇐\Leftarrow
    ⇔\Leftrightarrow ⟨\langle ⟩\rangle …\ldots ⋯\cdots §\mathsection ¶\mathparagraph †\dagger
    □\square ∎\blacksquare ✓\checkmark";
const ACCENTS: &str = "\u{300}\\` \u{301}\\' \u{302}\\^ \u{303}\\~ \u{304}\\= \u{306}\\u \u{307}\\. \
    \u{308}\\\" \u{30a}\\r \u{30b}\\H \u{30c}\\v \u{323}\\d \u{326}\\c \u{327}\\c \u{328}\\c \u{331}\\b";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₘₙ";
/// The characters of the font `wncyr10`, each in its slot.
const CYRILLIC: &str = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя............................«.»..\
    АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ.абцдефгхијклмнопчрстувщшыз..№ьъ";

/// The lines of a preamble that give a meaning to every character of `body`.
pub fn declarations(body: &str) -> String {
    let declaration = |c: char| {
        let code = format!("{:04X}", u32::from(c));
        let glyph = glyph(c).unwrap_or_else(|| format!(r"\missing{{{code}}}"));
        format!("\\DeclareUnicodeCharacter{{{code}}}{{{glyph}}}\n")
    };
    let used: BTreeSet<char> = body.chars().filter(|c| !c.is_ascii()).collect();
    used.into_iter().map(declaration).collect()
}

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(c))
}

fn glyph(c: char) -> Option<String> {
    let math = |formula: &str| Some(format!(r"\ensuremath{{{{{formula}}}}}"));
    let plain: String = c.nfkd().collect();
    match () {
        () if c.is_ascii() => Some(latex_prose(&plain)),
        () if let Some(text) = look_up(TEXT, c) => Some(format!("{{{text}}}")),
        () if let Some(formula) = look_up(MATHEMATICS, c) => math(formula),
        () if let Some(greek) = Greek::find(&c.to_string()) => math(&format!(r"\{}", greek.name)),
        () if let Some(slot) = CYRILLIC.chars().position(|own| own == c) => {
            Some(format!(r"\cyrillic{{{slot}}}"))
        }
        () if SUPERSCRIPTS.contains(c) => math(&format!("{{}}^{{{}}}", plain.replace('−', "-"))),
        () if SUBSCRIPTS.contains(c) => math(&format!("{{}}_{{{}}}", plain.replace('−', "-"))),
        () if c.is_whitespace() => Some(r"\ ".into()),
        () if let Some(accent) = look_up(ACCENTS, c) => Some(format!("{accent}{{}}")),
        // Joiners and selectors of variants are not seen anywhere.
        () if c.width() == Some(0) && !c.is_alphabetic() => Some(String::new()),
        () if plain.chars().eq([c]) => None,
        () => decomposed(&plain),
    }
}

/// A letter with its accents, or the characters that a ligature or a variant stands for.
fn decomposed(parts: &str) -> Option<String> {
    let mut chars = parts.chars();
    let base = chars.next()?;
    let Some(accents) = chars.map(|c| look_up(ACCENTS, c)).collect::<Option<Vec<_>>>() else {
        let is_shown = |c: char| c.width() != Some(0);
        let glyphs: Option<String> =
            parts.chars().map(|c| glyph(c).filter(|_| is_shown(c))).collect();
        // A word is cut by its characters, and this one is as wide as several.
        return Some(glyphs? + if parts.chars().count() > 2 { r"\cut{100}" } else { "" });
    };
    let letter = glyph(base)?;
    Some(match accents[..] {
        [] => letter,
        [accent] if base.is_ascii_alphabetic() => format!("{accent}{{{letter}}}"),
        // TeX's own accents take one letter of the present font, and do not pile up.
        _ => accents
            .iter()
            .fold(letter, |letter, accent| format!(r"\accented{{{accent}{{}}}}{{{letter}}}")),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_are_built_from_their_parts() {
        let glyphs = ['é', 'ж', 'ъ', 'µ', '＄', 'ﬁ', '\u{200d}'].map(|c| glyph(c).unwrap());
        let expected =
            [r"\'{e}", r"\cyrillic{25}", r"\cyrillic{127}", r"\ensuremath{{\mu}}", r"\$", "fi", ""];
        assert_eq!(glyphs, expected);
        assert_eq!(declarations("a中中"), "\\DeclareUnicodeCharacter{4E2D}{\\missing{4E2D}}\n");
    }
}
