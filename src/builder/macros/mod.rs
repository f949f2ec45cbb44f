//! `args!`: structs and enums from one declaration.
//!
//! The macro only rearranges tokens into calls to the builder. `grammar` parses an item, and
//! `structs` and `enums` generate its code. None of them recurses over fields or variants, so their
//! number is not bounded by the recursion limit. An item that does not parse goes to `recovery`.

mod attributes;
#[doc(hidden)]
pub mod diagnostics;
mod enums;
mod grammar;
mod recovery;
mod structs;
#[doc(hidden)]
pub mod support;

/// Declares structs and enums that parse themselves, by implementing [`Args`](crate::Args).
///
/// Each field is `name: Type = parameter`, where the right-hand side is the builder API. The
/// builder's functions are in scope there, and so is each earlier field, as its key. Doc comments
/// are the help.
/// After the fields, `=> |cli| { .. }` adds constraints and configures the command.
///
/// ```
/// use argloom::Args;
/// use std::path::PathBuf;
///
/// argloom::args! {
///     /// Copy a database.
///     #[derive(Debug)]
///     pub struct Backup {
///         /// Database to read.
///         name: String = argument("NAME").required(),
///         /// File to write.
///         dest: PathBuf = option("--dest").default_from(name, |name| format!("{name}.bak").into()),
///         fast: bool = flag("--fast"),
///         small: bool = flag("--small"),
///     } => |cli| {
///         cli.name("backup").version("1.0");
///         cli.constrain(mutually_exclusive(), (fast, small));
///     }
/// }
///
/// // In a program: `let backup = Backup::parse();`
/// let backup = Backup::try_parse_from(["orders"])?;
/// assert_eq!(backup.dest, PathBuf::from("orders.bak"));
/// # Ok::<(), argloom::Exit>(())
/// ```
///
/// A field that is not a parameter is `name: Type => expression`. The expression runs once the
/// command line is parsed, and sees the earlier fields as values.
///
/// ```
/// # use argloom::Args;
/// argloom::args! {
///     struct Fetch {
///         host: String = argument("HOST").required(),
///         url: String => format!("https://{host}"),
///         attempts: u32 => 0,
///     }
/// }
///
/// assert_eq!(Fetch::try_parse_from(["a.test"])?.url, "https://a.test");
/// # Ok::<(), argloom::Exit>(())
/// ```
///
/// # Nested structs
///
/// A field of another such type takes [`group`](crate::group) or [`flatten`](crate::flatten). If it
/// is an `Option`, it is `None` when none of its options is given. Constraints can name its fields.
///
/// ```
/// # use argloom::Args;
/// argloom::args! {
///     struct Tls {
///         cert: String = option("--cert").required(),
///         key: String = option("--key").required(),
///     }
///
///     struct Serve {
///         tls: Option<Tls> = group("TLS"),
///         port: u16 = option("--port").default_if(is_set(tls.cert), 443).default(80),
///     }
/// }
///
/// assert!(Serve::try_parse_from([""; 0])?.tls.is_none());
/// assert_eq!(Serve::try_parse_from(["--cert=c", "--key=k"])?.port, 443);
/// # Ok::<(), argloom::Exit>(())
/// ```
///
/// # Enums
///
/// An enum says after its name what its variants are.
///
/// - `choices`: the values of one parameter. The enum gets `FromStr` and `Display`. Further names
///   after a `|` are aliases, which are accepted and never shown.
/// - `subcommands`: a variant has no payload, one [`Args`](crate::Args) type, or fields of its own,
///   which `=> |cli| { .. }` can follow. `Variant(Other) = flatten()` merges the subcommands of
///   another such enum.
/// - `alternatives`: the user gives exactly one. A variant is a flag, one parameter or nested
///   struct, or fields of its own.
/// - `tagged(option("--provider"))`: that option's value [selects](crate::Command::tagged) the
///   variant. A variant has no payload, one [`Args`](crate::Args) type, or fields of its own, and
///   then `= "name"` or a [`Choice`](crate::Choice).
///
/// ```
/// # use argloom::Args;
/// argloom::args! {
///     #[derive(Clone, Copy, Debug, PartialEq)]
///     enum Format: choices {
///         /// One object on each line.
///         Json = "json",
///         Table = "table" | "t",
///     }
///
///     #[derive(Debug, PartialEq)]
///     enum Auth: alternatives {
///         Anonymous = flag("--anonymous"),
///         Token(String) = option("--token").secret(),
///         Login {
///             user: String = option("--user").required(),
///             password: String = option("--password").secret().required(),
///         },
///     }
///
///     #[derive(Debug, PartialEq)]
///     enum Action: subcommands {
///         /// Show what is stored.
///         List {
///             format: Format = option("--format").default(Format::Table),
///         } = subcommand("list").alias("ls"),
///         /// Sign in.
///         Login(Auth) = subcommand("login").section("Account"),
///         /// Sign out.
///         Logout = subcommand("logout").section("Account"),
///     }
/// }
///
/// assert_eq!(Action::try_parse_from(["ls"])?, Action::List { format: Format::Table });
/// assert_eq!(Action::try_parse_from(["login", "--token", "t"])?, Action::Login(Auth::Token("t".into())));
/// # Ok::<(), argloom::Exit>(())
/// ```
///
/// # Limits
///
/// - The types cannot be generic.
/// - A closure that calls a method on the parameter's own value needs an explicit type, as in
///   `option::<String>("--name").validate(|name| ..)`.
/// - A field named like a builder function, such as `flag`, shadows it in later fields. Write
///   `argloom::flag(..)` there.
/// - `#[cfg]` works on a field of a struct whose fields have no attributes but `doc`, `cfg`,
///   `cfg_attr`, `allow`, `expect` and `serde`. It works on any variant.
#[macro_export]
macro_rules! args {
    // The block is matched as a `tt`, because rust-analyzer fails on an incomplete `block`.
    ($(
        $(#[$($attr:tt)*])*
        $vis:vis $keyword:ident $Name:ident $(: $flavor:ident $(($($tag:tt)*))?)? { $($body:tt)* }
        $(=> |$cli:pat_param| $configure:tt)?
    )*) => {$(
        $crate::__args! {
            [$keyword $($flavor $(($($tag)*))?)?] [[$([$($attr)*])*] [$vis] $Name [$($cli => $configure)?]]
            $($body)*
        }
    )*};
}
