//! Any text as help. The first two bytes pick the layout.
#![no_main]

use support::invariants::page::{self, Layout};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [width, settings, text @ ..] = data {
        let layout = Layout {
            width: usize::from(width % 200) + 1,
            indent: usize::from(settings & 7),
            col2_min_width: usize::from(settings >> 3 & 7) * 5,
            modern: settings >> 6 & 1 == 1,
            ruled: settings >> 7 == 1,
        };
        page::check(&String::from_utf8_lossy(text), layout);
    }
});
