//! Any bytes as keys. The first is the terminal's width, the second picks the first question, and
//! a NUL is a pause.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [columns, question, keys @ ..] = data {
        let bursts: Vec<&[u8]> = keys.split(|&byte| byte == 0).collect();
        support::invariants::keys::check(
            usize::from(*columns % 100),
            usize::from(*question),
            &bursts,
        );
    }
});
