//! Case conversion of identifiers, for `rename_all` and `rename_all_env`.

use heck::{ToKebabCase, ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use syn::Ident;
use syn::ext::IdentExt;

#[derive(Clone, Copy)]
pub enum Casing {
    Camel,
    Kebab,
    Pascal,
    ScreamingSnake,
    Snake,
    Lower,
    Upper,
    Verbatim,
}

impl Casing {
    pub const NAMES: &str = "\"kebab-case\", \"snake_case\", \"SCREAMING_SNAKE_CASE\", \
        \"camelCase\", \"PascalCase\", \"lower\", \"UPPER\" or \"verbatim\"";

    /// Parses the `name` of a casing, which may itself be in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.to_upper_camel_case().to_lowercase();
        Some(match name.trim_suffix("case") {
            "camel" => Casing::Camel,
            "kebab" => Casing::Kebab,
            "pascal" => Casing::Pascal,
            "screamingsnake" => Casing::ScreamingSnake,
            "snake" => Casing::Snake,
            "lower" => Casing::Lower,
            "upper" => Casing::Upper,
            "verbatim" => Casing::Verbatim,
            _ => return None,
        })
    }

    pub fn convert_ident(self, ident: &Ident) -> String {
        self.convert(&ident.unraw().to_string())
    }

    fn convert(self, name: &str) -> String {
        match self {
            Casing::Camel => name.to_lower_camel_case(),
            Casing::Pascal => name.to_upper_camel_case(),
            Casing::Kebab => name.to_kebab_case(),
            Casing::Snake => name.to_snake_case(),
            Casing::ScreamingSnake => name.to_shouty_snake_case(),
            Casing::Lower => name.to_snake_case().replace('_', ""),
            Casing::Upper => name.to_shouty_snake_case().replace('_', ""),
            Casing::Verbatim => name.to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Casing;

    #[test]
    fn kebab_case_splits_at_underscores_and_case_changes() {
        let cases = [
            ("dry_run", "dry-run"),
            ("_no__color_", "no-color"),
            ("HTTPProxy", "http-proxy"),
            ("Utf8Lossy", "utf8-lossy"),
            ("X86_64", "x86-64"),
            ("CP437", "cp437"),
            ("Sha2X", "sha2-x"),
            ("S3Bucket", "s3-bucket"),
            ("ÉtéChaud", "été-chaud"),
        ];
        for (name, expected) in cases {
            assert_eq!(Casing::Kebab.convert(name), expected);
        }
    }

    #[test]
    fn casing_names_parse_in_any_case() {
        let cases = [
            ("camelCase", "maxTtlSecs"),
            ("PascalCase", "MaxTtlSecs"),
            ("SCREAMING_SNAKE_CASE", "MAX_TTL_SECS"),
            ("snake", "max_ttl_secs"),
            ("lowercase", "maxttlsecs"),
            ("UPPER", "MAXTTLSECS"),
            ("verbatim", "MaxTTL_secs"),
        ];
        for (name, expected) in cases {
            assert_eq!(Casing::from_name(name).unwrap().convert("MaxTTL_secs"), expected);
        }
    }
}
