package dev.tertium.sql.core;

/** A node of any of the four mutually recursive families of the core. */
public sealed interface Node permits Query, Table, Condition, Term {}
