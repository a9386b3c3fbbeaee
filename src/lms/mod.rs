//! The file names, gradebooks and uploads of learning management systems.
