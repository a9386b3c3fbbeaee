//! Whose file is whose, and the batch that grades them all.
