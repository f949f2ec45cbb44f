//! Lists the system's programs, users and hosts, for value hints.
//!
//! The program lists these names, not the shell, so that every shell and every saved script gets
//! the same results. Only files are read, because completion must not block on the network.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::host::Host;

/// The maximum number of bytes read from a file. An ad-blocking hosts file can be far longer.
const MAX_FILE_BYTES: u64 = 1 << 20;

pub(super) fn list_commands(host: &Host) -> Vec<String> {
    let directories = host.read_env("PATH").unwrap_or_default();
    let mut names = Vec::new();
    for directory in std::env::split_paths(&directories) {
        for entry in fs::read_dir(directory).into_iter().flatten().flatten() {
            names.extend(get_command_name(&entry.path(), host));
        }
    }
    names
}

/// The command name of `file`, if it is executable.
#[cfg(unix)]
fn get_command_name(file: &Path, _: &Host) -> Option<String> {
    use std::os::unix::fs::PermissionsExt;
    let metadata = file.metadata().ok()?;
    let is_executable = metadata.is_file() && metadata.permissions().mode() & 0o111 != 0;
    Some(file.file_name()?.to_str().filter(|_| is_executable)?.to_owned())
}

#[cfg(not(unix))]
fn get_command_name(file: &Path, host: &Host) -> Option<String> {
    let known = host.read_env("PATHEXT").unwrap_or(".COM;.EXE;.BAT;.CMD".into());
    let extension = file.extension()?;
    let mut known = known.to_str()?.split(';').map(|known| known.trim_start_matches('.'));
    let is_executable = known.any(|known| extension.eq_ignore_ascii_case(known)) && file.is_file();
    Some(file.file_stem()?.to_str().filter(|_| is_executable)?.to_owned())
}

pub(super) fn list_users(host: &Host) -> Vec<String> {
    let mut names = Vec::new();
    for line in read_limited(Path::new("/etc/passwd")).lines() {
        if let Some((name, _)) = line.split_once(':')
            && !name.starts_with(['#', '+', '-'])
        {
            names.push(name.to_owned());
        }
    }
    // macOS and Windows keep user accounts elsewhere, but all home directories share one parent.
    let home = if cfg!(any(target_os = "macos", windows)) { host.home_dir() } else { None };
    if let Some(homes) = home.as_deref().and_then(Path::parent) {
        let directories = homes.read_dir().into_iter().flatten().flatten();
        let directories =
            directories.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        let shared_names = ["Shared", "Public", "Default"];
        let owners = directories.filter_map(|entry| entry.file_name().into_string().ok());
        names.extend(
            owners.filter(|name| !name.starts_with('.') && !shared_names.contains(&&**name)),
        );
    }
    names
}

pub(super) fn list_hosts(host: &Host) -> Vec<String> {
    let hosts_file = match host.read_env("SystemRoot").filter(|_| cfg!(windows)) {
        Some(root) => PathBuf::from(root).join(r"System32\drivers\etc\hosts"),
        None => PathBuf::from("/etc/hosts"),
    };
    let read_ssh_file = |name: &str| {
        host.home_dir().map_or_default(|home| read_limited(&home.join(".ssh").join(name)))
    };
    let mut names = Vec::new();
    let mut add_name = |name: &str| {
        if !name.is_empty() && !name.contains(['*', '?', '!']) {
            names.push(name.to_owned());
        }
    };
    // `192.0.2.1 name alias`. The address 0.0.0.0 marks a name as blocked.
    visit_records(&read_limited(&hosts_file), &mut |address, aliases| {
        if address != "0.0.0.0" {
            aliases.iter().for_each(|name| add_name(name));
        }
    });
    // `Host name other`.
    visit_records(&read_ssh_file("config"), &mut |keyword, patterns| {
        if keyword.eq_ignore_ascii_case("host") {
            patterns.iter().for_each(|name| add_name(name.trim_matches('"')));
        }
    });
    // `name,[other]:2222 key`. A line that starts with `@` has a marker, and one with `|` is hashed.
    visit_records(&read_ssh_file("known_hosts"), &mut |hosts, _| {
        if !hosts.starts_with(['@', '|']) {
            hosts.split(',').for_each(|name| add_name(strip_port(name)));
        }
    });
    names
}

fn strip_port(name: &str) -> &str {
    name.strip_prefix('[').and_then(|name| name.split_once(']')).map_or(name, |(name, _)| name)
}

/// Calls `visit` with the first field and the other fields of each line, without comments.
fn visit_records(text: &str, visit: &mut dyn FnMut(&str, &[&str])) {
    for line in text.lines() {
        let record = line.split_once('#').map_or(line, |(before, _)| before).replace('=', " ");
        if let [first, others @ ..] = &Vec::from_iter(record.split_ascii_whitespace())[..] {
            visit(first, others);
        }
    }
}

/// Reads the complete lines within `MAX_FILE_BYTES`. Empty if `file` is not a readable regular
/// file.
fn read_limited(file: &Path) -> String {
    let mut bytes = Vec::new();
    if file.is_file()
        && File::open(file)
            .and_then(|file| file.take(MAX_FILE_BYTES).read_to_end(&mut bytes))
            .is_ok_and(|read| read as u64 == MAX_FILE_BYTES)
    {
        bytes.truncate(bytes.iter().rposition(|&byte| byte == b'\n').unwrap_or(0));
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
