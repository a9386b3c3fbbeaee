//! Finding the answer in whole homework files. All of them are made up.

mod corpus;
mod neighbours;
