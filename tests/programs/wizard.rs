//! Questions of each kind, for tests on a terminal. The subcommand picks which are asked.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::ExitCode;

use argloom::*;

fn main() -> ExitCode {
    let mut cli = Command::new("wizard");
    cli.settings().theme(Theme::dark());
    let mut one = |name, param: Param<String>| {
        cli.add(subcommand(name).define(|cmd| print(cmd, param)));
    };
    let name = || option::<String>("--name").prompt("Name");
    one("text", name());
    one("secret", name().secret());
    one("twice", name().secret().confirm());
    one("masked", name().mask('*'));
    one("long", name().editor());
    one(
        "cloud",
        name().choices([
            Choice::new("ec2").label("Amazon").help("Elastic compute."),
            Choice::new("gce").label("Google").help("Compute engine."),
        ]),
    );
    one("many", name().choices((1..=30).map(|n| format!("item{n}"))));
    one("completed", name().complete_with(|_| [("web", "Storefront"), ("worker", "Job queue")]));
    one("panics", name().validate(|_| -> Result<(), String> { panic!("no luck") }));
    one("exits", name().validate(|_| -> Result<(), String> { std::process::exit(7) }));
    one(
        "slow",
        name().validate(|_| -> Result<(), String> {
            loop {
                std::thread::park()
            }
        }),
    );
    cli.add(subcommand("list").define(move |cmd| {
        print(cmd, name().choices(["cdn", "mail", "queue"]).multiple().default(["mail"]));
    }));
    cli.add(
        subcommand("path").define(|cmd| print(cmd, option::<PathBuf>("--file").prompt("File"))),
    );
    cli.add(subcommand("tags").define(move |cmd| print(cmd, name().multiple())));
    cli.add(subcommand("labels").define(move |cmd| {
        print(cmd, name().entries::<BTreeMap<String, u8>>());
    }));
    cli.add(subcommand("port").define(move |cmd| {
        let local = cmd.add(flag("--local"));
        print(cmd, option::<u16>("--port").prompt("Port").default_if(!is_set(local), 80));
        cmd.add(question::<String>("Note"));
    }));
    cli.add(subcommand("wipe").define(move |cmd| {
        print(cmd, name());
        cmd.add(question::<String>("Note"));
        cmd.add(confirmation("Delete everything"));
    }));
    cli.add(subcommand("signin").define(|cmd| {
        let user = cmd.add(question::<String>("User").required());
        let password = cmd.add(question::<String>("Password").secret().required());
        cmd.add(question::<String>("Note"));
        cmd.handler(move |args| {
            println!("{} {}", args[user], args[password] == "hunter2");
            Ok(())
        });
    }));
    cli.add(subcommand("tall").define(|cmd| {
        (1..=8).for_each(|n| _ = cmd.add(question::<String>(format!("Q{n}"))));
        cmd.add(confirmation("one\ntwo\nthree\nfour\nfive\nSure"));
    }));
    cli.add(subcommand("load").define(|cmd| {
        cmd.settings().prompt_mode(PromptMode::Tty);
        let password =
            cmd.add(option::<String>("--password").prompt("Password").secret().required());
        cmd.handler(move |args| {
            let rows = std::io::read_to_string(args.stdin())?;
            println!("{rows:?} {}", args[password] == "hunter2");
            Ok(())
        });
    }));
    for (command_name, param) in [("always", name().secret()), ("always-text", name())] {
        cli.add(subcommand(command_name).define(|cmd| {
            cmd.settings().prompt_mode(PromptMode::Always);
            print(cmd, param);
        }));
    }
    cli.add(subcommand("fails").define(move |cmd| {
        let name = cmd.add(name().required());
        let home = option::<String>("--home").default_if(equals(name, "root"), "/root");
        cmd.add(home.default_with(|| Err("there is no home".into())));
    }));
    cli.add(subcommand("trip").define(|cmd| {
        let land =
            cmd.add(option::<String>("--land").choices(["fr", "de"]).prompt("Land").required());
        let city = option::<String>("--city").prompt("City").choices_from(land, |land| {
            if land == "fr" { ["paris", "lyon"] } else { ["bonn", "kiel"] }
        });
        cmd.add(city.required());
        let by =
            option::<String>("--by").choices(["boat", "train", "plane"]).prompt("By").required();
        let by = cmd.add(by);
        cmd.constrain(when(equals(land, "de") & equals(by, "plane")).then(accept_none()), by);
    }));
    cli.add(subcommand("piped").define(|cmd| {
        cmd.settings().prompt_mode(PromptMode::Always);
        cmd.handler(|args| {
            std::io::Read::read_exact(&mut args.stdin(), &mut [0; 2])?;
            println!("{}", args.ask(confirmation("Sure").default(true))?);
            Ok(())
        });
    }));
    cli.run()
}

fn print<T: 'static, V: types::Shape<T> + std::fmt::Debug>(cmd: &mut Command, param: Param<T, V>) {
    let key = cmd.add(param);
    cmd.handler(move |args| {
        println!("{:?}", args[key]);
        Ok(())
    });
}
