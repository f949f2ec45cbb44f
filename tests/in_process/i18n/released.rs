//! A catalogue that was written for a release finds every message and argument that it names.

use argloom::MessageTemplate;

#[test]
fn ids_and_arguments_of_version_0_2_are_kept() {
    assert_messages_exist(include_str!("../../fixtures/stored/0.2.0/message-ids.txt"));
}

#[test]
fn ids_and_arguments_of_version_0_3_are_kept() {
    assert_messages_exist(include_str!("../../fixtures/stored/0.3.0/message-ids.txt"));
}

#[test]
fn ids_and_arguments_of_version_0_4_are_kept() {
    assert_messages_exist(include_str!("../../fixtures/stored/0.4.0/message-ids.txt"));
}

/// Each line of `listing` is a message id and its arguments. A trailing `#` marks a number.
fn assert_messages_exist(listing: &str) {
    for line in listing.lines() {
        let mut arguments = line.split(' ');
        let id = arguments.next().unwrap();
        let message = MessageTemplate::all().find(|message| message.id() == id).expect(id);
        for argument in arguments {
            let name = argument.trim_end_matches('#');
            assert!(message.args().any(|known| known == name), "{line}");
            assert_eq!(message.is_number(name), argument.ends_with('#'), "{line}");
        }
    }
}
