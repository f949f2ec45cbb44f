//! A cloud deployment tool that prints its plan: a tagged enum for the provider, constraints,
//! prompts, a confirmation, config files with profiles, shell completion and man pages.
//!
//! ```text
//! alias deploy='cargo run -q --all-features --example deploy --'
//! deploy launch    # asks for what is missing
//! deploy launch web --provider ec2 --key-name ops --tag v1.4
//! deploy config > ~/.config/deploy/config.toml
//! deploy launch web --profile prod --show-origins
//! ```
//!
//! With `deploy` on the `PATH`, `source <(deploy --completion bash)` makes Tab complete it.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use argloom::derive::{Args, ColorChoice, Parser, Subcommand};
use argloom::{
    Command, ManSettings, Secret, Section, Theme, accept_none, equals, is_set, mutually_exclusive,
    require_all, require_one, when,
};

const RELEASE_DATE: &str = "2026-01-15";
const MANAGE: Section = Section::new("Manage services");
const INSPECT: Section = Section::new("Inspect services").sorted();
const SERVICES: [(&str, &str); 3] =
    [("api", "Public API"), ("web", "Storefront"), ("worker", "Job queue")];
const STREAMS: [&str; 4] = ["app::main", "app::jobs", "access log", "café's queue"];

/// Launch services in the cloud and look after them.
#[derive(Parser)]
#[command(name = "deploy", version, completion, theme = Theme::dark(), toml_config = "deploy")]
#[command(no_input_flag, no_config_flag, origins_flag)]
#[command(after_help = "Run 'deploy COMMAND --help' for the options of a command.")]
struct Deploy {
    /// Where the service runs.
    #[arg(short, long, global, env = "DEPLOY_STAGE")]
    #[arg(choices = ["dev", "staging", "prod"], default_value = "dev")]
    stage: String,
    /// Show the plan and change nothing.
    #[arg(short = 'n', long, global)]
    dry_run: bool,
    /// Use this profile of the config files.
    #[arg(long, global, env = "DEPLOY_PROFILE", config_profile = "profiles")]
    profile: Option<String>,
    /// When to colour help, errors and prompts.
    #[arg(long, global, value_name = "WHEN", bare_value = "always", default_value_t)]
    color: ColorChoice,
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Create a service and start its instances.
    ///
    /// The service gets no traffic until **every** instance is healthy. Try it with `--dry-run` first:
    ///
    /// ```text
    /// deploy launch web -n -p ec2 --key-name ops --tag v1.4
    /// deploy launch web -n -p gce --project shop --commit 4f2a9c1
    /// ```
    #[command(visible_alias = "up", section = MANAGE)]
    Launch(Box<Launch>),
    /// Change how many instances a service has.
    #[command(section = MANAGE, constrain(require_one(), (count, require_all().of((min, max)))))]
    #[command(validate((min, max), |(min, max)| check_range(*min, *max)))]
    Scale {
        #[command(flatten)]
        service: Service,
        /// Run exactly this many.
        #[arg(long, value_name = "N")]
        count: Option<u8>,
        /// Follow the load, down to this many.
        #[arg(long, value_name = "N")]
        min: Option<u8>,
        /// Follow the load, up to this many.
        #[arg(long, value_name = "N")]
        max: Option<u8>,
    },
    /// Stop a service and delete its instances.
    #[command(visible_alias = "down", section = MANAGE)]
    Destroy {
        #[command(flatten)]
        service: Service,
        #[arg(from_global)]
        dry_run: bool,
        /// Do not ask first.
        #[arg(short, long, abort_on_decline, default_if(is_set(dry_run), true))]
        #[arg(prompt_from(service.name, |name| format!("Destroy {name}?")))]
        yes: bool,
        /// Save the disks here first.
        #[arg(long, value_name = "DIR", directory)]
        backup_to: Option<PathBuf>,
    },
    /// Show the health of services.
    #[command(section = INSPECT)]
    Status {
        /// The services to show; by default, all.
        #[arg(value_name = "SERVICE")]
        services: Vec<String>,
    },
    /// Print the log of a service.
    #[command(section = INSPECT)]
    Logs {
        #[command(flatten)]
        service: Service,
        /// Which log to read.
        #[arg(long, default_value = "app::main", complete_with = |_| STREAMS)]
        stream: String,
        /// Keep printing new lines.
        #[arg(short, long)]
        follow: bool,
        /// How far back to start.
        #[arg(long, value_name = "N", default_if(is_set(follow), 10), default = 200)]
        lines: u32,
    },
    /// Print a config file to start from.
    #[command(reads_config = false)]
    Config {
        /// Print its JSON Schema, for editors.
        #[arg(long)]
        schema: bool,
    },
    /// Write the man pages.
    Man {
        /// Where to write them.
        #[arg(directory)]
        directory: PathBuf,
    },
}

#[derive(Args)]
struct Service {
    /// The name of the service.
    #[arg(value_name = "SERVICE", prompt_if_needed = "Service", complete_with = |_| SERVICES)]
    name: String,
}

