package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;

/** Binds the queries that stand in expressions. */
public interface Subqueries {
  BoundQuery query(QueryContext query, QueryUse use);

  /** All of a table. */
  BoundQuery table(QualifiedNameContext name);
}
