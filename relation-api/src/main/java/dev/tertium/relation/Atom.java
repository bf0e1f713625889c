package dev.tertium.relation;

/**
 * One component of a tuple: the paper's parameter V. Atoms that meet in one relation are totally
 * ordered, consistently with {@code equals}.
 */
public interface Atom extends Comparable<Atom> {}
