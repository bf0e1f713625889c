package dev.tertium.sql.core;

/** t : x, a term of a SELECT clause with the name of its column. */
public record Item(Term term, String name) {}
