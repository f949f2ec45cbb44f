//! What a parse or a verification found, as JSON.

use argloom::{Command, Context, FaultKind, Source};
use serde_json::{Map, Value, json};

use crate::command::Declared;

pub fn format_values(args: &Context, declared: &Declared) -> Value {
    let (mut values, mut sources) = (Map::new(), Map::new());
    let path: Vec<&str> = args.subcommand_path().collect();
    let declared = declared.borrow();
    let invoked = declared.iter().filter(|scope| path.starts_with(&scope.path));
    for param in invoked.flat_map(|scope| &scope.params) {
        let (value, source) = param.handle.read(args);
        let source = match source {
            Source::CommandLine => "command_line",
            Source::Implied => "implied",
            Source::Env => "env",
            Source::Config => "config",
            Source::Prompt => "prompt",
            _ => "default",
        };
        values.insert(param.id.into(), value);
        sources.insert(param.id.into(), source.into());
    }
    let extra: Vec<_> = args.extra_args().iter().map(|arg| arg.to_string_lossy()).collect();
    let external = args.external_command().map_or_else(Vec::new, |command| {
        let words = std::iter::once(command.name()).chain(command.args().iter().map(AsRef::as_ref));
        words.map(|arg| arg.to_string_lossy().into_owned()).collect()
    });
    json!({ "path": path, "values": values, "sources": sources, "extra": extra, "external": external })
}

pub fn format_verification(cli: Command, declared: &Declared) -> Value {
    let report = cli.verify();
    let of_kind = |kind| report.findings().iter().filter(move |finding| finding.kind() == kind);
    let unusable_labels: Vec<&str> =
        of_kind(FaultKind::Unusable).flat_map(|finding| finding.params()).collect();
    let declared = declared.borrow();
    let unusable = declared
        .iter()
        .flat_map(|scope| &scope.params)
        .filter(|param| unusable_labels.iter().any(|label| param.has_label(label)));
    let unusable: Vec<&str> = unusable.map(|param| param.id).collect();
    json!({ "satisfiable": of_kind(FaultKind::Contradiction).count() == 0, "unusable": unusable })
}
