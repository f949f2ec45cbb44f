//! Config files, response files and JSON. A case writes its file to the working directory.

use std::hint::black_box;

use argloom::testing::Runner;
use argloom::{Command, TomlFile, option};
use outcome::{Case, list_names};

use crate::commands::*;

pub const CASES: &[Case] = &[
    ("config: keys", |count| {
        read_config(create_options(count), format_keys(count))
    }),
    ("config: unknown keys", |count| {
        read_config(create_options(1), format_keys(count))
    }),
    ("config: profiles", |count| {
        let mut cli = create_options(1);
        cli.add(
            option::<String>("--profile")
                .config_profile("profiles")
                .default("name-000001"),
        );
        let tables = list_names(count).map(|name| format!("[profiles.{name}]\nname-000000 = 1\n"));
        read_config(cli, tables.collect());
    }),
    ("config: schema", |count| {
        drop(black_box(create_options(count).toml_schema().unwrap()))
    }),
    ("config: template", |count| {
        drop(black_box(create_options(count).toml_template().unwrap()))
    }),
    ("response file: options", |count| {
        let lines = list_names(count).map(|name| format!("--{name}=1\n"));
        std::fs::write("scaling.args", lines.collect::<String>()).unwrap();
        let mut cli = create_options(count);
        cli.settings().response_files(true);
        assert_exit_code(Runner::new().args(["@scaling.args"]), cli, 0);
    }),
    ("JSON help: subcommands", |count| {
        drop(black_box(create_subcommands(count).json_help().unwrap()))
    }),
    ("JSON Schema: constraints", |count| {
        drop(black_box(
            create_conflicts(count).json_schema([""; 0]).unwrap(),
        ))
    }),
    ("JSON input: options", |count| {
        let entries: Vec<String> = list_names(count)
            .map(|name| format!(r#""{name}":1"#))
            .collect();
        let mut cli = create_options(count);
        cli.json_interface();
        let runner = Runner::new()
            .args(["--json-input", "-"])
            .stdin(format!("{{{}}}", entries.join(",")));
        assert_exit_code(runner, cli, 0);
    }),
];

fn format_keys(count: usize) -> String {
    list_names(count)
        .map(|name| format!("{name} = 1\n"))
        .collect()
}

fn read_config(mut cli: Command, text: String) {
    let path = std::path::absolute("scaling.toml").unwrap();
    std::fs::write(&path, text).unwrap();
    cli.toml_file(TomlFile::at(path));
    assert_exit_code(Runner::new(), cli, 0);
}
