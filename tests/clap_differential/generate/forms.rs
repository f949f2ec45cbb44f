//! The types and keys that a program is made of. `; ` separates keys.

/// What one word is read as: its type, its keys, and a valid value as a word and as an expression.
pub struct Item(pub &'static str, pub &'static str, pub &'static str, pub &'static str);

#[rustfmt::skip]
pub const ITEMS: &[Item] = &[
    Item("String", "", "red", r#"String::from("red")"#),
    Item("String", "", "red", r#"String::from("red")"#),
    Item("String", "", "red", r#"String::from("red")"#),
    Item("String", "", "red", r#"String::from("red")"#),
    Item("String", "value_parser = NonEmptyStringValueParser::new()", "x", r#"String::from("x")"#),
    Item("String", r#"value_parser = ["red", "green"]"#, "red", r#"String::from("red")"#),
    Item("String", r#"value_parser = ["red", "green"]; ignore_case = true"#, "red", r#"String::from("red")"#),
    Item("String", r#"value_parser = PossibleValuesParser::new([PossibleValue::new("red").alias("r"), PossibleValue::new("green").hide(true)])"#, "red", r#"String::from("red")"#),
    Item("PathBuf", "", "x", ""),
    Item("OsString", "", "x", ""),
    Item("char", "", "x", "'x'"),
    Item("u8", "", "7", "7"),
    Item("u8", "value_parser = value_parser!(u8).range(1..7)", "1", "1"),
    Item("i32", "", "-5", "-5"),
    Item("i32", "allow_negative_numbers = true", "1", "1"),
    Item("f64", "allow_negative_numbers = true", "1.5", "1.5"),
    Item("usize", "value_parser = length", "abc", ""),
    Item("Color", "", "red", ""),
    Item("Color", "value_enum", "dark-green", "Color::DarkGreen"),
    Item("Color", "value_enum; ignore_case = true", "red", "Color::Red"),
    Item("Level", "value_enum", "VERY_LOW", "Level::VeryLow"),
];

/// A field's type and keys. `$T` is the item's type, `$W` its word and `$E` its expression.
pub type Form = (&'static str, &'static str);

pub const FLAGS: &[Form] = &[
    ("bool", ""),
    ("bool", ""),
    ("bool", ""),
    ("bool", ""),
    ("bool", ""),
    ("bool", "action = ArgAction::SetTrue"),
    ("bool", "action = ArgAction::SetFalse"),
    ("bool", "default_value_t = false"),
    ("bool", "required = true"),
    ("bool", "env; value_parser = FalseyValueParser::new()"),
    ("bool", "env; value_parser = BoolishValueParser::new()"),
    ("bool", "action = ArgAction::Set; default_value_t = true"),
    ("Option<bool>", ""),
    ("Option<bool>", "value_parser = BoolishValueParser::new()"),
    ("Option<bool>", "action = ArgAction::SetTrue"),
    ("Option<bool>", r#"num_args = 0..=1; require_equals = true; default_missing_value = "true""#),
    ("u8", "action = ArgAction::Count"),
    ("u8", "action = ArgAction::Count"),
    ("u8", "action = ArgAction::Count"),
];

pub const OPTIONS: &[Form] = &[
    ("Option<$T>", ""),
    ("Option<$T>", ""),
    ("Option<$T>", ""),
    ("Option<$T>", ""),
    ("Option<$T>", ""),
    ("Option<$T>", "required = true"),
    ("Option<$T>", "default_value = $W"),
    ("Option<$T>", "allow_hyphen_values = true"),
    ("Option<$T>", "require_equals = true"),
    ("Option<$T>", "num_args = 0..=1; default_missing_value = $W"),
    ("Option<$T>", "num_args = 0..=1; default_missing_value = $W; require_equals = true"),
    ("Option<Option<$T>>", ""),
    ("Option<Option<$T>>", "require_equals = true"),
    ("$T", ""),
    ("$T", "default_value = $W"),
    ("$T", "default_value_os = $W"),
    ("PathBuf", r#"default_value_os_t = PathBuf::from("x")"#),
    ("Option<$T>", "num_args = 0..=1; default_missing_value_os = $W"),
    ("$T", "default_value_t = $E"),
    ("$T", "default_value_t = $E"),
    ("$T", "default_value = $W; num_args = 0..=1; default_missing_value = $W"),
    ("Vec<$T>", ""),
    ("Vec<$T>", "action = ArgAction::Append; num_args = 1"),
    ("Vec<$T>", "required = true"),
    ("Vec<$T>", "value_delimiter = ','"),
    ("Vec<$T>", "value_delimiter = ','; num_args = 1.."),
    ("Vec<$T>", "value_delimiter = ','; default_value = $W"),
    ("Vec<$T>", "value_delimiter = ','; action = ArgAction::Set"),
    ("Vec<$T>", "use_value_delimiter = true"),
    ("Vec<$T>", "num_args = 1.."),
    ("Vec<$T>", "num_args = 1..=2; action = ArgAction::Set"),
    ("Vec<$T>", "num_args = 2"),
    ("Vec<$T>", "number_of_values = 2"),
    ("Vec<$T>", r#"value_names = ["A", "B"]"#),
    ("Vec<$T>", r#"num_args = 1..; value_terminator = ";""#),
    ("Vec<$T>", r#"num_args = 1..; value_terminator = ";"; allow_hyphen_values = true"#),
    ("Vec<$T>", "default_values = [$W, $W]"),
    ("Vec<$T>", "default_values_os = [$W]"),
    ("Vec<$T>", "default_values_t = [$E, $E]"),
    ("Vec<$T>", "num_args = 0..; default_missing_values = [$W, $W]"),
    ("Vec<$T>", "num_args = 0..=1; default_missing_value = $W"),
    ("Option<Vec<$T>>", ""),
    ("Option<Vec<$T>>", "num_args = 0.."),
    ("Option<Vec<$T>>", "value_delimiter = ','"),
];

/// All the arguments of one command.
pub const ARGUMENTS: &[&[Form]] = &[
    &[("Option<$T>", "")],
    &[("$T", "")],
    &[("Option<$T>", "allow_hyphen_values = true")],
    &[("$T", ""), ("$T", "default_value = $W")],
    &[("Option<$T>", ""), ("Option<$T>", "")],
    &[("Option<$T>", "index = 2"), ("$T", "index = 1")],
    &[("Vec<$T>", "")],
    &[("Option<Vec<$T>>", "")],
    &[("Vec<$T>", "value_delimiter = ','")],
    &[("Vec<$T>", "default_value = $W")],
    &[("Vec<$T>", "num_args = 2")],
    &[("Vec<$T>", "num_args = 1..=2")],
    &[("$T", ""), ("Vec<$T>", "required = true")],
    &[("Vec<$T>", "required = true"), ("$T", "")],
    &[("Vec<$T>", "trailing_var_arg = true")],
    &[("Vec<$T>", "trailing_var_arg = true; allow_hyphen_values = true")],
    &[("$T", ""), ("Vec<$T>", "allow_hyphen_values = true")],
    &[("Option<$T>", ""), ("Vec<$T>", "last = true")],
    &[("Vec<$T>", ""), ("Vec<$T>", "last = true")],
    &[("Option<$T>", "last = true")],
    &[("Vec<$T>", "raw = true")],
];

/// More names for an option. `$N` is the field's name, and `$C` a letter of its own.
pub const ALIASES: &[&str] = &[
    r#"alias = "old-$N""#,
    r#"visible_alias = "$N-too""#,
    r#"aliases = ["old-$N", "$N-too"]"#,
    r#"visible_aliases = ["old-$N", "$N-too"]"#,
    "short_alias = '$C'",
    "visible_short_alias = '$C'",
    "short_aliases = ['$C']",
    "visible_short_aliases = ['$C']",
];

/// `$A` and `$B` are ids of others, and `$V` is a value of `$A`.
pub const RULES: &[&str] = &[
    "conflicts_with = $A",
    "conflicts_with = $A",
    "conflicts_with = $A",
    "conflicts_with_all = [$A, $B]",
    "overrides_with = $A",
    "overrides_with = $A",
    "overrides_with_all = [$A, $B]",
    "requires = $A",
    "requires = $A",
    "requires_all = [$A, $B]",
    "requires_if($W, $A)",
    "requires_ifs = [($W, $A), ($W, $B)]",
    "required_unless_present = $A",
    "required_unless_present_any = [$A, $B]",
    "required_unless_present_all = [$A, $B]",
    "required_if_eq($A, $V)",
    "required_if_eq_any = [($A, $V)]",
    "required_if_eq_all = [($A, $V)]",
    "default_value_if($A, $V, $W)",
    "default_value_if($A, ArgPredicate::IsPresent, $W)",
    "default_value_ifs = [($A, ArgPredicate::IsPresent, Some($W)), ($B, ArgPredicate::IsPresent, None)]",
    "exclusive = true",
];

/// Keys of `#[group]`, which are methods of `ArgGroup` too. `$A` is the id of one who is no member.
pub const GROUPS: &[&str] = &[
    "multiple = false",
    "multiple = false",
    "multiple = false; required = true",
    "multiple = true; required = true",
    "multiple = true; requires = $A",
    "multiple = false; requires_all = [$A]",
    "multiple = true; conflicts_with = $A",
    "multiple = false; conflicts_with_all = [$A]",
];

/// Keys for any command.
pub const COMMANDS: &[&str] = &[
    "arg_required_else_help = true",
    "args_override_self = true",
    "allow_negative_numbers = true",
    "allow_hyphen_values = true",
    "infer_long_args = true",
    "disable_help_flag = true",
    r#"rename_all = "snake_case""#,
    r#"rename_all = "camelCase""#,
    r#"rename_all = "verbatim""#,
    r#"rename_all_env = "PascalCase""#,
    r#"version = "1""#,
    r#"long_version = "1.0""#,
    r#"version = "1"; disable_version_flag = true"#,
];

/// Keys for a command that has subcommands.
pub const PARENTS: &[&str] = &[
    "subcommand_required = true",
    "args_conflicts_with_subcommands = true",
    "subcommand_negates_reqs = true",
    "subcommand_precedence_over_arg = true",
    "infer_subcommands = true",
    "disable_help_subcommand = true",
    r#"version = "1"; propagate_version = true"#,
];

/// Keys for a subcommand. `$N` is its name, and `$C` a digit of its own.
pub const VARIANTS: &[&str] = &[
    r#"name = "do-$N""#,
    r#"alias = "old-$N""#,
    r#"visible_alias = "$N-too""#,
    r#"aliases = ["old-$N", "$N-too"]"#,
    r#"visible_aliases = ["old-$N"]"#,
    r#"alias = "--$N""#,
    "hide = true",
    r#"long_flag = "$N"; long_flag_alias = "old-$N"; visible_long_flag_alias = "$N-too""#,
    r#"long_flag = "$N"; long_flag_aliases = ["old-$N"]; visible_long_flag_aliases = ["$N-too"]"#,
    "short_flag = '$C'",
    "short_flag_alias = '$C'",
    "short_flag_aliases = ['$C']",
    "visible_short_flag_alias = '$C'",
    "visible_short_flag_aliases = ['$C']",
];
