//! Reading a request's values by id, for a completer that has no key, such as a subcommand's
//! completer that reads an option of its parent.

use std::any::Any;

use super::CompletionRequest;

impl<'a> CompletionRequest<'a> {
    /// The first of [`get_many`](Self::get_many).
    pub fn get_one<T: 'static>(&self, id: &str) -> Option<&'a T> {
        self.get_many(id)?.next()
    }

    /// The items of the parameter with this [id](crate::Param::id), in the subcommand at the cursor
    /// or else in its nearest ancestor that has one. A derived field's id is its name.
    ///
    /// Returns `None` if there is no such parameter, or if it has no valid item of type `T`.
    pub fn get_many<T: 'static>(&self, id: &str) -> Option<std::vec::IntoIter<&'a T>> {
        let param = self.stack.commands().rev().find_map(|command| command.find_param(id))?;
        let value = self.values.get_value(param.id)?;
        let mut items = Vec::new();
        for item in (0..).map_while(|index| param.container().item(&**value, index)) {
            // A `SetFalse` flag stores whether it was given, which is the opposite of its field.
            let item: &dyn Any = match item.downcast_ref().filter(|_| param.value.stores_false) {
                Some(true) => &false,
                Some(false) => &true,
                None => item,
            };
            // The item of a parameter that takes several values at once is itself a list.
            items.extend(item.downcast_ref::<Vec<T>>().into_iter().flatten());
            items.extend(item.downcast_ref::<T>());
        }
        (!items.is_empty()).then(|| items.into_iter())
    }
}
