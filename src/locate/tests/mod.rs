mod evidence;
mod notations;
