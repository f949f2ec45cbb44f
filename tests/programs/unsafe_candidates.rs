//! A program whose candidates, descriptions and name would do harm if a shell ran them.

use std::path::PathBuf;

use argloom::{Command, ValueHint, flag, option};

fn main() {
    let mut cli = Command::new(std::env::var("AWKWARD_NAME").unwrap_or("awkward".into()));
    cli.completion();
    cli.settings().normalize_tokens(|name| name.replace('_', "-"));
    let value = cli.add(option::<String>("--value").complete_with(|_| {
        let values = std::env::var("AWKWARD_VALUES").unwrap_or_default();
        let description = r"$(touch ran) `touch ran` (touch ran) %F a:b \n";
        values.split('\x1f').map(|value| (value.to_owned(), description)).collect::<Vec<_>>()
    }));
    cli.add(option::<String>("--level").choices(["Warning", "Info"]).ignore_case());
    let tags = cli.add(option::<String>("--tags").multiple().delimiter(',').choices([
        "red",
        "green",
        "light blue",
    ]));
    let files = cli.add(option::<PathBuf>("-f, --files").multiple().delimiter(','));
    cli.add(option::<String>("--broken").complete_with(|_| -> Vec<String> { panic!("no luck") }));
    cli.add(option::<String>("--tar").value_hint(ValueHint::files_matching("*.tar")));
    cli.add(option::<String>("--base").complete_with(|_| ["blank"]).value_hint(ValueHint::files()));
    cli.add(option::<String>("--in").value_hint(ValueHint::directories()));
    cli.add(option::<String>("--run").value_hint(ValueHint::commands()));
    cli.add(option::<String>("--as").value_hint(ValueHint::users()));
    cli.add(option::<String>("--on").value_hint(ValueHint::hosts()));
    cli.add(flag("--dry-run"));
    let mode = cli.add(option::<String>("--mode").equals_only().choices(["fast", "slow"]));
    let namespace = cli.add(option::<String>("-n").default("default"));
    let pod = cli.add(option::<String>("--pod").complete_with(move |request| {
        request.values().get(namespace).map(|namespace| format!("pod-{namespace}"))
    }));

    let args = cli.parse();
    let mut received =
        Vec::from_iter([value, mode, pod].into_iter().filter_map(|key| args[key].clone()));
    received.extend(args[tags].iter().cloned());
    received.extend(args[files].iter().map(|file| file.display().to_string()));
    println!("RECEIVED<{}>END", received.join("><"));
}
