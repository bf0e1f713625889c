package dev.tertium.equivalence.internal.search;

/** A column of a stored table. */
record StoredColumn(String table, int column) {}
