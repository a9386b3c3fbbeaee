//! One file of a bundle.

pub(crate) const PRAIRIELEARN_SCRIPT: &str = "tests/run.sh";

pub(crate) struct BundleFile {
    pub path: &'static str,
    pub bytes: Vec<u8>,
    pub executable: bool,
}
