//! The lists that name the builder's methods and functions are complete.

use std::fs;
use std::path::Path;

use super::rejected_keys::keys::{ARG, COMMAND, Table};

/// The public methods in `directory` that take and return a `type_name`, so that they can be keys.
fn list_chained_methods(directory: &Path, type_name: &str) -> Vec<String> {
    let mut methods = Vec::new();
    for path in fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            methods.extend(list_chained_methods(&path, type_name));
            continue;
        }
        let source = fs::read_to_string(&path).unwrap().replace('\r', "");
        let blocks = source.split("\nimpl").skip(1).filter_map(|rest| {
            let (header, body) = rest.split_once("\n}\n")?.0.split_once('\n')?;
            header.contains(&format!(" {type_name}")).then_some(body)
        });
        for method in blocks.flat_map(|body| body.split("    pub fn ").skip(1)) {
            let signature = method.split_once('{').unwrap().0;
            let outputs = ["-> Self", "-> &mut Self", "-> Param<", "-> Defaulted<"];
            if signature.contains("self") && outputs.iter().any(|it| signature.contains(it)) {
                methods.extend(signature.split(['(', '<']).next().map(str::to_owned));
            }
        }
    }
    methods
}

#[test]
fn each_builder_method_is_in_a_table_of_keys() {
    let source_directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let tables: [(&str, Table); 3] =
        [("Param<", ARG), ("Command {", COMMAND), ("Settings {", COMMAND)];
    for (type_name, table) in tables {
        let mut methods = list_chained_methods(&source_directory, type_name);
        assert!(!methods.is_empty(), "no method of `{type_name}` was found");
        methods.retain(|name| {
            table.mapping(name).is_none() && table.supported().all(|known| known != name)
        });
        assert_eq!(methods, [""; 0], "add these keys to src/derive_macros/keys.rs");
    }
}

/// The lower-case names that the `pub use` items of `source` export.
fn list_exported_functions(source: &str) -> Vec<&str> {
    let items = source.split("pub use ").skip(1).map(|rest| rest.split_once(';').unwrap().0);
    let names = items.filter_map(|item| Some(item.rsplit_once("::")?.1));
    let names = names.flat_map(|names| names.split(['{', '}', ',']).map(str::trim));
    names.filter(|name| name.starts_with(char::is_lowercase) && !name.contains(' ')).collect()
}

#[test]
fn each_function_of_the_crate_root_is_in_scope_in_the_args_macro() {
    let in_scope = list_exported_functions(include_str!("../../../src/builder/macros/support.rs"));
    let mut functions = list_exported_functions(include_str!("../../../src/lib.rs"));
    assert!(functions.contains(&"option"));
    functions.retain(|name| *name != "outline" && !in_scope.contains(name));
    assert_eq!(functions, [""; 0], "add these to `functions` in src/builder/macros/support.rs");
}
