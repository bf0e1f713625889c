package dev.tertium.equivalence.internal.search;

/** A column of a stored table. */
record Place(String table, int column) {}
