//! Replacing a file keeps its metadata, such as its owner and permissions. These tests are meaningful both as root and
//! as another user.

use std::fs::{self, File};
use std::os::unix::fs::{MetadataExt, chown};
use std::time::SystemTime;

use rustix::fs::{XattrFlags, getxattr, setxattr};
use rustix::io::Errno;
use rustix::process::{getegid, geteuid, getgroups};

use crate::support::*;

#[cfg(target_os = "linux")]
#[test]
fn writing_to_the_path_of_an_open_stream_appends_to_it() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("/dev/stdout", folder.path("link.svg")).unwrap();
    let (svg, text) = (folder.text("A -t svg"), folder.text("A"));
    let cases = [
        ("-o link.svg", "1", ">", &svg),
        ("-o /dev/stdout", "1", ">>", &text),
        ("-t svg -o /proc/self/fd/1", "1", ">>", &svg),
        ("-t svg -o log", "1", ">>", &svg),
        ("-t svg -o /dev/stderr", "2", ">", &svg),
        ("-t svg -o log", "2", ">>", &svg),
        ("-t svg -o /dev/fd/3", "3", ">>", &svg),
    ];
    for (options, stream, redirection, code) in cases {
        folder.write("log", "");
        let run = format!(r#"echo before >&{stream}; "$0" A {options}; echo after >&{stream}"#);
        assert_eq!(folder.shell(&format!("{{ {run}; }} {stream}{redirection} log")), (Some(0), String::new()));
        assert_eq!(String::from_utf8(folder.read("log")).unwrap(), format!("before\n{code}after\n"), "{options}");
    }
}

#[test]
fn the_new_file_takes_the_owner_the_group_the_mode_and_the_attributes() {
    let folder = Folder::new();
    let path = folder.path("a.png");
    folder.write("a.png", "old");
    // Root can give a file to anyone. Other users can give it to any of their groups.
    if geteuid().is_root() {
        chown(&path, Some(1234), Some(5678)).unwrap();
    } else if let Some(group) = getgroups().unwrap().into_iter().find(|&group| group != getegid()) {
        chown(&path, None, Some(group.as_raw())).unwrap();
    }
    // No umask gives a new file this mode, so the file can have it afterwards only if the command kept it.
    folder.set_mode("a.png", 0o741);
    let set = setxattr(&path, "user.note", b"kept", XattrFlags::empty());
    assert!(matches!(set, Ok(()) | Err(Errno::NOTSUP)), "{set:?}");

    let (old, reader) = (path.metadata().unwrap(), File::open(&path).unwrap());
    folder.text("A -o a.png");
    let (new, mut note) = (path.metadata().unwrap(), [0; 4]);
    assert_eq!((new.uid(), new.gid(), new.mode() & 0o777), (old.uid(), old.gid(), 0o741));
    assert_eq!(getxattr(&path, "user.note", &mut note).map(|_| note), set.map(|()| *b"kept"));
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old", "it was written in place");
}

#[test]
fn hard_links_stay_together() {
    let folder = Folder::new();
    folder.write("a.svg", "old");
    fs::hard_link(folder.path("a.svg"), folder.path("b.svg")).unwrap();
    for text in ["A -v 5", "B"] {
        folder.text(&format!("{text} -o a.svg"));
        assert_eq!(folder.read("b.svg"), folder.text(&format!("{text} -t svg")).as_bytes());
    }
}

#[test]
fn a_writable_file_in_a_read_only_folder_is_written() {
    let folder = Folder::new();
    folder.write("a.svg", "old");
    folder.set_mode("a.svg", 0o666);
    folder.set_mode("", 0o555);
    let (old_file, new_file) = (folder.run_unprivileged("A -o a.svg"), folder.run_unprivileged("A -o b.svg"));
    folder.set_mode("", 0o755);
    assert_eq!(old_file, (Some(0), String::new()));
    assert_eq!(folder.read("a.svg"), folder.text("A -t svg").as_bytes());
    assert!(new_file.0 == Some(1) && new_file.1.contains("Permission denied"), "{new_file:?}");
}

#[test]
fn a_read_only_file_in_a_writable_folder_is_kept() {
    let folder = Folder::new();
    folder.write("a.svg", "old");
    folder.set_mode("a.svg", 0o444);
    folder.set_mode("", 0o777);
    let (status, message) = folder.run_unprivileged("A -o a.svg");
    assert!(status == Some(1) && message.contains("cannot write \"a.svg\": Permission denied"), "{message}");
    assert_eq!(folder.read("a.svg"), b"old");
}

#[test]
fn a_full_disk_leaves_the_old_file_unchanged_even_if_it_is_written_in_place() {
    let folder = Folder::new();
    folder.write("single.svg", "old");
    folder.write("linked.svg", "old");
    fs::hard_link(folder.path("linked.svg"), folder.path("link.svg")).unwrap();
    for name in ["single.svg", "linked.svg"] {
        let (status, message) = folder.shell(&format!(r#"trap '' XFSZ; ulimit -f 1; "$0" A -v 10 -o {name}"#));
        assert!(status == Some(1) && message.contains(&format!("cannot write {name:?}: File too large")), "{message}");
        assert_eq!((folder.read(name), folder.names().len()), (b"old".into(), 3));
    }
}

#[test]
fn a_file_that_already_has_the_bytes_gets_a_new_modification_time() {
    let folder = Folder::new();
    let svg = folder.text("A -t svg");
    folder.write("a.svg", &svg);
    File::options().write(true).open(folder.path("a.svg")).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    folder.text("A -o a.svg");
    assert!(folder.path("a.svg").metadata().unwrap().mtime() > 0 && folder.read("a.svg") == svg.as_bytes());
}
