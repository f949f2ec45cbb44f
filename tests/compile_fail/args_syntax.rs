// Syntax errors in `args!`. They stop the compiler before it checks types, so they cannot share a
// file with the other cases.
fn main() {}

mod doc_comment_without_a_field {
    argloom::args! {
        struct Serve {
            quiet: bool = flag("--quiet"),
            /// Say more. // error: no rules expected
        }
    }
}

mod field_with_a_bare_dot {
    argloom::args! {
        struct Serve {
            host: Option<String> = option("--host"),
            verbose: bool = flag("-v")., // error: unexpected token
            quiet: bool = flag("--quiet"),
        }
    }
}

mod field_with_two_commas {
    argloom::args! {
        struct Serve {
            host: Option<String> = option("--host"),
            verbose: bool = flag("-v"),, // error: no rules expected `,`
            quiet: bool = flag("--quiet"),
        }
    }
}
