//! What a file has besides its bytes, and must keep.

use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::time::SystemTime;

use crate::support::*;

const QR: &str = env!("CARGO_BIN_EXE_qr");
const NOBODY: u32 = 65534;

fn is_root(folder: &Folder) -> bool {
    folder.path("").metadata().unwrap().uid() == 0
}

fn shell(folder: &Folder, script: &str) -> bool {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, QR]).current_dir(folder.path("")).output().unwrap().status.success()
}

#[test]
fn a_name_for_an_open_stream_adds_to_its_log() {
    let folder = Folder::new();
    symlink("/dev/stdout", folder.path("link.svg")).unwrap();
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
        assert!(shell(&folder, &format!("{{ {run}; }} {stream}{redirection} log")));
        assert_eq!(String::from_utf8(folder.read("log")).unwrap(), format!("before\n{code}after\n"), "{options}");
    }
}

#[test]
fn a_successor_takes_the_owner_the_group_and_the_attributes() {
    let folder = Folder::new();
    let path = folder.path("a.png");
    folder.write("a.png", "old");
    if is_root(&folder) {
        chown(&path, Some(1234), Some(5678)).unwrap();
    }
    let has_attributes = rustix::fs::setxattr(&path, "user.note", b"kept", rustix::fs::XattrFlags::empty()).is_ok();
    let (old, reader) = (path.metadata().unwrap(), File::open(&path).unwrap());
    folder.text("A -o a.png");
    let new = path.metadata().unwrap();
    assert_eq!((new.uid(), new.gid(), new.mode()), (old.uid(), old.gid(), old.mode()));
    assert_eq!(rustix::fs::getxattr(&path, "user.note", &mut [0; 4]).is_ok(), has_attributes);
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
    fs::set_permissions(folder.path("a.svg"), Permissions::from_mode(0o666)).unwrap();
    fs::set_permissions(folder.path(""), Permissions::from_mode(0o555)).unwrap();
    // No folder is read-only to root, and another user may have no path to the program but its descriptor.
    let mut command = Command::new("/proc/self/fd/0");
    command.args(["A", "-o", "a.svg"]).stdin(File::open(QR).unwrap()).current_dir(folder.path(""));
    if is_root(&folder) {
        command.uid(NOBODY).gid(NOBODY);
    }
    let status = command.status().unwrap();
    fs::set_permissions(folder.path(""), Permissions::from_mode(0o755)).unwrap();
    assert!(status.success());
    assert_eq!(folder.read("a.svg"), folder.text("A -t svg").as_bytes());
}

#[test]
fn want_of_room_leaves_the_old_file_whole_even_in_place() {
    let folder = Folder::new();
    folder.write("single.svg", "old");
    folder.write("linked.svg", "old");
    fs::hard_link(folder.path("linked.svg"), folder.path("link.svg")).unwrap();
    for name in ["single.svg", "linked.svg"] {
        assert!(!shell(&folder, &format!(r#"trap '' XFSZ; ulimit -f 1; "$0" A -v 10 -o {name}"#)));
        assert_eq!((folder.read(name), folder.names().len()), (b"old".into(), 3));
    }
}

#[test]
fn a_file_that_is_right_already_is_still_marked_as_fresh() {
    let folder = Folder::new();
    let svg = folder.text("A -t svg");
    let mut file = File::create(folder.path("a.svg")).unwrap();
    file.write_all(svg.as_bytes()).and_then(|()| file.set_modified(SystemTime::UNIX_EPOCH)).unwrap();
    folder.text("A -o a.svg");
    assert!(folder.path("a.svg").metadata().unwrap().mtime() > 0 && folder.read("a.svg") == svg.as_bytes());
}
