//! The manual is true: its programs compile, print what it shows, and its links lead somewhere.
//!
//! A `rust` block is a whole program whose first line is `// src/bin/NAME.rs`; its `#[test]`s are
//! run too. In a `console` block, a line that starts with `$ ` is run by `sh` with those programs
//! on the path, and what follows is its stdout and stderr. A `terminal` block runs its commands on
//! a pseudo-terminal, and types the text after each prompt. Other blocks are not checked.
//!
//! `ARGLOOM_BLESS=1 cargo test --all-features --test end_to_end docs` rewrites the outputs and the
//! pictures. With `ARGLOOM_PAGES=config,README`, only the programs of those pages are built and run.
#![cfg(unix)]

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs, thread};
use support::programs::run;
use support::rustc::create_rustc;
use support::snapshot::compare_with_file;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The source of each program in the manual, by binary name.
static SOURCES: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    let mut sources = BTreeMap::new();
    for (name, source) in list_pages().iter().flat_map(|page| extract_programs(page)) {
        assert!(!sources.contains_key(&name), "two programs are named {name}");
        sources.insert(name, source);
    }
    sources
});

#[test]
fn commands_print_what_the_pages_show() {
    let pages = select_pages();
    let names = pages.iter().flat_map(|page| list_required_programs(page));
    let bin_directory = build_programs("docs-programs", &names.collect());
    let mut diffs = Vec::new();
    for page in pages {
        let working_directory = support::create_temp_dir("docs-session");
        let mut actual = String::new();
        let text = fs::read_to_string(&page).unwrap();
        for (index, (fence, line)) in tag_lines(&text).enumerate() {
            match (fence, line.strip_prefix("$ ")) {
                (Some("console"), Some(command)) => {
                    let output = run_shell(command, &bin_directory, &working_directory);
                    actual += &format!("{line}\n{output}");
                }
                (Some("terminal"), Some(command)) => {
                    let expected: Vec<&str> = text.lines().skip(index + 1).collect();
                    let output = run_on_terminal(command, &expected, &bin_directory);
                    actual += &format!("{line}\n{output}");
                }
                (Some("console" | "terminal"), None) => {}
                _ => actual += &format!("{line}\n"),
            }
        }
        diffs.extend(compare_with_file(&actual, &page).err());
    }
    assert!(diffs.is_empty(), "{}", diffs.join("\n"));
}

#[test]
fn tests_in_the_pages_pass() {
    let programs = select_pages().into_iter().flat_map(|page| extract_programs(&page));
    let tested = programs.filter(|(_, source)| source.contains("#[test]"));
    let names: BTreeSet<_> = tested.map(|(name, _)| name).collect();
    let directory = support::create_temp_dir("docs-tests");
    compile_each(&names, &directory, "", &["--test"]);
    for name in names {
        run(Command::new(directory.join(name)).current_dir(&directory));
    }
}

#[test]
fn the_picture_is_the_real_help() {
    let bin_directory = build_programs("docs-picture", &["backup".to_owned()].into());
    let help = run_shell("CLICOLOR_FORCE=1 backup --help", &bin_directory, Path::new(ROOT));
    assert_picture(&format!("$ backup --help\n{help}"), "docs/help.svg");
}

#[test]
fn the_wizards_picture_is_its_real_screen() {
    use support::screen::{DOWN, Window};

    let mut init = Command::new(support::get_example_path("init"));
    init.env_clear().env("LANG", "C.UTF-8");
    let mut window = Window::open(init, (80, 24));
    window
        .wait_for_text("name:")
        .send("Word Count\r\r\r")
        .wait_for_text("❯ tool")
        .send(DOWN.repeat(2));
    window
        .wait_for_text("❯ service")
        .send("\r\ry\r")
        .wait_for_text("❯ [ ] git")
        .send(format!(" {DOWN}"));
    window.wait_for_text("❯ [ ] ci").wait_for_text("? Also set up: ▏");
    assert_picture(&format!("$ init\n{}", window.styled_text()), "docs/wizard.svg");
}

#[test]
fn relative_links_resolve() {
    for page in list_pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose = tag_lines(&text).filter(|(fence, _)| fence.is_none());
        let links = prose.flat_map(|(_, line)| line.split("](").skip(1));
        for link in links.filter_map(|rest| rest.split(')').next()) {
            if link.contains("://") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let found = target.exists() && (anchor.is_empty() || has_heading(&target, anchor));
            assert!(found, "{}: broken link {link}", page.display());
        }
    }
}

