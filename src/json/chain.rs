//! JSON for a chain. An object has one value for each key, so it describes a chain of one link.

use crate::error::{Error, ErrorKind, Fault, FaultKind};
use crate::i18n::messages;
use crate::model::CommandStack;
use crate::parser::{MatchedLink, ParsedArgs};

/// Calls `action` with the matched link, if there is one, on `stack`. The link's errors are moved
/// to `parsed`, and `action` also gets the rest of its arguments.
pub(super) fn with_link<T>(
    stack: &mut CommandStack,
    parsed: &mut ParsedArgs,
    action: impl FnOnce(&mut CommandStack, &mut ParsedArgs, Option<&mut ParsedArgs>) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut links: Vec<MatchedLink> =
        stack.last_frame_mut().command.extensions.remove().unwrap_or_default();
    let Some(MatchedLink { subcommand_index, frame, mut args }) = links.pop() else {
        return action(stack, parsed, None);
    };
    if !links.is_empty() {
        let fault = Fault::new(FaultKind::UnexpectedArgument, messages::json_needs_one_link());
        return Err(Error::new(ErrorKind::Usage, vec![fault]));
    }
    parsed.faults.append(&mut args.faults);
    stack.frames.push(frame);
    // After an error the link stays, so that the error can name its keys.
    let result = action(stack, parsed, Some(&mut args))?;
    links.extend(stack.frames.pop().map(|frame| MatchedLink { subcommand_index, frame, args }));
    stack.last_frame_mut().command.extensions.insert(links);
    Ok(result)
}