#[derive(Args)]
#[command(show_replay, constrain(mutually_exclusive(), (spot, reserved)))]
#[command(constrain(when(equals(stage, "prod")).then(accept_none()), spot))]
struct Launch {
    #[command(flatten)]
    service: Service,
    #[command(flatten)]
    provider: Provider,
    /// What the instances run.
    #[command(flatten, title = "Release")]
    release: Release,
    /// How many instances to start.
    // `launch` accepts a token, so a project's file sets only the options with `project_config`.
    #[arg(long, value_name = "N", range = 1..=50, default_value_t = 2, project_config)]
    count: u8,
    /// Put this on every instance.
    #[arg(long, project_config)]
    label: BTreeMap<String, String>,
    /// Sign in with this, and not as yourself.
    #[arg(long, env = "DEPLOY_TOKEN", or_file)]
    token: Option<Secret>,
    /// Use spare capacity, which can be taken back.
    #[arg(long)]
    spot: bool,
    /// Use capacity that is paid for already.
    #[arg(long)]
    reserved: bool,
    #[arg(from_global)]
    stage: String,
}

/// Who runs the instances.
#[derive(Args)]
#[group(tag = "provider", short, prompt = "Provider")]
enum Provider {
    /// Amazon EC2.
    Ec2 {
        /// The data centre.
        #[arg(long, env = "AWS_REGION", default_value = "us-east-1")]
        region: String,
        /// The key pair for SSH.
        #[arg(long, value_name = "NAME", prompt = "Key pair")]
        key_name: String,
    },
    /// Google Compute Engine.
    Gce {
        /// The data centre.
        #[arg(long, default_value = "us-central1")]
        region: String,
        /// The project to bill.
        #[arg(long, value_name = "ID", prompt = "Project")]
        project: String,
    },
}

#[derive(Args)]
enum Release {
    /// A published release.
    #[arg(long, prompt_if_needed = "Tag")]
    Tag(String),
    /// A commit to build.
    #[arg(long, value_name = "SHA", prompt_if_needed = "Commit")]
    Commit(String),
    /// A local build to upload.
    #[arg(long, value_name = "FILE", prompt_if_needed = "Archive", file, exists)]
    Archive(PathBuf),
}

fn check_range(min: Option<u8>, max: Option<u8>) -> Result<(), &'static str> {
    if max.is_some() && min > max { Err("--min cannot be above --max.") } else { Ok(()) }
}

fn main() -> ExitCode {
    cli().run()
}

pub fn cli() -> Command {
    let (mut cli, key) = <Deploy as argloom::Args>::command_with_key();
    cli.handler(move |args| run_action(args.take(key), &mut args.stdout()));
    cli
}

fn run_action(deploy: Deploy, out: &mut dyn Write) -> Result<(), Box<dyn Error>> {
    let (title, steps) = match deploy.action {
        Action::Launch(launch) => (format!("launch {}", launch.service.name), plan_launch(*launch)),
        Action::Scale { service, count, min, max } => {
            let fixed = count.map(|count| format!("run {count} instances"));
            let range = min.zip(max).map(|(min, max)| format!("run {min} to {max} instances"));
            (format!("scale {}", service.name), Vec::from_iter(fixed.or(range)))
        }
        Action::Destroy { service, backup_to, .. } => {
            let backup = backup_to.map(|path| format!("save the disks to {}", path.display()));
            let steps = backup.into_iter().chain(["delete every instance".into()]);
            (format!("destroy {}", service.name), steps.collect())
        }
        Action::Status { services } if services.is_empty() => ("check all services".into(), vec![]),
        Action::Status { services } => (format!("check {}", services.join(", ")), vec![]),
        Action::Logs { service, stream, follow, lines } => {
            let mut steps = vec![format!("print the last {lines} lines of {stream}")];
            steps.extend(follow.then(|| "wait for more".into()));
            (format!("read the log of {}", service.name), steps)
        }
        Action::Config { schema } => {
            let text = if schema { cli().toml_schema()? } else { cli().toml_template()? };
            return Ok(out.write_all(text.as_bytes())?);
        }
        Action::Man { directory } => {
            std::fs::create_dir_all(&directory)?;
            for page in cli().man_pages(ManSettings::new(RELEASE_DATE))? {
                std::fs::write(directory.join(page.file_name()), page.text())?;
            }
            return Ok(());
        }
    };
    let note = if deploy.dry_run { " (dry run)" } else { "" };
    writeln!(out, "Plan: {title} in {}{note}", deploy.stage)?;
    Ok(steps.iter().try_for_each(|step| writeln!(out, "  - {step}"))?)
}

fn plan_launch(launch: Launch) -> Vec<String> {
    let mut steps = Vec::from_iter(launch.token.map(|_| "sign in with the token".to_owned()));
    steps.push(match launch.release {
        Release::Tag(tag) => format!("fetch release {tag}"),
        Release::Commit(commit) => format!("build commit {commit}"),
        Release::Archive(archive) => format!("upload {}", archive.display()),
    });
    let (provider, region, last_step) = match launch.provider {
        Provider::Ec2 { region, key_name } => {
            ("ec2", region, format!("allow SSH with key {key_name}"))
        }
        Provider::Gce { region, project } => ("gce", region, format!("bill project {project}")),
    };
    let price = match (launch.spot, launch.reserved) {
        (true, _) => "spot",
        (_, true) => "reserved",
        _ => "on-demand",
    };
    steps.push(format!("start {} {price} {provider} instances in {region}", launch.count));
    steps.extend(launch.label.iter().map(|(key, value)| format!("label them {key}={value}")));
    steps.push(last_step);
    steps
}
