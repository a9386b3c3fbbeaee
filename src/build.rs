//! Links the program statically on Linux with glibc, where the C toolchain can.
//!
//! A hosted autograder runs this very binary on another distribution, so it must need no shared
//! library. Rust's own switch, `crt-static`, cannot be set by a package, so the shared libraries
//! that rustc asks for are shadowed by empty linker scripts and their archives are named instead.
//! A trial program is linked and run first; if that fails, the build is an ordinary dynamic one.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io};

const SHARED_LIBRARIES: [&str; 7] = ["gcc_s", "util", "rt", "pthread", "m", "dl", "c"];
const ARCHIVES: &str =
    "-Wl,-Bstatic,--start-group,-lgcc_eh,-lgcc,-lutil,-lrt,-lpthread,-lm,-ldl,-lc,--end-group";

/// Uses what static linking tends to break: threads, unwinding and the maths library.
const TRIAL: &str = "fn main() {
    let thread = std::thread::spawn(|| assert!(std::hint::black_box(2.0_f64).ln() < 0.0));
    assert!(thread.join().is_err());
}";

fn main() {
    println!("cargo::rerun-if-changed=src/build.rs");
    println!("cargo::rerun-if-env-changed=CNFGRADE_DYNAMIC");
    let setting = |name: &str| env::var(name).unwrap_or_default();
    let applies: bool = setting("TARGET").ends_with("-linux-gnu")
        && setting("TARGET") == setting("HOST")
        && !setting("CARGO_CFG_TARGET_FEATURE").contains("crt-static")
        && setting("CNFGRADE_DYNAMIC").is_empty();
    let folder: PathBuf = Path::new(&setting("OUT_DIR")).join("static");
    let arguments: [String; 3] = [
        format!("-L{}", folder.display()),
        "-static-pie".to_owned(),
        ARCHIVES.to_owned(),
    ];
    if applies && trial_runs(&setting("RUSTC"), &folder, &arguments).unwrap_or(false) {
        arguments
            .iter()
            .for_each(|argument| println!("cargo::rustc-link-arg-bins={argument}"));
    }
}

fn trial_runs(rustc: &str, folder: &Path, arguments: &[String]) -> io::Result<bool> {
    fs::create_dir_all(folder)?;
    for library in SHARED_LIBRARIES {
        fs::write(
            folder.join(format!("lib{library}.so")),
            "/* Linked statically. */\n",
        )?;
    }
    let (source, program): (PathBuf, PathBuf) = (folder.join("trial.rs"), folder.join("trial"));
    fs::write(&source, TRIAL)?;
    let linker: Option<String> = env::var("RUSTC_LINKER")
        .ok()
        .map(|linker| format!("-Clinker={linker}"));
    let options = arguments
        .iter()
        .map(|argument| format!("-Clink-arg={argument}"))
        .chain(linker);
    let succeeds = |command: &mut Command| {
        Ok::<bool, io::Error>(command.stderr(Stdio::null()).status()?.success())
    };
    Ok(succeeds(
        Command::new(rustc)
            .arg(source)
            .arg("-o")
            .arg(&program)
            .args(options),
    )? && succeeds(&mut Command::new(program))?)
}
