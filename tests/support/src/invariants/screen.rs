//! Invariants of everything that a run prints.

use std::ffi::OsString;

use argloom::testing::Output;

/// Whether a terminal would act on `c` instead of showing it.
pub fn is_unsafe(c: char) -> bool {
    (c.is_control() && c != '\n') || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Checks a run with no prompts: success on stdout, or a usage error on stderr.
pub fn check_output(output: &Output, args: &[OsString]) {
    match output.exit_code() {
        0 => assert_eq!(output.stderr(), "", "{args:?}"),
        2 => {
            assert_eq!(output.stdout(), "", "{args:?}");
            // A command that requires a subcommand prints its help page for an empty command line.
            let is_help = args.is_empty() && output.stderr().contains("\nCommands:\n");
            let is_error = |line: &str| line.starts_with("error: ") || line.starts_with("Error: ");
            assert!(is_help || output.stderr().lines().any(is_error), "{args:?}: {output:?}");
        }
        _ => panic!("{args:?}: {output:?}"),
    }
    assert!(!output.stderr().contains(is_unsafe), "{args:?}: {output:?}");
}

/// An argument with these bytes. The conversion is lossy outside Unix.
pub fn to_os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

/// Splits `line` at NULs into at most 12 arguments, few enough to test the removal of each.
pub fn split_arguments(line: &[u8]) -> Vec<OsString> {
    line.split(|&byte| byte == 0).take(12).map(to_os_string).collect()
}
