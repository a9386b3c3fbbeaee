//! Cutting unspaced text such as `T_aT_aA` into the symbols that it is made of.
//!
//! The best cuts leave the fewest unknown names, then the fewest loosely spelled ones, then the
//! fewest symbols. Linear in the text, times the length of the longest name.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::plain::spells_empty_word;
use crate::limits;

/// More equally good cuts than this say nothing new.
const MOST_CUTS: usize = 4;
/// Text without spaces that is longer than this holds too many symbols for a rule.
pub(super) const LONGEST_CHUNK: usize = 8 * limits::RULE_LENGTH;
/// Longer names are still found when they stand between spaces.
const LONGEST_GLUED_NAME: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Variable,
    Terminal,
    EmptyWord,
    /// Has no rule here, but is a variable elsewhere in the file or in the task.
    Elsewhere,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Piece {
    pub name: String,
    pub role: Role,
    /// The text, where it is not spelled like the name.
    pub loosely: Option<String>,
}

/// Unknown pieces, pieces from elsewhere, loose pieces, all pieces.
type Cost = [usize; 4];

#[derive(Clone, Debug, Default)]
pub(super) struct Vocabulary {
    roles: FxHashMap<String, Role>,
    /// Variables by their loose spelling.
    loose: FxHashMap<String, String>,
    /// The first letters of names like `Ca` and `<A>`, which make `Cb` and `<B>` names too.
    family_heads: FxHashSet<char>,
    longest: usize,
    /// Never guesses that several unknown characters are one name.
    literal: bool,
}

impl Vocabulary {
    pub fn literal() -> Self {
        Self {
            literal: true,
            ..Self::default()
        }
    }

    /// A name keeps the role that it was given first.
    pub fn add(&mut self, name: &str, role: Role) {
        if self.roles.contains_key(name) {
            return;
        }
        self.roles.insert(name.to_owned(), role);
        self.longest = self.longest.max(name.len());
        if role == Role::Variable {
            self.loose
                .entry(loose(name))
                .or_insert_with(|| name.to_owned());
            if let [head, 'a'..='z'] | [head @ ('<' | '['), ..] =
                name.chars().collect::<Vec<char>>()[..]
            {
                self.family_heads.insert(head);
            }
        }
    }

    pub fn role(&self, name: &str) -> Option<Role> {
        self.roles.get(name).copied()
    }

    /// The piece that all of `text` is, if it is a known name as it stands.
    pub fn exact(&self, text: &str) -> Option<Piece> {
        let name: Cow<'_, str> = canonical(text);
        // A terminal `ε` has to be quoted, or nothing would be left to print the empty word with.
        let role: Role = self
            .role(&name)
            .filter(|_| name != "ε")
            .or_else(|| spells_empty_word(&name).then_some(Role::EmptyWord))?;
        Some(Piece {
            name: name.into_owned(),
            role,
            loosely: None,
        })
    }

    /// The equally good ways to cut `text`, longest names first. There is always one.
    pub fn cuts(&self, text: &str) -> Vec<Vec<Piece>> {
        match self
            .exact(text)
            .filter(|piece| piece.role != Role::Elsewhere)
        {
            Some(piece) => vec![vec![piece]],
            None => self.search(text, true),
        }
    }

    /// The best ways to cut `text` into more than one piece, all of them known here.
    pub fn finer_cuts(&self, text: &str) -> Vec<Vec<Piece>> {
        let known = |piece: &Piece| {
            matches!(piece.role, Role::Variable | Role::Terminal) && piece.loosely.is_none()
        };
        let mut cuts: Vec<Vec<Piece>> = self.search(text, false);
        cuts.retain(|cut| cut.len() > 1 && cut.iter().all(known));
        cuts
    }

