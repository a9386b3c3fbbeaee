//! The words of prose that say what a listing is, in the languages that answers were seen in.

/// Stems that match the beginning of a word, or a whole word if they end in a space.
/// Those of scripts without spaces match anywhere.
pub(super) struct Cue(&'static [&'static str]);

pub(super) const FINAL: Cue = Cue(&[
    "final",
    "done ",
    "result",
    "answer",
    "ergebnis",
    "endergebnis",
    "endgültig",
    "antwort",
    "résultat",
    "réponse",
    "respuesta",
    "resposta",
    "risultato",
    "risposta",
    "wynik",
    "ostateczn",
    "sonuç",
    "итог",
    "ответ",
    "результат",
    "окончател",
    "最终",
    "最終",
    "答案",
    "结果",
    "結果",
    "최종",
    "결과",
]);

/// A heading that offers a second answer rather than a further step.
pub(super) const ALTERNATIVE: Cue = Cue(&[
    "alternativ",
    "another",
    "or ",
    "maybe",
    "perhaps",
    "option",
    "oder ",
    "ou ",
    "или ",
    "或",
]);

pub(super) const STEP: Cue = Cue(&[
    "step", "stage", "phase", "remov", "eliminat", "delet", "replac", "split", "after", "before",
    "original", "given", "convert", "add ", "adding", "introduc", "then ", "next", "now ",
    "schritt", "étape", "paso", "passo", "etapa", "krok", "adım", "шаг", "步", "단계",
]);

/// Prose that leads to rules which are not the answer: a check, an example, another exercise.
pub(super) const ASIDE: Cue = Cue(&[
    "test",
    "cyk ",
    "cky ",
    "check",
    "verif",
    "deriv",
    "example",
    "e g ",
    "explanation",
    "sanity",
    "input",
    "usage",
    "scratch",
    "gnf ",
    "greibach",
    "грейбах",
    "格雷巴赫",
    "グライバッハ",
    "probe ",
    "beispiel",
    "ableit",
    "exemple",
    "vérif",
    "dériv",
    "ejemplo",
    "comproba",
    "exemplo",
    "esempio",
    "проверк",
    "пример",
    "验证",
    "例如",
]);

/// A heading above rules that are about to go.
pub(super) const REMOVAL: Cue = Cue(&[
    "remov", "delet", "drop", "entfern", "supprim", "elimin", "удал",
]);

/// A heading above a line that is to be read in place of an earlier one.
pub(super) const CORRECTION: Cue = Cue(&[
    "oops",
    "sorry",
    "meant ",
    "should ",
    "correction",
    "typo",
    "instead ",
]);

/// Prose which says that a listing holds only what changed.
pub(super) const UNCHANGED: Cue = Cue(&[
    "unchanged",
    "stay",
    "remain ",
    "as before",
    "as above",
    "the same as",
    "unverändert",
    "inchang",
    "sin cambio",
    "invariat",
    "без изменен",
    "不变",
]);

/// Prose which hints that a listing holds only what changed.
pub(super) const ONLY_CHANGES: Cue = Cue(&[
    "unchanged",
    "same ",
    "rest ",
    "others ",
    "other rules",
    "above",
    "as before",
    "plus ",
    "together",
    "along ",
    "etc ",
]);

/// Words that carry a list of rules on: "where A -> a and B -> b".
pub(super) const CONNECTOR: Cue = Cue(&[
    "and ",
    "together ",
    "along ",
    "where ",
    "with ",
    "plus ",
    "also ",
    "und ",
    "wobei ",
    "mit ",
    "et ",
    "avec ",
    "où ",
    "con ",
    "donde ",
    "и ",
    "где ",
]);

/// A lone word after a rule that is surely a remark.
pub(super) const REMARK: Cue = Cue(&[
    "new ",
    "start",
    "done ",
    "ok ",
    "helper",
    "added ",
    "unchanged ",
    "changed ",
    "final",
    "terminal",
    "neu ",
    "qed ",
    "ans ",
]);

/// Words that no grammar has as terminals.
pub(super) const STOP_WORD: Cue = Cue(&[
    "the ", "we ", "so ", "this ", "which ", "becomes ", "gives ", "are ", "has ", "too ",
    "because ",
]);

pub(super) const START: Cue = Cue(&[
    "start",
    "initial",
    "axiom",
    "inicial",
    "iniziale",
    "départ",
    "anfangs",
    "początkow",
    "başlangıç",
    "начальн",
    "стартов",
    "аксиом",
    "起始",
    "开始",
    "開始",
    "시작",
]);

/// Words that may stand between "start" and the name of the start.
pub(super) const FILLER: Cue = Cue(&[
    "symbol",
    "variab",
    "nonterminal",
    "non ",
    "terminal",
    "state ",
    "is ",
    "as ",
    "be ",
    "will ",
    "the ",
    "our ",
    "my ",
    "new ",
    "now ",
    "ist ",
    "das ",
    "die ",
    "neue",
    "est ",
    "le ",
    "es ",
    "el ",
    "é ",
    "o ",
    "è ",
    "il ",
    "símbolo",
    "simbolo",
    "символ",
    "нетерминал",
    "符号",
    "为",
    "是",
    "기호",
]);

pub(super) const FORMER: Cue = Cue(&["old ", "original", "former", "previous", "alte", "ursprüng"]);

impl Cue {
    pub fn is_in(&self, text: &str) -> bool {
        let words: String = text
            .chars()
            .flat_map(char::to_lowercase)
            .map(|c| if c.is_alphabetic() { c } else { ' ' })
            .chain([' '])
            .collect();
        self.0.iter().any(|stem| {
            let anywhere: bool = stem.starts_with(|first: char| first >= '\u{2E80}');
            words
                .match_indices(stem)
                .any(|(at, _)| anywhere || at == 0 || words[..at].ends_with(' '))
        })
    }
}

pub(super) fn word_count(text: &str) -> usize {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| word.chars().nth(1).is_some())
        .count()
}
