// Keys that are neither in a table nor methods. Each error names the key, and a near one if there is one.
use argloom::derive::*;
fn main() {}

mod command_key_that_is_an_iterator_method {
    use super::*;
    #[derive(Parser)]
    #[command(zip)] // error: there is no attribute key `zip` in `#[command]`
    struct Cli {}
}

mod command_key_with_two_edits {
    use super::*;
    #[derive(Parser)]
    #[command(subcomand_optionl = true)] // error: no attribute key `subcomand_optionl`; write `subcommand_optional`
    struct Cli {}
}

mod command_key_on_a_variant {
    use super::*;
    #[derive(Subcommand)]
    enum Action {
        #[command(visble_alliases = ["r"])] // error: write `visible_aliases`
        Run,
        #[command(frobnicate(1, |a, b| a + b))] // error: there is no attribute key `frobnicate`
        Stop {},
    }
}

mod field_key_on_a_command {
    use super::*;
    #[derive(Parser)]
    #[command(value_name = "FILE")] // error: `value_name` is for a field
    struct Cli {}
}

mod command_key_on_a_field {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(long, after_help = "Bye.")] // error: write `#[command(after_help)]` there
        name: String,
    }
}

mod arg_key_that_lacks_a_word {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(long, on_decline, env)] // error: no attribute key `on_decline`; write `abort_on_decline`
        yes: bool,
    }
}

mod arg_key_that_refers_to_a_field {
    use super::*;
    #[derive(Parser)]
    struct Cli {
        #[arg(long)]
        user: String,
        #[arg(long, promt_form(user, |user| user.to_uppercase()))] // error: write `prompt_from`
        name: String,
    }
}

mod group_key {
    use super::*;
    #[derive(Args)]
    #[group(mulltipl = true)] // error: no attribute key `mulltipl`; write `multiple`
    #[group(frobnicate)] // error: no attribute key `frobnicate` here; write one of
    struct Part {}
}

mod value_key {
    use super::*;
    #[derive(Clone, ValueEnum)]
    enum Level {
        #[value(visible_alias = "l")] // error: no attribute key `visible_alias`; write `alias`
        Low,
        #[value(frobnicate)] // error: no attribute key `frobnicate` here; write one of
        High,
    }
}

mod validator_of_another_type {
    use super::*;
    fn check(_: &str) -> Result<(), String> {
        Ok(())
    }
    #[derive(Parser)]
    struct Cli {
        #[arg(long, validate = check)] // error: mismatched types
        port: u16,
    }
}

mod keyword {
    use super::*;
    #[derive(Parser)]
    #[command(crate = "cli")] // error: no attribute key `crate`: it is a keyword
    struct Cli {}
}
