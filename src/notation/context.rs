//! What the reader knows before it sees the text.

use crate::grammar::Grammar;
use crate::grammar::form::Form;

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// None where the terminals are whatever has no rule.
    pub terminals: Option<&'a [String]>,
    /// The grammar that was set, which an answer may quote.
    pub task: Option<&'a Grammar>,
    /// What the answer is meant to look like, which tells it from the working.
    pub form: Form,
    /// The text is all rules, so no word in it is taken for prose.
    pub strict: bool,
}

impl Default for Context<'_> {
    fn default() -> Self {
        Self {
            terminals: None,
            task: None,
            form: Form::ANY,
            strict: false,
        }
    }
}

impl Context<'_> {
    /// Whether `text` is, or may turn out to be, a terminal.
    pub fn may_be_terminal(&self, text: &str) -> bool {
        self.terminals.is_none() || self.is_terminal(text)
    }

    pub fn is_terminal(&self, text: &str) -> bool {
        self.terminals
            .is_some_and(|terminals| terminals.iter().any(|terminal| terminal == text))
    }

    pub fn task_start(&self) -> Option<&str> {
        self.task.map(|task| task.name(task.start))
    }

    pub fn is_task_variable(&self, name: &str) -> bool {
        self.task
            .is_some_and(|task| task.variable_named(name).is_some())
    }
}