fn has_heading(page: &Path, anchor: &str) -> bool {
    let text = fs::read_to_string(page).unwrap();
    text.lines().filter(|line| line.starts_with('#')).any(|line| {
        let arguments = line.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
        arguments.trim().to_lowercase().replace(' ', "-") == anchor
    })
}

fn list_pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let mut pages: Vec<_> = docs.map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.push(Path::new(ROOT).join("README.md"));
    pages.sort();
    pages
}

/// Each line, with the tag of the fenced block that it is inside.
fn tag_lines(text: &str) -> impl Iterator<Item = (Option<&str>, &str)> {
    text.lines().scan(None, |fence: &mut Option<&str>, line| {
        let Some(tag) = line.strip_prefix("```") else { return Some((*fence, line)) };
        *fence = fence.xor(Some(tag));
        Some((None, line))
    })
}

/// The pages whose file stems `ARGLOOM_PAGES` lists, separated by commas. All pages if it is unset.
fn select_pages() -> Vec<PathBuf> {
    let pages = list_pages();
    let Ok(stems) = env::var("ARGLOOM_PAGES") else { return pages };
    let find_page = |stem| {
        let page = pages.iter().find(|page| page.file_stem().unwrap() == stem);
        page.unwrap_or_else(|| panic!("ARGLOOM_PAGES: no page is named {stem:?}")).clone()
    };
    stems.split(',').map(find_page).collect()
}

/// The binary name and the source of each program on `page`.
fn extract_programs(page: &Path) -> Vec<(String, String)> {
    let text = fs::read_to_string(page).unwrap();
    let lines: Vec<_> = tag_lines(&text).collect();
    let blocks = lines.chunk_by(|a, b| a.0 == b.0).filter(|block| block[0].0 == Some("rust"));
    let programs = blocks.map(|block| {
        let name = block[0].1.strip_prefix("// src/bin/").and_then(|n| n.strip_suffix(".rs"));
        let name = name.unwrap_or_else(|| panic!("{}: a program has no name", page.display()));
        (name.to_owned(), block.iter().map(|(_, line)| format!("{line}\n")).collect())
    });
    programs.collect()
}

/// The programs that `page` defines, and those of other pages that its commands name.
fn list_required_programs(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    let commands = tag_lines(&text).filter(|(fence, line)| {
        matches!(fence, Some("console" | "terminal")) && line.starts_with("$ ")
    });
    let tokens =
        commands.flat_map(|(_, line)| line.split(|c: char| !c.is_alphanumeric() && c != '-'));
    let invoked = tokens.filter(|token| SOURCES.contains_key(*token)).map(str::to_owned);
    extract_programs(page).into_iter().map(|(name, _)| name).chain(invoked).collect()
}

/// Builds the programs in `names`, and returns the temporary directory that contains them.
///
/// A link takes as long as compiling a program. So each program is a library, and its executable is
/// a hard link to one binary that dispatches on its own file name.
fn build_programs(directory_name: &str, names: &BTreeSet<String>) -> PathBuf {
    const ENTRY_POINT: &str =
        "pub fn run_main() -> std::process::ExitCode { std::process::Termination::report(main()) }";
    let directory = support::create_temp_dir(directory_name);
    compile_each(names, &directory, ENTRY_POINT, &["--crate-type=rlib"]);

    let source_path = directory.join("dispatcher.rs");
    let mut rustc = create_rustc(&source_path, &directory);
    let mut arms = String::new();
    for name in names {
        let crate_name = name.replace('-', "_");
        rustc.arg(format!("--extern={crate_name}={}/lib{crate_name}.rlib", directory.display()));
        arms += &format!("{name:?} => {crate_name}::run_main(),");
    }
    let source = format!(
        "fn main() -> std::process::ExitCode {{
            let path = std::env::current_exe().unwrap().canonicalize().unwrap();
            match path.file_name().unwrap().to_str().unwrap() {{ {arms} _ => unreachable!() }}
        }}"
    );
    fs::write(source_path, source).unwrap();
    run(&mut rustc);
    for name in names {
        fs::hard_link(directory.join("dispatcher"), directory.join(name)).unwrap();
    }
    directory
}

/// Compiles each program in `names`, followed by `source_suffix`, into `directory`. Each is a
/// separate crate, because the macros read its name from `CARGO_BIN_NAME`.
fn compile_each(names: &BTreeSet<String>, directory: &Path, source_suffix: &str, args: &[&str]) {
    let compile = |name: &String| {
        let source_path = directory.join(format!("{name}.rs"));
        fs::write(&source_path, SOURCES[name].clone() + source_suffix).unwrap();
        let mut rustc = create_rustc(&source_path, directory);
        // A field that a short example only prints with `Debug` counts as dead code.
        rustc.args(["-Dwarnings", "-Adead-code"]);
        // Programs this small compile faster as one unit.
        run(rustc.arg("-Ccodegen-units=1").args(args));
    };
    let thread_count = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        for start in 0..thread_count {
            let names = names.iter().skip(start).step_by(thread_count);
            scope.spawn(move || names.for_each(compile));
        }
    });
}

