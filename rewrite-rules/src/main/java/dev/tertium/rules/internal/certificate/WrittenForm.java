package dev.tertium.rules.internal.certificate;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.bind.ExecutionClauses;
import dev.tertium.sql.internal.bind.ParameterMarks;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.print.Printing;
import dev.tertium.sql.internal.print.WithClause;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Vector;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * How the queries of a certificate are written: with the parameters and the common tables of its
 * input.
 */
public final class WrittenForm {
  private final Profile profile;
  private final Schema schema;
  private final ExecutionClauses clauses;
  private final ParameterMarks parameters;

  /** For an input, under the tables that its script declares. */
  public WrittenForm(Dialect dialect, Schema declared, Source input) {
    this.profile = Profile.of(dialect);
    this.schema =
        Sql.of(dialect)
            .withOpaqueParts()
            .completed(declared, Vector.of(input))
            .tables()
            .filter(table -> TableDefinition.isParameter(table.name()))
            .foldLeft(declared, Schema::with);
    this.clauses = ExecutionClauses.in(input.text(), profile);
    this.parameters = ParameterMarks.in(input.text(), profile, schema);
  }

  /** The declared tables, the input's parameters, and the clock. */
  public Schema schema() {
    return schema;
  }

  public ExecutionClauses clauses() {
    return clauses;
  }

  /** The SQL of a query. */
  public String of(Query query) {
    return parameters.restyled(printed(query), schema);
  }

  /** Whether the SQL of a query takes the arguments that the input takes. */
  public boolean keepsParameters(Query query) {
    return parameters.marks().isEmpty() || parameters.areKeptBy(printed(query), schema);
  }

  /**
   * Whether a step leaves the SQL as a person would write it. The core spells out AVG as a SUM and
   * a COUNT, and a LIMIT with a parameter as a ROW_NUMBER, and the printer must still find them
   * whole.
   */
  public boolean isKept(Query before, Query after) {
    if (!Nodes.of(Query.class, before)
        .exists(it -> it instanceof Query.Window || it instanceof Query.Group)) {
      return keepsParameters(after);
    }
    String old = printed(before);
    String now = printed(after);
    ToIntFunction<String> growth =
        word ->
            now.split(Pattern.quote(word), -1).length - old.split(Pattern.quote(word), -1).length;
    return parameters.areKeptBy(now, schema)
        && growth.applyAsInt("ROW_NUMBER(") <= 0
        && (growth.applyAsInt("AVG(") >= 0 || growth.applyAsInt("SUM(") <= 0);
  }

  private String printed(Query query) {
    return DeepThreads.over(
        query,
        () ->
            clauses.hasCommonTables()
                ? WithClause.query(profile.spelling, schema, query)
                : Printing.of(profile.spelling, schema, query, Vector.empty()));
  }
}
