//! Built-in messages as ids with arguments, and the catalogs that translate them.

mod catalogue;
mod message;
pub(crate) mod messages;
mod template;

pub use catalogue::{Catalogue, MessageRequest};
use message::MessageArg;
pub(crate) use message::{Localizer, Message};
use template::ArgumentType;
pub use template::MessageTemplate;
