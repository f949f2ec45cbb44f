//! The characters of a help text that the modern style must show: all but the documented markup.
//!
//! This model does not parse Markdown. It removes whatever has the form of markup, even where the
//! library takes it for text, so the result is a subsequence of a correct page. Backslashes and
//! single `*` or `_` are never markup.

/// `text`, which has no escape sequences, without its markup.
pub fn remove_markup(text: &str) -> String {
    // Substrings of `text`, which may overlap.
    let mut markup: Vec<&str> = text.matches("{n}").collect();
    let lines = || text.lines().chain(text.lines().flat_map(|line| line.split("{n}")));
    markup.extend(lines().filter(|line| is_markup_line(line) || is_used_definition(line, text)));
    markup.extend(lines().filter_map(find_heading_marker));
    if lines().any(is_table_rule) {
        markup.extend(text.matches('|'));
    }
    if ["](", "][", "]: ", "`]"].iter().any(|link_end| text.contains(link_end)) {
        markup.extend(text.matches(['[', ']']));
        for (index, _) in text.match_indices(']') {
            // `[a](b)` is text. The target of a link is a URL, or the label is a Rust item.
            let is_link = |target: &&str| {
                target.starts_with('[')
                    || target.contains([':', '/'])
                    || text[..index].ends_with('`')
            };
            markup.extend(find_link_target(&text[index + 1..]).filter(is_link));
        }
    }
    if text.contains("<http") {
        markup.extend(text.matches(['<', '>']));
    }
    for delimiter in ['*', '_'] {
        let runs = || text.split(move |c| c != delimiter).filter(|run| matches!(run.len(), 2 | 3));
        markup.extend(runs().filter(|run| runs().filter(|other| other == run).count() > 1));
    }
    // Code is shown between single backticks.
    markup.extend(text.split(|c| c != '`').filter_map(|run| run.get(1..)));

    let mut is_markup = vec![false; text.len()];
    for substring in markup {
        let start = substring.as_ptr().addr() - text.as_ptr().addr();
        is_markup[start..][..substring.len()].fill(true);
    }
    text.char_indices().filter(|&(index, _)| !is_markup[index]).map(|(_, c)| c).collect()
}

/// Whether all of `line` is markup: a fence, a rule, or the verbatim marker.
fn is_markup_line(line: &str) -> bool {
    let line = line.trim_ascii();
    let is_rule = line.len() >= 3 && ['-', '='].iter().any(|&mark| line.chars().all(|c| c == mark));
    let is_fence = line.starts_with("```") || line.starts_with("~~~");
    is_fence || is_rule || is_table_rule(line) || line == "\x08"
}

/// Whether `line` is a link definition whose label occurs elsewhere in `text`.
fn is_used_definition(line: &str, text: &str) -> bool {
    let normalize = |text: &str| text.replace(char::is_whitespace, "").to_ascii_lowercase();
    let Some((label, _)) = line.trim_ascii().split_once("]: ") else { return false };
    label.starts_with('[') && normalize(text).matches(&(normalize(label) + "]")).count() > 1
}

fn is_table_rule(line: &str) -> bool {
    let line = line.trim_ascii();
    line.contains('|') && line.contains('-') && line.chars().all(|c| "|-: ".contains(c))
}

fn find_heading_marker(line: &str) -> Option<&str> {
    line.trim_ascii().split(' ').next().filter(|marker| marker.chars().all(|c| c == '#'))
}

/// The `(address)` or `[reference]` at the start of `text`.
fn find_link_target(text: &str) -> Option<&str> {
    let (open, close) =
        [('(', ')'), ('[', ']')].into_iter().find(|pair| text.starts_with(pair.0))?;
    let targets = || text.match_indices(close).map(|(index, _)| &text[..=index]);
    let is_balanced = |target: &str| target.matches(open).count() == target.matches(close).count();
    // Code or a backslash can hide a closing bracket, in which case any later one may end the target.
    let shortest = targets().find(|target| is_balanced(target) && !target.contains(['`', '\\']));
    shortest.or_else(|| targets().next_back())
}