    fn search(&self, text: &str, whole_allowed: bool) -> Vec<Vec<Piece>> {
        if text.len() > LONGEST_CHUNK {
            return vec![vec![Piece {
                name: text.to_owned(),
                role: Role::Unknown,
                loosely: None,
            }]];
        }
        let points: Vec<usize> = self.cut_points(text);
        let last: usize = points.len() - 1;
        let reach: usize = (self.longest + 8).min(LONGEST_GLUED_NAME);
        // From each point: the least cost to the end, and the first pieces that achieve it.
        let mut best: Vec<(Cost, Vec<(usize, Piece)>)> = vec![([0; 4], Vec::new()); points.len()];
        for from in (0..last).rev() {
            let mut here: (Cost, Vec<(usize, Piece)>) = ([usize::MAX; 4], Vec::new());
            for to in (from + 1..=last.min(from + reach)).rev() {
                let whole: bool = from == 0 && to == last;
                let stretch: &str = &text[points[from]..points[to]];
                if (whole && !whole_allowed && last > 1)
                    || !(whole || to == from + 1 || self.may_be_one_name(stretch))
                {
                    continue;
                }
                let Some(piece) = self.piece(stretch, to == from + 1, whole) else {
                    continue;
                };
                let own: [bool; 4] = [
                    piece.role == Role::Unknown,
                    piece.role == Role::Elsewhere,
                    piece.loosely.is_some(),
                    true,
                ];
                let cost: Cost =
                    std::array::from_fn(|kind| best[to].0[kind] + usize::from(own[kind]));
                if cost < here.0 {
                    here = (cost, Vec::new());
                }
                if cost == here.0 {
                    here.1.push((to, piece));
                }
            }
            best[from] = here;
        }
        let mut cuts: Vec<Vec<Piece>> = Vec::new();
        let mut pending: Vec<(usize, Vec<Piece>)> = vec![(0, Vec::new())];
        while let Some((mut at, mut cut)) = pending.pop().filter(|_| cuts.len() < MOST_CUTS) {
            while let Some(((next, piece), others)) = best[at].1.split_first() {
                let room: usize = MOST_CUTS.saturating_sub(pending.len());
                pending.extend(
                    others
                        .iter()
                        .take(room)
                        .map(|(to, other)| (*to, cut.iter().chain([other]).cloned().collect())),
                );
                cut.push(piece.clone());
                at = *next;
            }
            cuts.push(cut);
        }
        cuts
    }

    /// A quick test that spares most stretches of a long text the look-ups.
    fn may_be_one_name(&self, text: &str) -> bool {
        let bytes: &[u8] = text.as_bytes();
        text.len() <= self.longest
            || !bytes[1].is_ascii_alphabetic()
            || !bytes[0].is_ascii_alphabetic()
            || text.ends_with('}')
            || spells_empty_word(text)
    }

    fn piece(&self, text: &str, indivisible: bool, whole: bool) -> Option<Piece> {
        let exact: Option<Piece> = self.exact(text);
        if exact
            .as_ref()
            .is_some_and(|piece| piece.role != Role::Elsewhere)
        {
            return exact;
        }
        // `V_{A}B` is two symbols even where `V_AB` is one.
        let runs_on: bool = text.contains('}') && !text.trim_end_matches('\'').ends_with('}');
        if let Some(name) = self
            .loose
            .get(&loose(text))
            .filter(|name| !(runs_on || self.literal && name.starts_with('<')))
        {
            return Some(Piece {
                name: name.clone(),
                role: Role::Variable,
                loosely: Some(text.to_owned()),
            });
        }
        let unknown = || Piece {
            name: canonical(text).into_owned(),
            role: Role::Unknown,
            loosely: None,
        };
        exact.or_else(|| {
            (indivisible || (!runs_on && self.looks_like_a_name(text, whole))).then(unknown)
        })
    }

    fn looks_like_a_name(&self, text: &str, whole: bool) -> bool {
        let stem: &str = text.trim_end_matches('\'');
        let Some(head) = stem.chars().next() else {
            return false;
        };
        let tail: &str = &stem[head.len_utf8()..];
        if let Some(closer) = [('<', '>'), ('[', ']')]
            .iter()
            .find(|pair| pair.0 == head)
            .map(|pair| pair.1)
        {
            let named: bool = !self.literal || self.family_heads.contains(&head);
            return named
                && self.role(&stem[..1]).is_none()
                && tail.find(closer) == Some(tail.len().wrapping_sub(1));
        }
        if self.literal {
            return false;
        }
        let strange_letters = || {
            tail.split_inclusive(|_| true)
                .filter(|letter| self.role(letter).is_none())
                .count()
        };
        head.is_alphabetic()
            && (head.is_uppercase() && tail.bytes().all(|byte| byte.is_ascii_digit())
                || tail
                    .strip_prefix('_')
                    .is_some_and(|subscript| subscript.chars().all(char::is_alphanumeric))
                || self.family_heads.contains(&head)
                    && tail.len() == 1
                    && tail.chars().all(char::is_lowercase)
                || whole
                    && tail.chars().all(char::is_lowercase)
                    && strange_letters() + usize::from(head.is_lowercase()) >= 2)
    }

    /// The offsets at which a symbol may begin or end: not within a subscript, nor before a prime.
    fn cut_points(&self, text: &str) -> Vec<usize> {
        let binds = |mark: &str| self.role(mark) != Some(Role::Terminal);
        let mut points: Vec<usize> = Vec::new();
        let mut bound_until: usize = 0;
        for (at, character) in text.char_indices() {
            let rest: &str = &text[at..];
            let attached: usize = match character {
                _ if at == 0 || at < bound_until => 0,
                '_' | '^' if rest[1..].starts_with('{') => {
                    group_length(&rest[1..]).map_or(0, |length| length + 1)
                }
                '_' if binds("_") => rest[1..]
                    .chars()
                    .next()
                    .map_or(0, |next| 1 + next.len_utf8()),
                '\'' if binds("'") => 1,
                _ => 0,
            };
            bound_until = bound_until.max(at + attached);
            if at >= bound_until {
                points.push(at);
            }
        }
        points.push(text.len());
        points
    }
}

