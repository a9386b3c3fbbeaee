//! What is a listing to the version of the grammar before it?

use super::question::{Evidence, Question};
use crate::doubt::VersionRole;
use crate::doubt::VersionRole::{Addition, Change, Refinement, Remark, Version};
use crate::locate::kinship::Kinship;

/// "Before" is that version. A row is all the rules of one variable.
pub(in crate::locate) struct RoleFacts {
    /// It has rules for the start, be that the one before or one of its own.
    pub is_whole: bool,
    pub is_task: bool,
    pub is_schema: bool,
    pub is_last: bool,
    pub is_in_form: bool,
    pub is_all_unfinished: bool,
    /// It is a whole grammar that undoes what was reached before.
    pub starts_over: bool,
    /// What it is to the task, if before was kin and it is not, unless it keeps all the variables of unfinished work.
    pub lost_kinship: Option<Kinship>,
    /// It has a rule or two, and before has three times as many.
    pub is_few: bool,
    pub is_earlier_column: bool,
    /// How many variables it uses and leaves to before to define.
    pub borrowed: usize,
    /// Those are at least as many as it redefines, and not all for terminals.
    pub borrows_most: bool,
    /// Before has no use for them.
    pub borrows_unused: bool,
    pub borrows_unfinished: bool,
    /// It defines variables that before uses and lacks.
    pub supplies_missing: bool,
    /// Some variable has rules in both.
    pub overlaps: bool,
    /// Such variables have their terminals in one of the two, and their other rules in the other.
    pub sorts_by_shape: bool,
    pub repeats_a_row: bool,
    pub repeats_a_rule: bool,
    /// It has the same rules as before, or those and the rules that put them to use.
    pub repeats_all: bool,
    /// It has some of the rules before, and no other.
    pub quotes: bool,
    /// Those are half of them at most.
    pub quotes_little: bool,
    /// Its rows are those before, less unfinished rules.
    pub only_drops_unfinished: bool,
    /// It has rules for a variable that had an unfinished one.
    pub rewrites_unfinished: bool,
    /// It repeats a finished rule of such a variable.
    pub keeps_finished: bool,
    /// The listing above it only quoted rules of the same variables.
    pub rewrites_quoted: bool,
    pub gives_whole_rows: bool,
    pub leaves_out_start: bool,
    /// What its heading and the text around it say.
    pub is_final: bool,
    pub is_correction: bool,
    pub is_check: bool,
    pub is_step: bool,
    pub is_numbered_step: bool,
    pub offers_choice: bool,
    pub says_rest_unchanged: bool,
    pub hints_at_rest: bool,
    pub before_is_whole: bool,
    pub before_is_closed: bool,
    pub before_is_in_form: bool,
    pub before_is_advanced: bool,
    pub before_is_final: bool,
    pub before_is_task: bool,
}

