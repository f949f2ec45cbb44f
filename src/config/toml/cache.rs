//! Reads each file once for all links of a chain. Stdin and a pipe cannot be read twice.

use std::rc::Rc;

use super::document::TomlTable;
use super::locate::{ConfigPath, FileError};
use crate::host::Host;
use crate::model::CommandStack;

/// The result of reading one file without an error.
struct CachedFile {
    path: ConfigPath,
    table_keys: Vec<String>,
    document: Option<Rc<TomlTable>>,
}

/// Calls [`ConfigPath::read`], unless the chain on `stack` has the result.
pub(super) fn read_once(
    path: &ConfigPath,
    table_keys: &[String],
    stack: &CommandStack,
    host: &Host,
    may_block: bool,
) -> Result<Option<Rc<TomlTable>>, FileError> {
    let read = || Ok(path.read(table_keys, host, &stack.stdin, may_block)?.map(Rc::new));
    let Some(chain) = stack.chain().filter(|_| may_block) else { return read() };
    let mut cache = chain.cache.borrow_mut();
    let files = cache.get_or_default::<Vec<CachedFile>>();
    if let Some(file) = files.iter().find(|it| it.path == *path && it.table_keys == table_keys) {
        return Ok(file.document.clone());
    }
    let (path, table_keys, document) = (path.clone(), table_keys.into(), read()?);
    Ok(files.push_mut(CachedFile { path, table_keys, document }).document.clone())
}
