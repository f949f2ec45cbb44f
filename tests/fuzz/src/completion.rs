//! Any bytes as a shell's request. The first two pick its form, and NULs separate arguments.
#![no_main]

use support::invariants::completion::{SHELLS, check_line, check_quoted, check_request};
use support::invariants::screen::split_arguments;

/// Bash's `COMP_TYPE`: complete, list, menu, insert all.
const COMP_TYPES: [u8; 4] = [9, 63, 37, 42];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [form, piece_len, rest @ ..] = data else { return };
    // Without a separator, no path leads out of the working directory.
    let rest: Vec<u8> = rest.iter().copied().filter(|&byte| !is_separator(byte)).collect();
    let text = String::from_utf8_lossy(&rest);
    match usize::from(form % 8) {
        6 => _ = check_request(&split_arguments(&rest)),
        7 => check_quoted(&text.split('\0').map(String::from).collect::<Vec<_>>()),
        shell => {
            let line = format!("tool {}", text.replace('\0', " "));
            let start =
                line.floor_char_boundary(line.len().saturating_sub(usize::from(*piece_len)));
            check_line(SHELLS[shell], &line, &line[start..], COMP_TYPES[usize::from(form >> 6)]);
        }
    }
});

fn is_separator(byte: u8) -> bool {
    std::path::is_separator(char::from(byte))
}
