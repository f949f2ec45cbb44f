use super::{Decoder, EscapePolicy};
use crate::prompt::terminal::keys::Key::{self, *};

/// Decodes `chunks` with `tick_count` ticks after each. `Other` is filtered out.
fn decode(chunks: &[&[u8]], tick_count: usize, policy: EscapePolicy) -> Vec<Key> {
    let mut decoder = Decoder::default();
    for chunk in chunks {
        chunk.iter().for_each(|&byte| decoder.feed(byte, policy));
        (0..tick_count).for_each(|_| decoder.tick());
    }
    decoder.expire_timeouts();
    std::iter::from_fn(|| decoder.next_key()).filter(|&key| key != Other).collect()
}

fn decode_at_once(bytes: &[u8]) -> Vec<Key> {
    decode(&[bytes], 0, EscapePolicy::Normal)
}

/// Each key with its encodings, where `^` stands for Esc and `%` for a caret.
const ENCODINGS: &[(Option<Key>, &[&str])] = &[
    (Some(Home), &["^[H", "^OH", "^[1~", "^[7~", "^[1;9H", "^[7$", "^[7%", "^[7@"]),
    (Some(End), &["^[F", "^OF", "^[4~", "^[8~", "^[1;5F", "^[8$"]),
    (Some(Left), &["^[D", "^OD", "^[1;2D", "^[d"]),
    (Some(WordLeft), &["^[1;5D", "^[1;3D", "^[1;10D", "^^[D", "^^OD", "^Od", "^O5D", "^b"]),
    (Some(WordRight), &["^[1;5C", "^^[C", "^Oc", "^f"]),
    (Some(Up), &["^[A", "^OA", "^^[A", "^[a", "^Oa"]),
    (Some(PageDown), &["^[6~", "^^[6~", "^[6$"]),
    (Some(Delete), &["^[3~", "^[3;5~", "^[3$", "^[3%"]),
    (Some(BackTab), &["^[Z", "^\t"]),
    (Some(Enter), &["^OM", "^O2M"]),
    (Some(Char('7')), &["^Ow"]),
    (Some(Char('-')), &["^Om"]),
    (Some(Char('日')), &["日"]),
    // Function keys, and Alt with others.
    (None, &["^[15;2~", "^[[A", "^OP", "^[11~", "^[23$", "^[G", "^[2~", "^x", "^é", "^]", "^P"]),
    // Reports: cursor position, device attributes, modes, focus and mouse clicks.
    (None, &["^[12;1R", "^[?1;2c", "^[>41;379;0c", "^[?2004;1$y", "^[I", "^[O", "^[<0;9;9M"]),
    (None, &["^[M !!", "^[?64;1;2;6;9;15;16;17;18;21;22;28;29;52c", "^[201~"]),
    (None, &["^]11;rgb:0000/0000/0000\x07", "^]10;?^\\", "^P>|XTerm(379)^\\", "^_Gi=1;OK^\\"]),
];

#[test]
fn every_encoding_decodes_at_once_and_byte_by_byte() {
    for &(key, encodings) in ENCODINGS {
        let expected: Vec<Key> = key.into_iter().chain([Char('s')]).collect();
        for encoding in encodings {
            let bytes = (encoding.replace('^', "\x1b").replace('%', "^") + "s").into_bytes();
            assert_eq!(decode_at_once(&bytes), expected, "{encoding}");
            let chunks: Vec<&[u8]> = bytes.chunks(1).collect();
            assert_eq!(decode(&chunks, 11, EscapePolicy::Secret), expected, "{encoding}");
        }
    }
}

#[test]
fn escape_is_a_key_after_a_timeout_or_before_a_typed_key() {
    assert_eq!(decode_at_once(b"\x1b\x1b\x1b"), [Escape; 3]);
    assert_eq!(decode_at_once(b"\x1b\r"), [Escape, Enter]);
    assert_eq!(decode(&[b"\x1b", b"b"], 1, EscapePolicy::Normal), [Escape, Char('b')]);
    assert_eq!(decode(&[b"\x1b", b"[D"], 4, EscapePolicy::Normal), [Left]);
    assert_eq!(decode(&[b"\x1b", b"["], 5, EscapePolicy::Normal), [Escape, Char('[')]);
}

#[test]
fn escape_at_a_secret_is_cancelled_by_a_delayed_sequence() {
    let decode_delayed = |chunks: &[&[u8]]| decode(chunks, 100, EscapePolicy::Secret);
    assert_eq!(decode_delayed(&[b"\x1b", b"[D"]), [Escape, CancelEscape, Left]);
    assert_eq!(
        decode_delayed(&[b"\x1b", b"\x1b", b"[D"]),
        [Escape, Escape, CancelEscape, CancelEscape, WordLeft]
    );
    assert_eq!(decode_delayed(&[b"\x1b", b"\x1b[B"]), [Escape, Down]);
    assert_eq!(decode_delayed(&[b"\x1b\x01"]), []);
}

#[test]
fn invalid_sequence_does_not_consume_the_next_key() {
    assert_eq!(decode_at_once(b"\xe4s\xe4\r"), [Undecodable, Char('s'), Undecodable, Enter]);
    assert_eq!(decode_at_once(b"\x1b[1\r\x1b]0;title\r"), [Enter, Enter]);
}

#[test]
fn paste_drops_trailing_newlines_at_any_split() {
    let bytes = "\x1b[200~é\t\r\n\x04\r\x1b[20\x1b\r\r\x1b[201~\r".as_bytes();
    let expected: Vec<Key> = "é\t\n\x04\n\x1b[20\x1b".chars().map(Pasted).chain([Enter]).collect();
    for index in 2..bytes.len() {
        assert_eq!(
            decode(&[&bytes[..index], &bytes[index..]], 100, EscapePolicy::Normal),
            expected,
            "{index}"
        );
    }
}

#[test]
fn ctrl_c_leaves_a_stalled_paste() {
    let keys = decode(&[b"\x1b[200~\x03", b"\x03\r"], 100, EscapePolicy::Normal);
    assert_eq!(keys, [Pasted('\x03'), Interrupt, Enter]);
}
