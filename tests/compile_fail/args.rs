// Invalid uses of `args!`.
fn main() {}

mod alternative_without_a_parameter {
    argloom::args! {
        enum Auth: alternatives {
            Anonymous = flag("--anonymous"),
            Token(String), // error: `Name(Type) = option(..)`
        }
    }
}

mod choice_with_a_bad_alias {
    argloom::args! {
        enum Kind: choices {
            Folder = "folder",
            File = "file" / "f", // error: write this choice as `Name = "value",`
            Link = "link",
        }
    }
}

mod choice_without_a_value {
    argloom::args! {
        enum Kind: choices {
            File = "file" | "f",
            Folder, // error: write this choice as `Name = "value",`
            Link = "link",
        }
    }
}

mod choices_with_a_block {
    argloom::args! {
        enum Kind: choices { // error: an enum of choices cannot have
            File = "file",
        } => |cli| {
            cli.version("1.0");
        }
    }
}

mod enum_of_an_unknown_kind {
    argloom::args! {
        enum Action: commands { // error: say what this enum's variants are
            Run = subcommand("run"),
        }
    }
}

mod enum_without_a_kind {
    argloom::args! {
        enum Format { // error: say what this enum's variants are
            Json = "json",
        }
    }
}

mod enum_without_variants {
    argloom::args! {
        enum Action: subcommands {} // error: this enum needs a variant
    }
}

mod field_does_not_fit {
    argloom::args! {
        struct Serve {
            port: u16 = option("--port"), // error: a field of type `u16` does not fit
        }
    }
}

mod field_with_a_parameter_and_a_value {
    argloom::args! {
        struct Serve {
            host: Option<String> = option("--host"),
            verbose: bool = flag("-v") => true, // error: this field needs one `= parameter`
            quiet: bool = flag("--quiet"),
        }
    }
}

mod field_with_a_semicolon {
    argloom::args! {
        struct Serve {
            host: Option<String> = option("--host"),
            verbose: bool = flag("-v"); // error: write this field as `name: Type = parameter,`
            quiet: bool = flag("--quiet"),
        }
    }
}

mod field_with_nothing_after_equals {
    argloom::args! {
        struct Serve {
            host: Option<String> = option("--host"),
            verbose: bool = , // error: write this field as `name: Type = parameter,`
            quiet: bool = flag("--quiet"),
        }
    }
}

mod field_without_a_comma {
    argloom::args! {
        struct Serve {
            host: Option<String> = option("--host"),
            verbose: bool = flag("-v") // error: write this field as `name: Type = parameter,`
            /// Say less.
            quiet: bool = flag("--quiet"),
        }
    }
}

mod field_without_a_parameter {
    argloom::args! {
        struct Serve {
            host: Option<String> = option("--host"),
            verbose: bool, // error: this field needs one `= parameter`
            quiet: bool = flag("--quiet"),
        }
    }
}

mod field_without_a_type {
    argloom::args! {
        struct Serve {
            host: Option<String> = option("--host"),
            verbose = flag("-v"), // error: write this field as `name: Type = parameter,`
            quiet: bool = flag("--quiet"),
        }
    }
}

mod flattened_struct_as_a_variant {
    argloom::args! {
        struct Pause {
            now: bool = flag("--now"),
        }

        enum Action: subcommands {
            Pause(Pause) = flatten(), // error: does not declare a subcommand that holds a `Pause`
        }
    }
}

mod item_of_another_kind {
    argloom::args! {
        union Both { // error: write `struct Name` or `enum Name: kind`
            port: u16 = option("--port").default(80),
        }
    }
}

mod misspelled_field_in_rule {
    argloom::args! {
        struct Report {
            json: bool = flag("--json"),
            table: bool = flag("--table"),
        } => |cli| {
            cli.constrain(mutually_exclusive(), (json, tabel)); // error: `tabel`
        }
    }
}

mod misspelled_inner_field {
    argloom::args! {
        struct Tls {
            cert: String = option("--cert").required(),
        }

        struct Serve {
            tls: Option<Tls> = group("TLS"),
            port: u16 = option("--port").default_if(is_set(tls.cret), 443).default(80), // error: `cret`
        }
    }
}

mod variant_field_without_a_parameter {
    argloom::args! {
        enum Action: subcommands {
            Start = subcommand("start"),
            Pause {
                seconds: u32, // error: this field needs one `= parameter`
            } = subcommand("pause"),
            Stop = subcommand("stop"),
        }
    }
}

mod variant_field_without_a_type {
    argloom::args! {
        enum Action: subcommands {
            Start = subcommand("start"),
            Pause {
                seconds = option("--seconds"), // error: write this field as `name: Type = parameter,`
            } = subcommand("pause"),
            Stop = subcommand("stop"),
        }
    }
}

mod variant_without_a_comma {
    argloom::args! {
        enum Action: subcommands {
            Start = subcommand("start"),
            Pause = subcommand("pause") // error: this variant does not end as it should
            /// Stop for good.
            Stop = subcommand("stop"),
        }
    }
}

mod variant_without_a_subcommand {
    argloom::args! {
        enum Action: subcommands {
            Start = subcommand("start"),
            Pause, // error: this variant needs `= subcommand("name")`
            Stop = subcommand("stop"),
        }
    }
}
