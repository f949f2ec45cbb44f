//! The manual's table of rejected keys is the macro's own.

#[path = "../../../src/derive_macros/keys.rs"]
#[allow(dead_code, unreachable_pub)]
pub(super) mod keys;

use keys::{ARG, COMMAND, Mapping, contains_name};

/// Rejected too, but no keys of clap 4.
const OTHERS: &str = "takes_value multiple_values min_values max_values possible_values \
    possible_value parse validator arg_enum multiple multiple_occurrences setting global_setting \
    words nargs optional optional_value pair triple array entries";

#[test]
fn the_manual_lists_each_key_of_claps_that_is_rejected() {
    let manual = include_str!("../../../docs/from-clap.md");
    for (start, table) in [("| `#[arg]` |", ARG), ("| `#[command]` |", COMMAND)] {
        let row = manual.lines().find_map(|line| line.strip_prefix(start)).unwrap();
        let mut listed: Vec<&str> = row.split('`').skip(1).step_by(2).collect();
        let rows =
            table.rows.iter().filter(|(_, mapping)| matches!(mapping, Mapping::Unsupported(_)));
        let names = rows.flat_map(|(names, _)| names.split(' '));
        let mut rejected: Vec<&str> = names.filter(|name| !contains_name(OTHERS, name)).collect();
        listed.sort();
        rejected.sort();
        assert_eq!(listed, rejected);
    }
}
