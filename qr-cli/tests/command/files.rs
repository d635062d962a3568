//! Writing files without losing any data.

use crate::support::*;

#[test]
fn the_extension_picks_the_format_in_either_case() {
    let folder = Folder::new();
    let cases = [
        ("a.PNG", "png"),
        ("a.Jpg", "jpeg"),
        ("a.svg", "svg"),
        ("a.pdf", "pdf"),
        ("a.rs", "rust"),
        ("a.h", "c"),
        ("a.txt", "terminal"),
    ];
    for (name, format) in cases {
        assert_eq!(folder.text(&format!("A -o {name}")), "");
        assert_eq!(folder.read(name), folder.piped(&format!("A -t {format} -o -"), b""));
    }
}

#[test]
fn a_failure_leaves_the_old_file_whole_and_nothing_else() {
    let folder = Folder::new();
    folder.write("a.png", "old");
    folder.says("abcdefghijklmno -l H -v 1 -o a.png", b"", 1, "too long");
    folder.says("A -o a.png --picture a.png", b"", 1, "not a PNG");
    folder.says("A -o missing/a.png", b"", 1, "cannot write \"missing/a.png\"");
    assert_eq!((folder.read("a.png"), folder.names()), (b"old".into(), vec!["a.png".into()]));
}

#[test]
fn a_split_writes_all_its_files_or_none() {
    let (folder, text) = (Folder::new(), "a".repeat(209));
    let arguments = format!("{text} -l L -v 5 --split -o a.png");
    folder.write("a-01.png", "old");
    std::fs::create_dir(folder.path("a-03.png")).unwrap();
    folder.says(&arguments, b"", 1, "a-03.png");
    assert_eq!((folder.read("a-01.png"), folder.names().len()), (b"old".into(), 2));

    std::fs::remove_dir(folder.path("a-03.png")).unwrap();
    folder.text(&arguments);
    assert_eq!(folder.names(), ["a-01.png", "a-02.png", "a-03.png"]);
    assert_eq!(
        folder.names().iter().map(|name| scan_with_rxing(&image::open(folder.path(name)).unwrap())).collect::<String>(),
        text
    );
    folder.says("short --split -o a.png", b"", 0, "\"a-02.png\" is from an earlier run");
}

#[cfg(unix)]
#[test]
fn links_permissions_and_devices_are_respected() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new();
    folder.write("real.png", "old");
    fs::set_permissions(folder.path("real.png"), fs::Permissions::from_mode(0o640)).unwrap();
    for (link, target) in [("link.png", "real.png"), ("early.png", "new.png")] {
        symlink(target, folder.path(link)).unwrap();
        folder.text(&format!("A -o {link}"));
        assert!(folder.path(link).is_symlink() && folder.read(target).starts_with(b"\x89PNG"));
    }
    assert_eq!(folder.path("real.png").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(folder.text("A -t svg -o /dev/stdout"), folder.text("A -t svg"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::new();
    let mut child = spawn(&mut folder.command("-v 40 -t ascii --quiet"));
    drop((child.stdout.take(), child.stdin.take()));
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn an_input_is_never_overwritten_under_any_name() {
    let folder = Folder::new();
    drawing(20).save(folder.path("logo.png")).unwrap();
    folder.write("a.txt", "A");
    folder.write("part-01.txt", "A");
    std::fs::create_dir(folder.path("sub")).unwrap();
    std::fs::hard_link(folder.path("a.txt"), folder.path("hard.txt")).unwrap();
    let logo = folder.read("logo.png");
    let mut calls = vec![
        "A --logo logo.png -o logo.png",
        "A --picture ./logo.png -o sub/../logo.png",
        "-r a.txt -o a.txt",
        "-r a.txt -o hard.txt",
        "-r part-01.txt --split -o part.txt",
    ];
    #[cfg(unix)]
    std::os::unix::fs::symlink("a.txt", folder.path("soft.txt")).unwrap();
    calls.extend(if cfg!(unix) { ["-r a.txt -o soft.txt", "-r soft.txt -o a.txt"] } else { ["-r a.txt -o A.TXT"; 2] });
    for call in calls {
        folder.says(call, b"", 2, "itself, which would be lost");
    }
    let redirected = spawn(folder.command("-o a.txt").stdin(std::fs::File::open(folder.path("a.txt")).unwrap())).wait();
    assert_eq!(redirected.unwrap().code(), Some(2));
    for path in ["{name}.png", "missing/../{name}.png"] {
        folder.says(&format!("--batch - {{name}} --logo logo.png -o {path}"), b"name\nx\nlogo\n", 1, "line 3: ");
    }
    folder.says("--batch a.txt -o hard.txt", b"", 1, "is the list itself");
    assert_eq!(
        [folder.read("logo.png"), folder.read("a.txt"), folder.read("part-01.txt")],
        [logo, "A".into(), "A".into()]
    );
    assert!(!folder.path("x.png").exists());
}

#[test]
fn an_input_is_not_taken_for_a_stale_part() {
    let folder = Folder::new();
    folder.write("part-02.txt", "A");
    folder.text("-r part-02.txt --split -o part.txt --strict");
}
