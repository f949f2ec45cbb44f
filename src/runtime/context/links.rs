//! The links of a parsed chain. A [`Context`] has the values of at most one at a time.

use std::convert::Infallible;
use std::mem::swap;

use super::{Context, Handler};
use crate::model::{Command, Frame};
use crate::resolve::origins::{Origin, RecordedOrigins};
use crate::resolve::record::Record;
use crate::value::Values;

/// The fields of a [`Context`] that differ between links. While the link is selected, they are the
/// parent's.
pub(crate) struct Link {
    pub frame: Option<Frame>,
    pub values: Values,
    pub record: Record,
    pub origins: Vec<Origin>,
}

/// An extension of the links' parent.
pub(crate) struct Links {
    all: Vec<Link>,
    selected: Option<usize>,
}

impl Links {
    /// Stores `all` in `parent`, whose handler then also runs theirs.
    pub(crate) fn attach(all: Vec<Link>, parent: &mut Command) {
        parent.extensions.insert(Links { all, selected: None });
        let own = parent.extensions.remove::<Handler>();
        parent.extensions.insert::<Handler>(Box::new(|context| {
            own.map_or(Ok(()), |handler| handler(context))?;
            context.try_visit_links(&mut |context| {
                let link = &mut context.stack.last_frame_mut().command;
                context.state.append(&mut link.state);
                link.extensions.remove::<Handler>().map_or(Ok(()), |handler| handler(context))
            })
        }));
    }
}

impl Context {
    /// Calls `visit` with each link selected in turn.
    pub(crate) fn visit_links(&mut self, visit: &mut dyn FnMut(&mut Context)) {
        let Ok(()) = self.try_visit_links::<Infallible>(&mut |context| {
            visit(context);
            Ok(())
        });
    }

    fn try_visit_links<E>(
        &mut self,
        visit: &mut dyn FnMut(&mut Context) -> Result<(), E>,
    ) -> Result<(), E> {
        let (depth, previous) = (self.depth, self.select_link(None));
        let links = self.stack.last().extensions.get::<Links>();
        let outcome = (0..links.map_or(0, |links| links.all.len())).try_for_each(|index| {
            self.select_link(Some(index));
            visit(self)
        });
        self.select_link(previous);
        self.depth = depth;
        outcome
    }

    /// Selects the link at `index`, or none. Returns the previous selection.
    fn select_link(&mut self, index: Option<usize>) -> Option<usize> {
        let parent_depth = self.stack.subcommand_owner_depth(self.stack.depth());
        let mut links = self.stack.frames[parent_depth].command.extensions.remove::<Links>()?;
        let previous = std::mem::replace(&mut links.selected, index);
        if let Some(link) = previous.map(|previous| &mut links.all[previous]) {
            link.frame = self.stack.pop_link();
            self.swap_link(link);
        }
        if let Some(link) = index.map(|index| &mut links.all[index]) {
            self.swap_link(link);
            self.stack.push_link(&mut link.frame);
        }
        self.depth = self.stack.depth();
        self.stack.frames[parent_depth].command.extensions.insert(links);
        previous
    }

    /// The parent's values stay in the context.
    fn swap_link(&mut self, link: &mut Link) {
        swap(&mut self.values, &mut link.values);
        self.values.swap_slots(&mut link.values, self.stack.end());
        swap(&mut self.record, &mut link.record);
        // The origins are the oldest state, so the search starts at the front.
        if let Some(RecordedOrigins(origins)) =
            self.state.iter_mut().find_map(|it| it.downcast_mut())
        {
            swap(origins, &mut link.origins);
        }
    }
}
