// Invalid uses of the builder.
fn main() {}

mod undeclared_name {
    use argloom::{Command, flag, mutually_exclusive};

    fn parse() {
        let mut cli = Command::new("report");
        let json = cli.add(flag("--json"));
        cli.constrain(mutually_exclusive(), (json, table)); // error: `table`
    }
}

mod wrong_value_type {
    use argloom::{Command, option};

    fn parse() {
        let mut cli = Command::new("serve");
        let port = cli.add(option::<u16>("--port").default(80));
        let _: bool = cli.parse()[port]; // error: mismatched types
    }
}
