mod notations;
