//! Help for the derive's predefined options that control a program's output.

messages! {
    #[cfg_attr(not(feature = "log"), allow(dead_code))]
    verbose_option_help() = "Log more; repeat for more detail.";
    #[cfg_attr(not(feature = "log"), allow(dead_code))]
    quiet_option_help() = "Log less; repeat for less detail.";
    #[cfg_attr(not(feature = "colorchoice"), allow(dead_code))]
    color_option_help() = "When to use colour.";
}
