//! clap's `from_global`, and global positional arguments. Both are declarations of a shared global.

use std::any::{Any, TypeId};

use crate::builder::{Declare, Param};
use crate::key::Key;
use crate::model::{Command, FromGlobal, Original, ParamKind, ParamSpec};
use crate::text::Text;
use crate::value::{Arity, ItemParser, Shape, Value};

impl Command {
    /// Adds a parameter that receives the value of the ancestor's global with this `id`. The parameter
    /// has no name, source or parser.
    pub(crate) fn add_from_global<T: Clone + 'static, V: Shape<T>>(&mut self, id: Text) -> Key<V> {
        let parser =
            ItemParser::from_fn::<T>(|_| unreachable!("a `from_global` field parses no text"));
        let mut spec = ParamSpec::new(ParamKind::Question, id.clone(), parser, V::ARITY);
        spec.scope.from_global = Some(&FromGlobal {
            accepts: |item| item == TypeId::of::<T>() || item == TypeId::of::<Vec<T>>(),
            clone_value: clone_global::<T, V>,
        });
        let key = self.add(Param::<T, V>::from_spec(spec).id(id).hidden().no_config());
        // The global decides whether a value is required, whatever the field's type.
        self.params[key.id.index as usize].value.arity = Arity::Optional;
        key
    }

    /// Makes the last parameter a global positional argument. `add_copy` runs for each subcommand.
    pub(crate) fn propagate_last_param(&mut self, add_copy: fn(&mut Command, Original<'_>)) {
        let index = self.params.len() - 1;
        self.params[index].scope.inherited = true;
        self.global_arguments.push((index, add_copy));
    }

    /// Adds `copy` as this command's declaration of the global positional argument `original`,
    /// unless the command already has a parameter with that id.
    pub(crate) fn add_inherited<T: 'static, V: Shape<T>>(
        &mut self,
        Original(original): Original<'_>,
        mut copy: Param<T, V>,
        doc: &'static str,
    ) {
        if self.params.iter().all(|param| param.string_id != original.string_id) {
            // A group's prefix may have changed the name, the environment variables and the id.
            copy.spec.name.clone_from(&original.name);
            *copy.spec.sources.env = original.sources.env.to_vec();
            copy.spec.string_id.clone_from(&original.string_id);
            // The original's constraints already apply to the shared value.
            copy.spec.constraints.relations.clear();
            copy.declare(self, doc);
        }
    }
}

fn clone_global<T: Clone + 'static, V: Shape<T>>(
    global: &ParamSpec,
    value: &dyn Any,
) -> Option<Value> {
    // The item of a parameter that takes several values at once is itself a list.
    let items: Vec<T> = match (value.downcast_ref::<T>(), global.container().item(value, 0)) {
        (Some(whole), _) => vec![whole.clone()],
        (None, Some(item)) if item.is::<Vec<T>>() => item.downcast_ref::<Vec<T>>()?.clone(),
        _ => (0..)
            .map_while(|index| global.container().item(value, index)?.downcast_ref().cloned())
            .collect(),
    };
    if items.is_empty() {
        return Some(Box::new(V::empty()?));
    }
    let (count, mut items) = (items.len(), items.into_iter());
    let next_item = || {
        let mut item = items.next().ok_or(())?;
        if let Some(on) = (&mut item as &mut dyn Any).downcast_mut::<bool>() {
            *on ^= global.value.stores_false;
        }
        Ok::<T, ()>(item)
    };
    Some(Box::new(V::gather(count, next_item).ok()?))
}
