//! A small program, which with the feature `everything` also uses each part that is linked on demand.

use argloom::{Command, argument, flag, option};

fn main() {
    let mut cli = Command::new("small");
    cli.help("Do very little.").version("1.0");
    let name = cli.add(argument::<String>("NAME").required());
    let count = cli.add(option::<u8>("-n, --count").env("COUNT").default(1));
    let quiet = cli.add(flag("-q, --quiet"));

    #[cfg(feature = "everything")]
    use_everything(&mut cli);

    let args = cli.parse();
    println!("{} {} {}", args[name], args[count], args[quiet]);
}

#[cfg(feature = "everything")]
fn use_everything(cli: &mut Command) {
    use argloom::{DefaultMap, HelpStyle, ManSettings, mutually_exclusive};

    cli.settings().help_style(HelpStyle::cloup()).default_map(DefaultMap::new());
    cli.settings().record_origins(true).normalize_choices(true);
    cli.settings().match_prefixes(true).response_files(true);
    cli.help_template("{usage}").json_interface();
    cli.add(flag("--list").alone());
    let mode = cli.group("Modes").add(option::<String>("--mode").choices(["fast", "slow"]));
    let user = cli.add(option::<String>("--user").prompt("User").choices_from(mode, |_| ["me"]));
    cli.config_from(user, |_| Ok(DefaultMap::new()));
    cli.constrain(mutually_exclusive(), (user, mode)).completion().show_replay();
    cli.chain(|cli| cli.add(argloom::subcommand("step")));

    println!("{:?}", Command::new("small").man_pages(ManSettings::new("2026-01-15")));
    println!("{:?}", Command::new("small").markdown());
    println!("{:?}", Command::new("small").outline());
    println!("{:?}", Command::new("small").verify());
}
