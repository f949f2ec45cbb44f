//! Grapheme clusters: the unit of cursor movement, deletion and masking at a prompt.

use unicode_segmentation::{Graphemes, UnicodeSegmentation};

use crate::text::ansi;

pub(super) fn split_graphemes(text: &str) -> Graphemes<'_> {
    text.graphemes(true)
}

/// Whether `character` extends the preceding grapheme cluster.
pub(super) fn is_combining(character: char) -> bool {
    !character.is_ascii() && split_graphemes(&format!("a{character}")).count() == 1
}

/// The length of the suffix of `text` that Backspace deletes: the last grapheme cluster, or only
/// the last code point in a script whose vowel signs and tone marks are typed as separate keys.
pub(super) fn count_backspace_bytes(text: &str) -> usize {
    let grapheme = split_graphemes(text).next_back().unwrap_or_default();
    // The blocks from Hebrew to Myanmar, then the other Brahmic scripts.
    let has_separate_marks = grapheme.contains(|character| {
        matches!(character, '\u{590}'..='\u{109f}' | '\u{1700}'..='\u{1aaf}' | '\u{1b00}'..='\u{1c4f}')
            || matches!(character, '\u{a800}'..='\u{abff}' | '\u{11000}'..='\u{11fff}')
    });
    match grapheme.chars().next_back() {
        Some(last) if has_separate_marks => last.len_utf8(),
        _ => grapheme.len(),
    }
}

/// The length of the prefix of `old` that can stay on the screen when `old` becomes `new`. A mark
/// can be appended to its base character, but can only be erased together with it.
pub(super) fn count_unchanged_bytes(old: &str, new: &str) -> usize {
    if new.starts_with(old) {
        return old.len();
    }
    let pairs = split_graphemes(old).zip(split_graphemes(new));
    pairs.take_while(|(old, new)| old == new).map(|(old, _)| old.len()).sum()
}

/// The number of columns by which printing `text` advances the cursor.
pub(super) fn count_columns(text: &str) -> usize {
    ansi::display_width(text) + text.matches(is_uncounted_spacing_mark).count()
}

/// Whether `character` is a spacing mark with the `Grapheme_Extend` property, such as the Bengali
/// vowel sign AA. `unicode-width` gives these marks no width, but `wcwidth` gives them one column.
fn is_uncounted_spacing_mark(character: char) -> bool {
    const MARKS: [u32; 41] = [
        0x9be, 0x9d7, 0xb3e, 0xb57, 0xbbe, 0xbd7, 0xcc0, 0xcc2, 0xcc7, 0xcc8, 0xcca, 0xccb, 0xcd5,
        0xcd6, 0xd3e, 0xd57, 0xdcf, 0xddf, 0x1715, 0x1734, 0x1b35, 0x1b3b, 0x1b3d, 0x1b43, 0x1b44,
        0x1baa, 0x1bf2, 0x1bf3, 0xa953, 0xa9c0, 0x111c0, 0x11235, 0x1133e, 0x1134d, 0x11357,
        0x114b0, 0x114bd, 0x115af, 0x116b6, 0x11930, 0x1193d,
    ];
    !character.is_ascii() && MARKS.contains(&character.into())
}

#[cfg(test)]
mod tests {
    use super::{count_columns, count_unchanged_bytes};
    use crate::prompt::editor::buffer::Buffer;
    use crate::prompt::terminal::keys::Key;

    fn type_keys(text: &str, keys: &[Key]) -> String {
        let mut buffer = Buffer::default();
        text.chars().map(Key::Char).chain(keys.iter().copied()).for_each(|key| buffer.edit(key));
        buffer.text().to_owned()
    }

    #[test]
    fn backspace_deletes_one_mark_of_a_thai_or_indic_syllable() {
        for (text, expected) in
            [("ที่", "ที"), ("ที", "ท"), ("น้ำ", "น้"), ("கா", "க"), ("க்", "க"), ("ক্ষা", "ক্ষ")]
        {
            assert_eq!(type_keys(text, &[Key::Backspace]), expected, "{text}");
        }
    }

    #[test]
    fn backspace_deletes_a_whole_emoji_flag_or_accented_letter() {
        for grapheme in ["👩‍🚀", "👍🏽", "🇫🇷", "e\u{301}", "\u{1112}\u{1161}\u{11ab}"]
        {
            assert_eq!(type_keys(&format!("ท{grapheme}"), &[Key::Backspace]), "ท", "{grapheme}");
        }
        assert_eq!(type_keys("", &[Key::Backspace]), "");
    }

    #[test]
    fn cursor_moves_over_whole_syllables() {
        assert_eq!(type_keys("কিকা", &[Key::Left, Key::Left, Key::Right, Key::Char('x')]), "কিxকা");
        assert_eq!(type_keys("ที่นี่", &[Key::Home, Key::Delete]), "นี่");
    }

    #[test]
    fn spacing_vowel_signs_advance_the_cursor() {
        for (text, expected) in [("কা", 2), ("কি", 2), ("কু", 1), ("বাংলা", 5), ("கா", 2), ("ที่", 1)]
        {
            assert_eq!(count_columns(text), expected, "{text}");
        }
    }

    #[test]
    fn deleting_a_mark_redraws_its_base_character() {
        assert_eq!(count_unchanged_bytes("aที่", "aที"), 1);
        assert_eq!(count_unchanged_bytes("aที", "aที่"), "aที".len());
    }
}
