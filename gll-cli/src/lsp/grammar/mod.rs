//! The grammars that the open `.gll` files are part of.

mod project;
mod viewpoint;

use std::collections::BTreeMap;
use std::fs;

use lsp_types::Diagnostic;

use super::files::{Files, Key};
pub use project::Project;
pub use viewpoint::Viewpoint;

/// The most files of one folder that are asked whether they include another.
const MOST_NEIGHBOURS: usize = 256;

/// It is made anew whenever a grammar changes.
#[derive(Default)]
pub struct Grammars {
    /// By the file that includes the others.
    projects: BTreeMap<Key, Project>,
    roots: BTreeMap<Key, Key>,
}

impl Grammars {
    pub fn seen_from<'a>(&'a mut self, key: &Key, files: &'a mut Files) -> Option<Viewpoint<'a>> {
        let root = self.root(key, files);
        Viewpoint::new(self.project(&root, files), key, files)
    }

    pub fn diagnostics(&mut self, files: &mut Files) -> BTreeMap<Key, Vec<Diagnostic>> {
        let open: Vec<_> = files.open.iter().filter(|(_, open)| open.is_grammar).map(|(key, _)| key.clone()).collect();
        let mut roots: Vec<_> = open.iter().map(|key| self.root(key, files)).collect();
        roots.sort();
        roots.dedup();
        let mut all = BTreeMap::<_, Vec<_>>::new();
        for (key, diagnostics) in roots.iter().flat_map(|root| self.project(root, files).diagnostics()) {
            // Two grammars may include one file.
            let known = all.entry(key).or_default();
            let new: Vec<_> = diagnostics.into_iter().filter(|it| !known.contains(it)).collect();
            known.extend(new);
        }
        all
    }

    fn project(&mut self, root: &Key, files: &mut Files) -> &Project {
        self.projects.entry(root.clone()).or_insert_with(|| Project::load(root, files))
    }

    /// The outermost file that includes `key`. A part of a grammar may use names that only the whole defines.
    fn root(&mut self, key: &Key, files: &mut Files) -> Key {
        if let Some(root) = self.roots.get(key) {
            return root.clone();
        }
        let (mut root, mut passed) = (key.clone(), vec![key.clone()]);
        while let Some(outer) = self.includer(&root, files).filter(|outer| !passed.contains(outer)) {
            passed.push(outer.clone());
            root = outer;
        }
        self.roots.insert(key.clone(), root.clone());
        root
    }

    /// A grammar that includes `key`, among those that are open, beside it, or one folder up.
    fn includer(&mut self, key: &Key, files: &mut Files) -> Option<Key> {
        let name = key.path().file_name()?.to_str()?;
        let mut candidates: Vec<_> = files.open.iter().filter(|it| it.1.is_grammar).map(|it| it.0.clone()).collect();
        for folder in key.path().ancestors().skip(1).take(2) {
            let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
            let mut grammars: Vec<_> = paths.filter(|path| Key::names_grammar(path)).take(MOST_NEIGHBOURS).collect();
            grammars.sort();
            candidates.extend(grammars.iter().map(|path| Key::of_path(path)));
        }
        candidates.into_iter().filter(|other| other != key).find(|other| {
            files.read(other.path()).is_ok_and(|text| text.contains(name))
                && self.project(other, files).file(key).is_some()
        })
    }
}
