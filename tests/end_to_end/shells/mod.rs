//! Pressing Tab in real shells, on a pseudo-terminal.
#![cfg(unix)]

/// Runs each behaviour in each of the shells before it, as the test `behaviour::shell`.
macro_rules! behaviours {
    ($($shells:tt => $($behaviour:ident),+;)*) => {
        $($(behaviours!($behaviour $shells);)+)*
    };
    ($behaviour:ident [$($shell:ident),+]) => {
        mod $behaviour {$(
            #[test]
            fn $shell() {
                let shell = crate::shells::session::Shell::named(stringify!($shell));
                if support::programs::is_installed(shell.executable()) {
                    super::$behaviour(shell);
                }
            }
        )+}
    };
}

mod paths;
mod powershell;
mod readline;
mod received_values;
mod scripts;
mod session;
mod words;
