package dev.tertium.sql.schema;

import dev.tertium.sql.core.Query;
import io.vavr.collection.Seq;

/** A query under a name, with the names and domains of its columns. */
public record View(String name, Seq<Column> columns, Query query) {}
