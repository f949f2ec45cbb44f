//! Help pages in both styles.

mod cloup_style;
mod color_parameter;
mod constraint_descriptions;
mod formatter;
mod group_notes;
mod markdown;
mod modern_style;
mod presentation;