/// What `command` prints, without the trailing spaces that an editor would strip from a page.
fn run_shell(command: &str, bin_directory: &Path, working_directory: &Path) -> String {
    let path = format!("{}:{}", bin_directory.display(), env::var("PATH").unwrap());
    let mut sh = Command::new("sh");
    sh.arg("-c").arg(format!("exec 2>&1; {command}")).current_dir(working_directory);
    let printed = sh.env_clear().env("PATH", path).output().unwrap().stdout;
    String::from_utf8(printed)
        .unwrap()
        .lines()
        .map(|line| line.trim_end().to_owned() + "\n")
        .collect()
}

/// What a dumb terminal shows for `command`. Each prompt is answered with the rest of the line of
/// `expected` that has the same index.
fn run_on_terminal(command: &str, expected: &[&str], bin_directory: &Path) -> String {
    const EXIT_MARKER: &str = "<exited>";
    let path = format!("{}:{}", bin_directory.display(), env::var("PATH").unwrap());
    let mut sh = Command::new("sh");
    sh.arg("-c").arg(format!("{command}; printf '{EXIT_MARKER}'"));
    sh.env_clear().env("PATH", path).env("TERM", "dumb");
    let mut terminal = support::pty::Terminal::spawn(sh);
    let mut answered_index = None;
    let output = terminal.wait_until("the end of the command", |terminal| {
        let output = terminal.transcript();
        let index = output.matches('\n').count();
        let last_line = output.rsplit('\n').next().unwrap();
        // Echo is off only while a prompt reads keys.
        if last_line.ends_with(": ") && !terminal.is_echoing() && answered_index < Some(index) {
            answered_index = Some(index);
            let answer = expected.get(index).and_then(|line| line.split_once(": "));
            terminal.send(format!("{}\r", answer.map_or("", |(_, answer)| answer)));
        }
        output.strip_suffix(EXIT_MARKER).map(str::to_owned)
    });
    output.lines().map(|line| line.trim_end().to_owned() + "\n").collect()
}

/// Asserts that the SVG file at `path`, relative to the repository, is the picture of `ansi`.
#[track_caller]
fn assert_picture(ansi: &str, path: &str) {
    if let Err(diff) = compare_with_file(&render_svg(ansi), &Path::new(ROOT).join(path)) {
        panic!("{diff}");
    }
}

/// Draws terminal output. Each word is placed at its own column, so any monospace font lines up.
fn render_svg(ansi: &str) -> String {
    const CELL: f64 = 8.4;
    let (mut body, mut columns) = (String::new(), 0);
    for (row, line) in ansi.lines().enumerate() {
        let (mut column, mut style) = (0, String::new());
        for run in format!("0m{line}").split("\x1b[") {
            let (code, text) = run.split_once('m').unwrap();
            style = if code == "0" { String::new() } else { style + get_svg_attribute(code) };
            for word in text.split_inclusive(' ') {
                let (x, y) = (16.0 + column as f64 * CELL, 28 + row * 19);
                column += word.chars().count();
                let word = word.trim_end().replace('&', "&amp;").replace('<', "&lt;");
                if !word.is_empty() {
                    body += &format!("<text x='{x:.1}' y='{y}'{style}>{word}</text>");
                }
            }
        }
        body += "\n";
        columns = columns.max(column);
    }
    let (width, height) = (32.0 + columns as f64 * CELL, 28 + ansi.lines().count() * 19);
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width:.0}' height='{height}' \
         viewBox='0 0 {width:.0} {height}'>\n\
         <rect width='{width:.0}' height='{height}' rx='8' fill='#1c1f26'/>\n\
         <g font-family='DejaVu Sans Mono, Menlo, monospace' font-size='14' fill='#dcdfe4'>\n\
         {body}</g>\n</svg>\n"
    )
}

fn get_svg_attribute(code: &str) -> &'static str {
    match code {
        "1" => " font-weight='bold'",
        "2" => " opacity='0.6'",
        "32" => " fill='#8bd48b'",
        "33" => " fill='#e0b85c'",
        "3" => " font-style='italic'",
        "4" => " text-decoration='underline'",
        "93" => " fill='#f2d479'",
        "95" => " fill='#e79cf0'",
        "96" => " fill='#6fd8e6'",
        _ => panic!("the picture has no style for the code {code}"),
    }
}