/// The length of the `{…}` that `text` starts with. A lone brace may be the content: `{{}`.
pub(super) fn group_length(text: &str) -> Option<usize> {
    if text.starts_with("{}}") || (text.starts_with("{{}") && !text.starts_with("{{}}")) {
        return Some(3);
    }
    let mut depth: usize = 0;
    for (at, byte) in text.bytes().enumerate().take(4 * LONGEST_GLUED_NAME) {
        depth = match byte {
            b'{' => depth + 1,
            b'}' => depth.checked_sub(1)?,
            _ => depth,
        };
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

/// The one spelling of a name: `V_{AB}` is `V_AB`. Braces stay where they are needed.
pub(super) fn canonical(text: &str) -> Cow<'_, str> {
    let simple = |character: char| character.is_alphanumeric() || "+-*()_".contains(character);
    let parts = || {
        let (head, rest) = text.split_once("_{")?;
        let (subscript, primes) = rest.split_once('}')?;
        let plain: bool = !subscript.is_empty()
            && subscript.chars().all(simple)
            && primes.chars().all(|c| "'>]".contains(c));
        plain.then(|| format!("{head}_{subscript}{primes}"))
    };
    if text.contains('{') {
        parts().map_or(Cow::Borrowed(text), Cow::Owned)
    } else {
        Cow::Borrowed(text)
    }
}

/// What is left of a name when its dressing is ignored, and look-alike letters are made Latin.
pub(super) fn loose(name: &str) -> String {
    const LOOK_ALIKES: [(&str, &str); 2] = [
        ("АВСЕНКМОРТХУ", "ABCEHKMOPTXY"),
        ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX"),
    ];
    let latin = |letter: char| {
        let twin = |(foreign, latin): &(&str, &str)| {
            foreign
                .chars()
                .zip(latin.chars())
                .find(|pair| pair.0 == letter)
        };
        if letter.is_ascii() {
            letter
        } else {
            LOOK_ALIKES
                .iter()
                .find_map(twin)
                .map_or(letter, |pair| pair.1)
        }
    };
    let name: &str = name
        .strip_prefix('<')
        .and_then(|inner| inner.strip_suffix('>'))
        .unwrap_or(name);
    let dressed: bool = name.starts_with(char::is_alphabetic) && !name.ends_with(['_', '^', '{']);
    name.chars()
        .filter(|&character| !(dressed && "_^{}".contains(character)))
        .map(latin)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cuts(variables: &str, terminals: &str, text: &str) -> Vec<String> {
        let mut vocabulary = Vocabulary::default();
        variables
            .split(' ')
            .for_each(|name| vocabulary.add(name, Role::Variable));
        terminals
            .split(' ')
            .for_each(|name| vocabulary.add(name, Role::Terminal));
        let show = |cut: Vec<Piece>| {
            cut.into_iter()
                .map(|piece| piece.name)
                .collect::<Vec<_>>()
                .join(" ")
        };
        vocabulary.cuts(text).into_iter().map(show).collect()
    }

    #[test]
    fn known_names_decide_the_cut() {
        assert_eq!(cuts("T_a A", "a", "T_aT_{a}A"), ["T_a T_a A"]);
        assert_eq!(cuts("a' <AS>", "a", "a'<AS>a"), ["a' <AS> a"]);
        assert_eq!(cuts("A A1", "0 1", "AA1"), ["A A1"]);
        assert_eq!(cuts("V_A V_AB B", "a", "V_{A}B"), ["V_A B"]);
        assert_eq!(cuts("S S_0", "0", "0S0"), ["0 S 0"]);
        assert_eq!(cuts("S X_1", "a", "SX1"), ["S X_1"]);
    }

    #[test]
    fn equally_good_cuts_are_all_given() {
        assert_eq!(cuts("A AB B1", "1", "AB1"), ["AB 1", "A B1"]);
    }

    #[test]
    fn unknown_names_keep_their_likely_shape() {
        assert_eq!(cuts("S", "A B", "V_AV_B"), ["V_A V_B"]);
        assert_eq!(cuts("S Ca", "a b", "CaCb"), ["Ca Cb"]);
        assert_eq!(cuts("S X", "a", "SX2S'"), ["S X2 S'"]);
        assert_eq!(cuts("T", "a", "Term"), ["Term"]);
    }
}
