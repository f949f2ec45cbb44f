//! Code generation for the fields of a struct or a variant: declaring them and taking their values.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::{ImplTarget, calls, cli_ident, context_ident, hygienic_ident, param};
use crate::keys::Target;
use crate::model::{Call, Field, Role, TypeAttrs};
use crate::shape;

/// The variable that holds the field's key.
pub fn key_ident(field: &Field<'_>) -> Ident {
    hygienic_ident(&format!("key{}", field.position))
}

/// The `Nesting` implementation for a nested field. A constant cannot probe a generic type.
fn nesting_impl(field: &Field<'_>) -> TokenStream {
    let ty = &field.source.ty;
    let is_args =
        if field.is_generic { quote!(true) } else { quote!({ <__derive::Probe<#ty>>::NESTED }) };
    quote!(<__derive::Pick<#is_args> as __derive::Nesting<#ty>>)
}

/// Generates the description that a command with `attrs` inherits from its nested `fields`, if it
/// has none of its own. A field with a title describes only its section.
pub fn generate_inherited_description(
    attrs: &TypeAttrs,
    fields: &[Field<'_>],
) -> Option<TokenStream> {
    let describes = |field: &&Field<'_>| matches!(&field.role, Role::Flatten(nest) | Role::Subcommand(nest) if nest.title.is_none());
    let nested: Vec<TokenStream> = fields.iter().filter(describes).map(nesting_impl).collect();
    (attrs.texts.help.is_none() && !nested.is_empty())
        .then(|| quote!(__derive::select_description(&[#(#nested::DESCRIBE),*])))
}

fn key_type(field: &Field<'_>) -> Option<TokenStream> {
    let ty = &field.source.ty;
    Some(match &field.role {
        Role::Param(param) => {
            let held = param::key_value_type(param);
            quote!(__argloom::Key<#held>)
        }
        Role::Flatten(_) | Role::Subcommand(_) => {
            let nesting = nesting_impl(field);
            quote!(#nesting::Key)
        }
        Role::FromGlobal(_) | Role::Invalid => quote!(__argloom::Key<#ty>),
        Role::Skip(_) => return None,
    })
}

fn keyed_fields<'a, 'f>(fields: &'a [Field<'f>]) -> impl Iterator<Item = &'a Field<'f>> {
    fields.iter().filter(|field| !matches!(field.role, Role::Skip(_)))
}

/// Generates the struct through which a parent refers to `fields`, as in `packing.level`.
pub fn generate_keys_struct(fields: &[Field<'_>], target: &ImplTarget) -> TokenStream {
    let ImplTarget { generics, arguments, ty, bounds } = target;
    let fields = keyed_fields(fields).map(|field| {
        let (visibility, ident, ty) = (&field.source.vis, field.ident, key_type(field));
        quote!(#visibility #ident: #ty,)
    });
    quote! {
        #[doc(hidden)]
        pub struct __Keys #generics #bounds {
            #(#fields)*
            __of: ::std::marker::PhantomData<fn() -> #ty>,
        }

        impl #generics ::std::marker::Copy for __Keys #arguments #bounds {}

        impl #generics ::std::clone::Clone for __Keys #arguments #bounds {
            fn clone(&self) -> Self { *self }
        }
    }
}

/// Generates `field: key,` for each field. The variables come from [`generate_declarations`].
pub fn generate_key_fields(fields: &[Field<'_>]) -> TokenStream {
    let entry = |field| {
        let (key, ident) = (key_ident(field), field.ident);
        quote!(#ident: #key,)
    };
    keyed_fields(fields).map(entry).collect()
}

pub fn generate_declarations(attrs: &TypeAttrs, fields: &[Field<'_>]) -> TokenStream {
    let mut ordered: Vec<&Field<'_>> = fields.iter().collect();
    ordered.sort_by_key(|field| field.position);
    let mut statements: TokenStream = ordered.into_iter().map(generate_field).collect();
    statements.extend(fields.iter().map(|field| generate_deferred_calls(field, fields)));
    wrap_declarations(attrs, fields, statements)
}

/// Surrounds the `statements` that declare a type's contents with the calls for `attrs`.
pub fn wrap_declarations(
    attrs: &TypeAttrs,
    fields: &[Field<'_>],
    statements: TokenStream,
) -> TokenStream {
    let (cli, start, first) = (cli_ident(), hygienic_ident("start"), hygienic_ident("first"));
    let mut before: TokenStream =
        attrs.calls_on(Target::BeforeFields).map(calls::generate_statement).collect();
    let mut after = TokenStream::new();
    if let Some(id) = attrs.group.as_ref().filter(|_| !fields.is_empty()) {
        // In clap, the group of a struct that flattens another has no members of its own.
        let is_empty = fields.iter().any(|field| matches!(field.role, Role::Flatten(_)));
        if is_empty { &mut after } else { &mut before }
            .extend(quote!(let #first = #cli.param_count();));
        let keys: Vec<&Call> = attrs.calls_on(Target::ArgGroup).collect();
        let chain = keys.iter().copied().map(calls::generate_call);
        let group = quote!(__argloom::derive::ArgGroup::new(#id).multiple(true) #(#chain)*);
        after.extend(match keys.is_empty() {
            true => quote!(#cli.add_field_group(#id, #first);),
            false => bind_fields(&keys, fields, quote!(#cli.struct_group(#group, #first);)),
        });
    }
    // `propagate_version` copies the version, so it must follow `version`.
    let mut rest: Vec<&Call> = attrs.calls_on(Target::Command).collect();
    rest.sort_by_key(|call| call.key.name == "propagate_version");
    for call in rest.into_iter().chain(attrs.calls_on(Target::Settings)) {
        after.extend(bind_fields(&[call], fields, calls::generate_statement(call)));
    }
    let keys: Vec<&Call> = attrs.calls_on(Target::Nest).collect();
    if attrs.title.is_some() || !keys.is_empty() {
        let nest = generate_nest(attrs, &quote!(Self));
        before.extend(quote!(let #start = __derive::mark_start(#cli);));
        let enclose = quote!(__derive::enclose_group(#cli, #start, #nest););
        after.extend(bind_fields(&keys, fields, enclose));
    }
    quote!(#before #statements #after)
}

pub fn generate_nest(attrs: &TypeAttrs, ty: &TokenStream) -> TokenStream {
    let chain = attrs.calls_on(Target::Nest).map(calls::generate_call);
    match attrs.title.as_ref().map(|key| &key.value) {
        Some(title) => quote!(__derive::group::<#ty>(#title) #(#chain)*),
        None => quote!(__derive::flatten::<#ty>() #(#chain)*),
    }
}

/// Brings the fields into scope for `statements` if any of `keys` refers to one. A field does not
/// shadow a function that `keys` call.
fn bind_fields(keys: &[&Call], fields: &[Field<'_>], statements: TokenStream) -> TokenStream {
    if !keys.iter().any(|call| call.refers_to_fields) {
        return statements;
    }
    let functions: Vec<Ident> =
        keys.iter().flat_map(|call| call.key.identifiers().functions).collect();
    let bindings =
        keyed_fields(fields).filter(|field| !functions.contains(field.ident)).map(|field| {
            let (key, ident) = (key_ident(field), field.ident);
            quote!(let #ident = #key;)
        });
    quote!({ #(#bindings)* #statements })
}

fn pending_ident(field: &Field<'_>) -> Ident {
    hygienic_ident(&format!("pending{}", field.position))
}

fn generate_field(field: &Field<'_>) -> TokenStream {
    let (cli, key, ty) = (cli_ident(), key_ident(field), &field.source.ty);
    let attrs = match &field.role {
        Role::Skip(_) => return TokenStream::new(),
        Role::Invalid => {
            return quote!(let #key: __argloom::Key<#ty> = __derive::invalid_definition(););
        }
        Role::FromGlobal(id) => {
            let list = shape::type_argument(ty, "Option").unwrap_or(ty);
            let item = shape::type_argument(list, "Vec").unwrap_or(list);
            return quote!(let #key = __derive::from_global::<#item, #ty>(#cli, #id););
        }
        Role::Param(param) => {
            let (declaration, pending) = (param::generate_definition(param), pending_ident(field));
            let mut statements = match param::deferred_calls(param).is_empty() {
                true => quote!(let #key = __derive::add(#cli, #declaration);),
                false => quote!(let (#key, #pending) = __derive::Pending::add(#cli, #declaration);),
            };
            if let Some(on) = param.global.as_ref().map(calls::boolean_value) {
                let it = hygienic_ident("original");
                let copy = quote!(|#cli, #it| __derive::add_inherited(#cli, #it, #declaration));
                statements.extend(quote!(__derive::propagate_positional(#cli, #on, #copy);));
            }
            return statements;
        }
        Role::Flatten(attrs) | Role::Subcommand(attrs) => attrs,
    };
    let leading_calls = attrs.calls_on(Target::BeforeFields).map(calls::generate_statement);
    let nest = generate_nest(attrs, &quote!(#ty));
    let help = attrs.texts.help.iter().map(calls::generate_help_text);
    let nesting = nesting_impl(field);
    let assertion = if matches!(field.role, Role::Subcommand(_)) {
        let ty = shape::type_argument(ty, "Option").unwrap_or(ty);
        let ty = shape::type_argument(ty, "Box").unwrap_or(ty);
        let ty = shape::type_argument(ty, "Vec").unwrap_or(ty);
        quote!(__derive::assert_subcommand::<#ty>();)
    } else {
        quote!(__derive::assert_args::<#ty>();)
    };
    if attrs.has("enabled_if") {
        let pending = pending_ident(field);
        let add = quote!(__derive::PendingPart::add(#cli, #nest #(.help(#help))*));
        return quote!(#(#leading_calls)* let (#key, #pending) = #add;);
    }
    quote!(#(#leading_calls)* let #key = #nesting::add(#cli, #nest #(.help(#help))*); #assertion)
}

/// Generates the calls that were deferred until all fields were declared.
fn generate_deferred_calls(field: &Field<'_>, fields: &[Field<'_>]) -> TokenStream {
    if let Role::Flatten(attrs) = &field.role
        && attrs.has("enabled_if")
    {
        let keys: Vec<&Call> = attrs.calls_on(Target::Condition).collect();
        let conditions = keys.iter().map(|call| &call.key.value);
        let condition = bind_fields(&keys, fields, quote!(#((#conditions))&*));
        let (cli, pending) = (cli_ident(), pending_ident(field));
        return quote!(#[allow(unused_parens)] #pending.finish(#cli, #condition););
    }
    let Role::Param(param) = &field.role else { return TokenStream::new() };
    let keys = param::deferred_calls(param);
    if keys.is_empty() {
        return TokenStream::new();
    }
    let (cli, pending, it) = (cli_ident(), pending_ident(field), hygienic_ident("param"));
    let chain = keys.iter().copied().map(calls::generate_call);
    let chain = bind_fields(&keys, fields, quote!(#it #(#chain)*));
    quote!(#pending.finish(#cli, |#it| #chain);)
}

/// Generates the field initializers. `key` returns the expression for a field's `Key`.
pub fn generate_initializers(
    fields: &[Field<'_>],
    key: &dyn Fn(&Field<'_>) -> TokenStream,
) -> TokenStream {
    let entry = |field: &Field<'_>| {
        let (ident, value) = (field.ident, generate_field_value(field, &key(field)));
        quote!(#ident: #value,)
    };
    fields.iter().map(entry).collect()
}

pub fn generate_field_value(field: &Field<'_>, key: &TokenStream) -> TokenStream {
    let (context, ty) = (context_ident(), &field.source.ty);
    match &field.role {
        Role::Param(param) => param::generate_param_value(param, key),
        Role::Skip(Some(value)) => quote!(::std::convert::Into::into(#value)),
        Role::Skip(None) => quote!(<#ty as ::std::default::Default>::default()),
        Role::FromGlobal(_) | Role::Flatten(_) | Role::Subcommand(_) | Role::Invalid => {
            quote!(#context.take(#key))
        }
    }
}
