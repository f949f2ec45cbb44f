//! The keys of clap's that the derive supports and that affect parsing. The programs must use each.

const KEYS: [(&str, &str); 4] = [
    (
        "#[arg(",
        "id name short long skip index action value_parser value_enum required global env exclusive \
         alias aliases visible_alias visible_aliases short_alias short_aliases visible_short_alias \
         visible_short_aliases num_args number_of_values value_names value_delimiter \
         use_value_delimiter value_terminator require_equals allow_hyphen_values \
         allow_negative_numbers ignore_case last raw trailing_var_arg default_value default_values \
         default_value_t default_values_t default_value_os default_values_os default_value_os_t \
         default_missing_value default_missing_values default_missing_value_os default_value_if \
         default_value_ifs group groups conflicts_with conflicts_with_all overrides_with \
         overrides_with_all requires requires_all requires_if requires_ifs required_if_eq \
         required_if_eq_any required_if_eq_all required_unless_present required_unless_present_any \
         required_unless_present_all next_line_help",
    ),
    (
        "#[command(",
        "flatten subcommand external_subcommand skip name hide rename_all rename_all_env multicall \
         alias aliases visible_alias visible_aliases long_flag long_flag_alias long_flag_aliases \
         visible_long_flag_alias visible_long_flag_aliases short_flag short_flag_alias \
         short_flag_aliases visible_short_flag_alias visible_short_flag_aliases version \
         long_version propagate_version disable_version_flag disable_help_flag \
         disable_help_subcommand group groups arg_required_else_help subcommand_required \
         args_conflicts_with_subcommands subcommand_negates_reqs subcommand_precedence_over_arg \
         trailing_var_arg allow_hyphen_values allow_negative_numbers args_override_self \
         infer_subcommands infer_long_args",
    ),
    (
        "#[group(",
        "id skip required multiple arg args requires requires_all conflicts_with conflicts_with_all",
    ),
    ("#[value(", "name alias aliases hide skip rename_all"),
];

pub fn list_unused(sources: &[&str]) -> Vec<String> {
    let source = sources.concat() + include_str!("../../src/shared.rs");
    let mut missing = Vec::new();
    for (attribute, keys) in KEYS {
        let lists = source.split(attribute).skip(1).filter_map(|rest| rest.split(")]").next());
        let used: Vec<&str> = lists.flat_map(|list| list.split([' ', '(', ')', ','])).collect();
        let unused = keys.split(' ').filter(|key| !used.contains(key));
        missing.extend(unused.map(|key| format!("{attribute}{key})]")));
    }
    missing
}
