//! Imports form no circle, between folders or between files. Tests may import anything.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path, such as `["locate", "find"]`.
type Module = Vec<String>;

/// The paths that each module imports, made absolute.
fn imports(folder: &Path, parent: &[String], all: &mut BTreeMap<Module, Vec<Module>>) {
    for path in fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let module: Module = parent
            .iter()
            .cloned()
            .chain((stem != "mod").then(|| stem.to_owned()))
            .collect();
        if ["tests", "testing", "lib", "main", "build"].contains(&stem) {
        } else if path.is_dir() {
            imports(&path, &module, all);
        } else if path.extension().is_some_and(|it| it == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("\nmod tests {").next().unwrap();
            let lines: String = code
                .lines()
                .filter(|it| !it.trim_start().starts_with("//"))
                .map(|it| format!("\n{it}"))
                .collect();
            let statements = lines.split(';').filter_map(|it| {
                it.rsplit_once("\nuse ")
                    .or(it.rsplit_once(") use "))
                    .or(it.rsplit_once("pub use "))
            });
            let paths = statements.flat_map(|(_, tree)| {
                expanded(&tree.replace(" as ", "@").replace(char::is_whitespace, ""))
            });
            all.insert(
                module.clone(),
                paths.map(|it| absolute(&module, &it)).collect(),
            );
        }
    }
}

/// `a::{b,c::{d}}` as `a::b` and `a::c::d`.
fn expanded(tree: &str) -> Vec<String> {
    let Some((before, after)) = tree.split_once('}') else {
        return tree
            .split(',')
            .filter(|it| !it.is_empty())
            .map(str::to_owned)
            .collect();
    };
    let (outer, items) = before.rsplit_once('{').unwrap();
    let (earlier, prefix) = outer.split_at(outer.rfind(['{', ',']).map_or(0, |at| at + 1));
    let items: Vec<_> = items
        .split(',')
        .filter(|it| !it.is_empty())
        .map(|it| format!("{prefix}{it}"))
        .collect();
    expanded(&format!("{earlier}{}{after}", items.join(",")))
}

fn absolute(module: &Module, path: &str) -> Module {
    let mut whole = module.clone();
    for segment in path.split('@').next().unwrap().split("::") {
        match segment {
            "crate" => whole.clear(),
            "super" => drop(whole.pop()),
            "self" => {}
            name => whole.push(name.to_owned()),
        }
    }
    whole
}

/// The module that defines what `path` names, through any re-exports.
fn home(all: &BTreeMap<Module, Vec<Module>>, path: &Module) -> Option<Module> {
    let length = (1..=path.len())
        .rev()
        .find(|&it| all.contains_key(&path[..it]))?;
    let is_own = |it: &&Module| {
        it.last() == path.get(length) && it.starts_with(&path[..length]) && *it != path
    };
    match all[&path[..length]].iter().find(is_own) {
        Some(exported) => home(all, exported),
        None => Some(path[..length].to_vec()),
    }
}

/// The edges that lie on a circle.
fn circles(edges: BTreeSet<(String, String)>) -> Vec<String> {
    let leads_back = |(from, to): &&(String, String)| {
        let mut seen = BTreeSet::from([to]);
        let mut pending = vec![to];
        while let Some(at) = pending.pop() {
            let onward = edges
                .range((at.clone(), String::new())..)
                .take_while(|it| it.0 == *at);
            pending.extend(onward.map(|it| &it.1).filter(|it| seen.insert(it)));
        }
        from != to && seen.contains(from)
    };
    edges
        .iter()
        .filter(leads_back)
        .map(|(from, to)| format!("{from} -> {to}"))
        .collect()
}

#[test]
fn imports_form_no_circle() {
    let mut all = BTreeMap::new();
    imports(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        &[],
        &mut all,
    );
    let edges: Vec<(&Module, Module)> = (all.iter())
        .flat_map(|(from, paths)| {
            paths
                .iter()
                .filter_map(|it| home(&all, it))
                .map(move |to| (from, to))
        })
        .collect();
    let is_known = |(from, to): &(&Module, Module)| from[0] == "grade" && to[0] == "grammar";
    assert!(edges.iter().any(is_known), "the imports were not read");
    let folders = edges
        .iter()
        .map(|(from, to)| (from[0].clone(), to[0].clone()));
    let files = edges
        .iter()
        .map(|(from, to)| (from.join("/"), to.join("/")));
    let found = [circles(folders.collect()), circles(files.collect())].concat();
    assert!(found.is_empty(), "{}", found.join("\n"));
}
