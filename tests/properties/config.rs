//! Config that changes nothing: the uncommented template, files that the user opts out of, and
//! moving keys into the selected profile.

use argloom::FaultKind;

use crate::generator::Case;
use crate::generator::features::Setting;
use crate::generator::process::{Entry, Layer, TokenGroup};
use crate::search::{check_property, ensure, mark_reached, search_where};

/// `case` with TOML enabled, and no other config.
fn isolate_toml(case: &Case) -> Case {
    let mut case = case.with(|process| process.entries.clear());
    // A file has higher precedence than the program's other sources, whose values a template cannot
    // know.
    case.plan.disable(Setting::UnstableSource);
    case.plan.disable(Setting::DefaultMap);
    case.plan.enable(Setting::Toml);
    case
}

/// The uncommented template of `case`, if it has a setting that is marked as safe to uncomment.
fn uncomment_template(case: &Case) -> Option<String> {
    let template = case.plan.command().toml_template().ok()?;
    let lines = template.lines().map(|line| line.strip_prefix("# ").unwrap_or(line));
    let text = lines.collect::<Vec<_>>().join("\n");
    (text.trim_end() != template.trim_end()).then_some(text)
}

#[test]
fn uncommented_template_changes_nothing() {
    let has_settings = |case: &Case| uncomment_template(&isolate_toml(case)).is_some();
    search_where(600, 30, has_settings, |case| {
        let case = isolate_toml(case);
        // Shrinking may remove the last setting.
        let Some(text) = uncomment_template(&case) else { return mark_reached(false) };

        let layer = if case.seed.is_multiple_of(2) { Layer::User } else { Layer::Project };
        let entry = Entry { layer, table: Vec::new(), text: text.clone() };
        let runs = [case.run(), case.with(|process| process.entries.push(entry)).run()];
        let context = format!("{text}\n{}\n{}", runs[0].output.stderr(), runs[1].output.stderr());
        let [before, after] = runs.each_ref().map(|run| run.values().map(|it| it.format_values()));
        ensure!("the values are the same", before == after, "{context}{before:?}\n{after:?}");
        ensure!(
            "the same is asked",
            runs[0].list_prompted() == runs[1].list_prompted(),
            "{context}"
        );
        let warnings = runs
            .each_ref()
            .map(|run| run.output.stderr().to_lowercase().matches("warning:").count());
        ensure!("it brings no warning", warnings[0] == warnings[1], "{context}");
        mark_reached(before.is_some())
    });
}

#[test]
fn no_config_flag_reads_only_the_named_file() {
    check_property(420, 24, |case| {
        let mut case = case.with(|process| {
            process.args.retain(|group| group.tokens != ["--no-config".into()]);
            process.args.insert(0, TokenGroup::new(["--no-config"]));
        });
        case.plan.enable(Setting::Toml);
        case.plan.enable(Setting::NoConfigFlag);
        let bare = case.with(|it| it.entries.retain(|entry| entry.layer == Layer::Named));
        let broken = Entry { layer: Layer::User, table: Vec::new(), text: "[broken".into() };
        let runs = [bare.run(), case.with(|process| process.entries.push(broken)).run()];
        let context = format!("{}\n{}", runs[0].output.stderr(), runs[1].output.stderr());
        let [before, after] = runs.each_ref().map(|run| run.values().map(|it| it.format_values()));
        ensure!("the values are the same", before == after, "{context}{before:?}\n{after:?}");
        ensure!("the same is printed", runs[0].output == runs[1].output, "{context}");
        mark_reached(before.is_some())
    });
}

#[test]
fn selected_profile_gives_the_same_values_as_the_top_level() {
    let has_entries = |case: &Case| !case.process.entries.is_empty();
    search_where(400, 20, has_entries, |case| {
        let (mut plain, mut profiled) = (case.clone(), case.clone());
        plain.plan.disable(Setting::Profiles);
        profiled.plan.enable(Setting::Profiles);
        let runs = [plain.run(), profiled.run()];
        let context = format!("{}\n{}", runs[0].output.stderr(), runs[1].output.stderr());
        let [before, after] = runs.each_ref().map(|run| run.values().map(|it| it.format_values()));
        ensure!("the values are the same", before == after, "{context}{before:?}\n{after:?}");
        // An unknown `--p1x-file` resembles `--profile`, so it leaves the profile indeterminate.
        if runs[1].error_kinds().contains(&FaultKind::UnknownOption) && context.contains("-file'") {
            return mark_reached(false);
        }
        let warnings = runs
            .each_ref()
            .map(|run| run.output.stderr().to_lowercase().matches("warning:").count());
        ensure!("the warnings are as many", warnings[0] == warnings[1], "{context}");
        mark_reached(before.is_some())
    });
}
