//! Finding the answer in whole homework files. All of them are made up.

mod assignments;
mod audit;
mod corpus;
mod labels;
mod neighbours;
