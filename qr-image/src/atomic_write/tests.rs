//! Each test runs with this system's temporary files, and with the named ones that macOS and Windows use.

use std::fs;
use std::path::PathBuf;

use super::*;

fn with_each_kind_of_temp_file(test: impl Fn(&Path, temp_file::Constructor)) {
    for create_temp in [TempFile::new, TempFile::named] {
        test(tempfile::tempdir().unwrap().path(), create_temp);
    }
}

/// The name and content of each file in `folder`, as in `a=old`.
fn listing(folder: &Path) -> Vec<String> {
    let describe =
        |path: PathBuf| format!("{}={}", path.file_name().unwrap().display(), fs::read_to_string(&path).unwrap());
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|entry| describe(entry.unwrap().path())).collect();
    files.sort();
    files
}

#[test]
fn files_are_created_and_replaced_and_nothing_else_is_left() {
    with_each_kind_of_temp_file(|folder, create_temp| {
        fs::write(folder.join("a"), "a longer old file").unwrap();
        write_all(&[(&folder.join("a"), b"one"), (&folder.join("b"), b"two")], create_temp).unwrap();
        assert_eq!(listing(folder), ["a=one", "b=two"]);
    });
}

#[test]
fn a_failure_in_the_last_file_changes_nothing() {
    with_each_kind_of_temp_file(|folder, create_temp| {
        fs::write(folder.join("a"), "old").unwrap();
        let paths = ["a", "b", "missing/c"].map(|name| folder.join(name));
        let result = write_all(&paths.each_ref().map(|path| (path.as_path(), &b"new"[..])), create_temp);
        assert!(matches!(result, Err(Error::Write { path, .. }) if path == paths[2]));
        assert_eq!(listing(folder), ["a=old"]);
    });
}

#[test]
fn a_large_group_is_replaced() {
    with_each_kind_of_temp_file(|folder, create_temp| {
        let paths: Vec<_> = (10..40).map(|number| folder.join(number.to_string())).collect();
        paths.iter().for_each(|path| fs::write(path, "old").unwrap());
        write_all(&paths.iter().map(|path| (path.as_path(), &b"new"[..])).collect::<Vec<_>>(), create_temp).unwrap();
        assert_eq!(listing(folder), (10..40).map(|number| format!("{number}=new")).collect::<Vec<_>>());
    });
}

#[test]
fn a_file_in_a_folder_that_refuses_new_files_is_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    for content in ["old", "a longer one", "short"] {
        let create_temp: temp_file::Constructor =
            if path.exists() { |_| Err(std::io::ErrorKind::PermissionDenied.into()) } else { TempFile::new };
        write_all(&[(&path, content.as_bytes())], create_temp).unwrap();
        assert_eq!(listing(folder.path()), [format!("a={content}")]);
    }
}

/// Windows refuses to rename over a file that is open.
#[cfg(target_os = "linux")]
#[test]
fn the_old_file_is_closed_before_the_rename() {
    with_each_kind_of_temp_file(|folder, create_temp| {
        let path = folder.canonicalize().unwrap().join("a");
        let is_open = || {
            let mut descriptors = fs::read_dir("/proc/self/fd").unwrap().flatten();
            descriptors.any(|entry| entry.path().read_link().is_ok_and(|target| target == path))
        };
        let old = fs::File::create(&path).unwrap();
        assert!(is_open());
        drop(old);
        let write = PendingWrite::new(&path, b"new", create_temp).unwrap();
        assert!(write.replacement().is_some() && !is_open());
    });
}

/// On Windows a second hard link is not detected, so the file is replaced by a rename. The link then keeps the old
/// content, which proves that a rename was used.
#[cfg(windows)]
#[test]
fn a_file_is_replaced_by_a_rename() {
    with_each_kind_of_temp_file(|folder, create_temp| {
        fs::write(folder.join("a"), "old").unwrap();
        fs::hard_link(folder.join("a"), folder.join("b")).unwrap();
        write_all(&[(&folder.join("a"), b"new")], create_temp).unwrap();
        assert_eq!(listing(folder), ["a=new", "b=old"]);
    });
}

#[cfg(unix)]
#[test]
fn a_replacement_is_a_new_file_with_the_old_permissions_even_if_the_bytes_are_the_same() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};

    with_each_kind_of_temp_file(|folder, create_temp| {
        let path = folder.join("a");
        fs::write(&path, "same").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        let old = path.metadata().unwrap();
        write_all(&[(&path, b"same")], create_temp).unwrap();
        let new = path.metadata().unwrap();
        assert!(new.ino() != old.ino() && new.mode() == old.mode());
    });
}

#[cfg(unix)]
#[test]
fn symbolic_and_hard_links_still_lead_to_the_new_content() {
    with_each_kind_of_temp_file(|folder, create_temp| {
        fs::write(folder.join("a"), "old").unwrap();
        fs::hard_link(folder.join("a"), folder.join("b")).unwrap();
        std::os::unix::fs::symlink("d", folder.join("c")).unwrap();
        write_all(&[(&folder.join("a"), b"one"), (&folder.join("c"), b"two")], create_temp).unwrap();
        assert_eq!(listing(folder), ["a=one", "b=one", "c=two", "d=two"]);
        assert!(folder.join("c").is_symlink());
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_replaced_file_does_not_gain_the_default_acl_of_its_folder() {
    const ACCESS: &str = "system.posix_acl_access";
    // The version, and then the tag, permissions and id for the owner, user 12345, the group, the mask and others.
    let entries = [(1u16, 6u16, u32::MAX), (2, 6, 12345), (4, 4, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
    let entry =
        |(tag, bits, id): (u16, u16, u32)| [&tag.to_le_bytes()[..], &bits.to_le_bytes(), &id.to_le_bytes()].concat();
    let acl = [2u32.to_le_bytes().to_vec(), entries.map(entry).concat()].concat();
    with_each_kind_of_temp_file(|folder, create_temp| {
        let [old, new] = ["old", "new"].map(|name| folder.join(name));
        fs::write(&old, "old").unwrap();
        // Not every file system has ACLs.
        let has_acls = xattr::set(folder, "system.posix_acl_default", &acl).is_ok();
        write_all(&[(&old, b"one"), (&new, b"two")], create_temp).unwrap();
        let has_acl = |path| xattr::get(path, ACCESS).is_ok_and(|acl| acl.is_some());
        assert_eq!([has_acl(&old), has_acl(&new)], [false, has_acls]);
    });
}
