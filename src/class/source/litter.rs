//! Files that a system or a tool made, and no student wrote.

use std::collections::HashSet;

use crate::lms::names::split_extension;

const NAMES: &str = "__macosx .ds_store thumbs.db ehthumbs.db desktop.ini icon%0d .directory \
    .localized .spotlight-v100 .fseventsd .temporaryitems $recycle.bin lost+found __pycache__ \
    .ipynb_checkpoints .vscode .idea .svn .hg .git .github .gitignore .gitkeep .gitattributes .keep";
const STARTS: [&str; 5] = ["._", "~$", ".~lock.", ".#", ".trash"];
const ENDS: [&str; 3] = [".swp", ".swo", ":zone.identifier"];
/// What LaTeX writes or needs beside a `.tex` file.
const LATEX_EXTENSIONS: &str =
    "aux log out toc dvi xdv fls fdb_latexmk synctex bbl blg nav snm sty cls bib";

/// Whether a file or folder with this name is litter wherever it lies.
pub(crate) fn is_litter(name: &str) -> bool {
    let name: String = name.to_ascii_lowercase();
    NAMES.split(' ').any(|litter| name == litter)
        || STARTS.iter().any(|start| name.starts_with(start))
        || ENDS.iter().any(|end| name.ends_with(end))
}

/// Tells LaTeX's by-products and editors' backups, which are litter only beside their source.
pub(crate) struct ByProducts<'a> {
    names: HashSet<&'a str>,
    has_latex: bool,
}

impl<'a> ByProducts<'a> {
    pub fn among(names: impl Iterator<Item = &'a str>) -> Self {
        let names: HashSet<&str> = names.collect();
        let has_latex: bool = names.iter().any(|name| split_extension(name).1 == "tex");
        Self { names, has_latex }
    }

    pub fn contains(&self, name: &str) -> bool {
        let original: Option<&str> = name.strip_suffix('~').or(name.strip_suffix(".bak"));
        let extension: String = split_extension(name.trim_end_matches(".gz")).1;
        original.is_some_and(|original| self.names.contains(original))
            || (self.has_latex && LATEX_EXTENSIONS.split(' ').any(|known| known == extension))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_known_litter_is_skipped() {
        assert!(
            ["Thumbs.db", "._a.txt", "~$cnf.docx", ".a.txt.swp"]
                .into_iter()
                .all(is_litter)
        );
        assert!(
            ![".answer.txt", "~ann.txt", "icon"]
                .into_iter()
                .any(is_litter)
        );
    }

    #[test]
    fn a_by_product_needs_its_source() {
        let names = [
            "a.tex",
            "a.log",
            "a.synctex.gz",
            "a.tex~",
            "a.pdf",
            "b.txt~",
        ];
        let all = ByProducts::among(names.into_iter());
        assert_eq!(
            names.map(|name| all.contains(name)),
            [false, true, true, true, false, false]
        );
        assert!(!ByProducts::among(["a.log"].into_iter()).contains("a.log"));
    }
}