pub(in crate::locate) const ROLE: Question<RoleFacts, VersionRole> = Question {
    asks: "what are these rules to those before?",
    answers: &[
        (Version, "a new version"),
        (Remark, "a remark"),
        (Change, "whole rows that changed"),
        (Refinement, "unfinished rules rewritten"),
        (Addition, "an addition"),
    ],
    evidence: &[
        Evidence {
            name: "whole",
            reason: "it has rules for the start",
            bears_on: &[Version],
            weight: 10,
            holds: |it| it.is_whole,
        },
        Evidence {
            name: "final",
            reason: "it is headed as the result",
            bears_on: &[Version],
            weight: 7,
            holds: |it| it.is_whole && it.is_final,
        },
        Evidence {
            name: "borrows",
            reason: "it uses variables that only the rules before define",
            bears_on: &[Change, Refinement],
            weight: 9,
            holds: |it| it.is_whole && it.borrowed > 0,
        },
        Evidence {
            name: "borrows-several",
            reason: "it uses several such variables",
            bears_on: &[Change, Refinement],
            weight: 1,
            holds: |it| it.is_whole && it.borrowed > 1,
        },
        Evidence {
            name: "borrows-most",
            reason: "it needs as many earlier rows as it changes",
            bears_on: &[Change, Refinement],
            weight: 5,
            holds: |it| it.is_whole && it.borrows_most && !it.repeats_a_row && !it.is_final,
        },
        Evidence {
            name: "borrows-prepared",
            reason: "those variables were defined for nothing else",
            bears_on: &[Change],
            weight: 16,
            holds: |it| it.is_whole && it.borrows_unused,
        },
        Evidence {
            name: "borrows-unfinished",
            reason: "it is in the form, and the rules that it would need are not",
            bears_on: &[Change, Refinement],
            weight: -9,
            holds: |it| it.is_whole && it.is_last && it.is_in_form && it.borrows_unfinished,
        },
        Evidence {
            name: "repeats-row",
            reason: "it repeats a row that did not change",
            bears_on: &[Change, Refinement],
            weight: -6,
            holds: |it| it.is_whole && it.repeats_a_row,
        },
        Evidence {
            name: "rest-unchanged",
            reason: "the text says that the other rules stay",
            bears_on: &[Change, Refinement],
            weight: 9,
            holds: |it| it.borrowed > 0 && it.says_rest_unchanged,
        },
        Evidence {
            name: "hints-at-rest",
            reason: "the text hints at other rules",
            bears_on: &[Change, Refinement],
            weight: 2,
            holds: |it| it.borrowed > 0 && it.hints_at_rest,
        },
        Evidence {
            name: "leaves-out-start",
            reason: "it lacks the new start of the rules before",
            bears_on: &[Change],
            weight: 4,
            holds: |it| it.is_whole && it.borrowed == 0 && it.leaves_out_start,
        },
        Evidence {
            name: "rewrites-unfinished",
            reason: "it has new rules for variables that were not finished",
            bears_on: &[Change, Refinement],
            weight: 9,
            holds: |it| !it.is_whole && it.rewrites_unfinished && !it.quotes,
        },
        Evidence {
            name: "keeps-finished",
            reason: "it repeats finished rules, so its rows are whole",
            bears_on: &[Refinement],
            weight: -7,
            holds: |it| it.keeps_finished,
        },
        Evidence {
            name: "rewrites-quoted",
            reason: "it takes the place of the rules quoted just before it",
            bears_on: &[Refinement],
            weight: 17,
            holds: |it| it.rewrites_quoted && !it.repeats_a_rule,
        },
        Evidence {
            name: "drops-unfinished",
            reason: "it is some rows without their unfinished rules",
            bears_on: &[Change],
            weight: 9,
            holds: |it| it.only_drops_unfinished && !it.is_all_unfinished && !it.is_whole,
        },
        Evidence {
            name: "touches-finished",
            reason: "it has other rules for variables that were finished",
            bears_on: &[Remark, Change, Addition],
            weight: 8,
            holds: |it| !it.is_whole && it.overlaps && !it.rewrites_unfinished && !it.quotes,
        },
        Evidence {
            name: "corrects-rows",
            reason: "it is headed as a correction, and has whole rows",
            bears_on: &[Change],
            weight: 5,
            holds: |it| !it.is_whole && it.is_correction && it.gives_whole_rows && !it.quotes,
        },
        Evidence {
            name: "after-final",
            reason: "it is a few rules after a finished result",
            bears_on: &[Remark],
            weight: 5,
            holds: |it| {
                !it.is_whole
                    && it.before_is_final
                    && it.before_is_in_form
                    && !it.is_correction
                    && !it.supplies_missing
            },
        },
        Evidence {
            name: "supplies-missing",
            reason: "it defines variables that the rules before lack",
            bears_on: &[Addition],
            weight: 18,
            holds: |it| it.supplies_missing && (!it.overlaps || it.sorts_by_shape),
        },
        Evidence {
            name: "takes-up-helpers",
            reason: "it uses the variables before it, and repeats none of their rules",
            bears_on: &[Addition],
            weight: 34,
            holds: |it| {
                it.borrowed > 0
                    && if it.overlaps {
                        it.sorts_by_shape && !it.before_is_closed
                    } else {
                        !it.before_is_whole
                    }
            },
        },
        Evidence {
            name: "new-names",
            reason: "it only brings in new variables",
            bears_on: &[Addition],
            weight: 8,
            holds: |it| !it.is_whole && !it.overlaps && !it.before_is_whole_in_form(),
        },
        Evidence {
            name: "other-half",
            reason: "it shares no rule with a listing that is not complete",
            bears_on: &[Addition],
            weight: 4,
            holds: |it| {
                it.is_whole && !it.repeats_a_rule && !it.before_is_closed && !it.before_is_task
            },
        },
        Evidence {
            name: "unrelated",
            reason: "a finished grammar has no use for its variables",
            bears_on: &[Remark],
            weight: 8,
            holds: |it| !it.is_whole && !it.overlaps && it.before_is_whole_in_form(),
        },
        Evidence {
            name: "quotes-task",
            reason: "it is the given grammar, after work on it",
            bears_on: &[Remark],
            weight: 24,
            holds: |it| it.is_task && it.before_is_whole && !it.before_is_task,
        },
        Evidence {
            name: "definition",
            reason: "it is the definition of the normal form",
            bears_on: &[Remark],
            weight: 24,
            holds: |it| it.is_schema && !it.supplies_missing,
        },
        Evidence {
            name: "quotes",
            reason: "it only repeats a few of the rules before",
            bears_on: &[Remark],
            weight: 9,
            holds: |it| it.quotes && (!it.is_whole || (it.quotes_little && !it.is_final)),
        },
        Evidence {
            name: "quotes-few",
            reason: "it repeats a rule or two, or only unfinished ones",
            bears_on: &[Remark],
            weight: 12,
            holds: |it| {
                it.quotes
                    && !it.is_final
                    && !it.only_drops_unfinished
                    && (it.is_few || (it.is_all_unfinished && it.quotes_little))
            },
        },
        Evidence {
            name: "quotes-in-check",
            reason: "it repeats rules in a check, a sentence or an earlier column",
            bears_on: &[Remark],
            weight: 18,
            holds: |it| it.quotes && !it.is_final && (it.is_check || it.is_earlier_column),
        },
        Evidence {
            name: "second-answer",
            reason: "it is another whole answer, and nothing says that it replaces the one before",
            bears_on: &[Remark],
            weight: 9,
            holds: |it| it.is_second_answer(),
        },
        Evidence {
            name: "both-final",
            reason: "both are headed as the result",
            bears_on: &[Remark],
            weight: 7,
            holds: |it| it.is_second_answer() && it.is_final,
        },
        Evidence {
            name: "goes-back",
            reason: "nobody goes back from a finished conversion",
            bears_on: &[Remark],
            weight: 18,
            holds: |it| {
                it.before_is_finished()
                    && !it.is_in_form
                    && !it.is_final
                    && !it.is_correction
                    && !it.offers_choice
                    && (it.is_check
                        || (!it.is_numbered_step && (it.before_is_final || it.is_all_unfinished)))
            },
        },
    ],
};

impl RoleFacts {
    fn before_is_whole_in_form(&self) -> bool {
        self.before_is_in_form && self.before_is_whole
    }

    fn before_is_finished(&self) -> bool {
        self.before_is_in_form
            && self.before_is_whole
            && (self.before_is_closed || self.before_is_final)
    }

    fn is_second_answer(&self) -> bool {
        let follows_on: bool = (self.is_final || self.is_step) && !self.before_is_final;
        let is_undone: bool = self.starts_over && self.before_is_advanced && self.before_is_closed;
        let competes: bool = match self.lost_kinship {
            _ if self.before_is_task || self.is_correction => false,
            Some(Kinship::Stranger) => true,
            Some(_) => {
                !self.is_final && !self.is_numbered_step
                    || self.before_is_final
                    || self.before_is_finished()
            }
            None => (self.before_is_finished() || is_undone) && !follows_on,
        };
        self.is_whole
            && !self.repeats_all
            && (competes || (self.offers_choice && self.before_is_whole))
    }
}
