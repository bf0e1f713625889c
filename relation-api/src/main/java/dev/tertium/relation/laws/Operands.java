package dev.tertium.relation.laws;

/** Two listings of one arity. */
record Operands<K>(Listing<K> r, Listing<K> s) {}
