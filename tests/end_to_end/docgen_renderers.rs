//! Manuals as real tools read them: GitHub's Markdown renderer, and man-db's indexer.
#![cfg(unix)]

use std::process;
use support::programs;

use argloom::{Command, ManPage, ManSettings, flag, subcommand};

/// `text` as a terminal link to `address`.
fn format_link(address: &str, text: &str) -> String {
    format!("\x1b]8;;{address}\x1b\\{text}\x1b]8;;\x1b\\")
}

fn build_with_help(help: impl Into<String>) -> Command {
    let mut cli = Command::new("tool");
    cli.help(help.into());
    cli
}

/// What `tool` prints for a file that holds `text`.
#[track_caller]
fn run_on_file(tool: &[&str], name: &str, text: &str) -> String {
    let test = std::thread::current().name().unwrap().to_owned();
    let directory = support::create_temp_dir(&format!("renderers-{test}"));
    std::fs::write(directory.join(name), text).unwrap();
    let mut command = process::Command::new(tool[0]);
    programs::run(
        command.args(&tool[1..]).arg(name).current_dir(directory).env("LC_ALL", "C.UTF-8"),
    )
}

/// The command's Markdown as HTML, with the extensions that GitHub turns on.
fn render_html(cli: Command) -> String {
    let tool = ["cmark-gfm", "--unsafe", "-e", "autolink", "-e", "strikethrough", "-e", "table"];
    run_on_file(&tool, "tool.md", &cli.markdown().unwrap())
}

/// The address and the text of each link.
fn list_links(html: &str) -> Vec<(String, String)> {
    let unescape = |text: &str| text.replace("&amp;", "&");
    let link = |rest: &str| {
        let (address, rest) = rest.split_once("\">").unwrap();
        (unescape(address), unescape(rest.split_once("</a>").unwrap().0))
    };
    html.split("<a href=\"").skip(1).map(link).collect()
}

fn get_first_page(cli: Command) -> ManPage {
    cli.man_pages(ManSettings::new("2026-01-15")).unwrap().remove(0)
}

#[test]
fn address_in_markdown_is_a_link_to_itself() {
    if !programs::is_installed("cmark-gfm") {
        return;
    }
    let addresses = [
        "https://example.com/a_b_c?x=1&y=2#part_one",
        "http://example.com/~ann/*a*/$x",
        "https://example.com/Rust_(language)",
        "https://example.com/?a&amp;b&copy;c",
        "ftp://example.com/a_",
        "www.example.com/a_b",
    ];
    for address in addresses {
        for sentence in ["See {}.", "({})", "[default: {}]", "'{}', or", "<{}>", "{}。次"] {
            let page = render_html(build_with_help(sentence.replace("{}", address)));
            let scheme = if address.starts_with("www") { "http://" } else { "" };
            assert_eq!(
                list_links(&page),
                [(format!("{scheme}{address}"), address.to_owned())],
                "{page}"
            );
            assert!(!page.contains('\\'), "{page}");
        }
    }
}

#[test]
fn terminal_link_keeps_its_address() {
    let address = "https://example.com/a_(b)?c&copy;d";
    let help = format!("Read {}! Now.", format_link(address, "the \x1b[1m[big]\x1b[0m guide"));
    let cli = || {
        let mut cli =
            build_with_help(format!("{help}\n\n```\n{}\n```", format_link(address, "shown")));
        cli.add(flag("--all").help(format!("Wow!{}", format_link(address, address))));
        cli
    };
    if programs::is_installed("cmark-gfm") {
        let page = render_html(cli());
        let expected =
            ["the [big] guide", address].map(|text| (address.to_owned(), text.to_owned()));
        assert_eq!(list_links(&page), expected, "{page}");
        assert!(page.contains("shown &lt;https://example.com/a_(b)?c&amp;copy;d&gt;"), "{page}");
    }
    if programs::is_installed("mandoc") {
        let page =
            run_on_file(&["mandoc", "-O", "width=200"], "tool.1", get_first_page(cli()).text());
        assert!(page.contains(&format!("Read the [big] guide <{address}>! Now.")), "{page}");
        assert!(page.contains(&format!("shown <{address}>")), "{page}");
        assert!(page.contains(&format!("Wow!{address}\n")), "{page}");
    }
}

#[test]
fn link_to_a_subcommand_leads_to_its_own_heading() {
    if !programs::is_installed("cmark-gfm") {
        return;
    }
    // Each name, and the anchor that GitHub gives its heading.
    let names = [
        ("db:migrate", "tool-dbmigrate"),
        ("dbmigrate", "tool-dbmigrate-1"),
        ("DBMigrate", "tool-dbmigrate-2"),
        ("dbmigrate-1", "tool-dbmigrate-1-1"),
        ("cafe\u{301}", "tool-cafe\u{301}"),
        ("हिन्दी", "tool-हिन्दी"),
        ("flags", "tool-flags-1"),
        ("a_b", "tool-a_b"),
    ];
    let mut cli = Command::new("tool");
    cli.group("Tool flags").add(flag("--all"));
    for (name, _) in names {
        cli.add(subcommand(name));
    }
    let page = render_html(cli);
    let links = list_links(&page);
    for (name, anchor) in names {
        let encode = |byte: u8| match byte.is_ascii() {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        let address = format!("#{}", anchor.bytes().map(encode).collect::<String>());
        assert!(links.contains(&(address, format!("<code>{name}</code>"))), "{name}: {page}");
        // Renderers make anchors in different ways, so only the plainest is left to them.
        let explicit = format!("<h2><a id=\"{anchor}\"></a>tool {name}</h2>");
        assert_eq!(
            page.contains(&explicit),
            !["db:migrate", "a_b"].contains(&name),
            "{name}: {page}"
        );
    }
}

#[test]
fn lexgrog_reads_every_name_line() {
    if !programs::is_installed("lexgrog") || !programs::is_installed("mandoc") {
        return;
    }
    let check = |cli: Command, line: &str| {
        let page = get_first_page(cli);
        assert_eq!(
            run_on_file(&["lexgrog"], "page.1", page.text()),
            format!("page.1: \"{line}\"\n")
        );
        let shown =
            run_on_file(&["mandoc", "-W", "warning", "-O", "width=200"], "page.1", page.text());
        assert!(shown.contains(line), "{shown}");
        page
    };
    check(Command::new("tool"), "tool - tool");
    check(build_with_help("```\n\n```"), "tool - tool");
    check(Command::new("café"), "café - café");
    for summary in
        ["ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝß", "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿœ", "«a» “b” ‘c’"]
    {
        assert!(check(build_with_help(summary), &format!("tool - {summary}")).text().is_ascii());
    }
    for summary in ["Zażółć gęślą jaźń", "Список файлов", "日本語 café", r#"It's "a\b" - `c ~^"#]
    {
        check(build_with_help(summary), &format!("tool - {summary}"));
    }
}
