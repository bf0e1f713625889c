package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CommonTableContext;
import dev.tertium.sql.internal.parse.SqlParser.LockContext;
import io.vavr.collection.Seq;
import org.antlr.v4.runtime.ParserRuleContext;

/** Whether a statement has clauses that say how it is to run, and that the core does not keep. */
public record ExecutionClauses(boolean locks, boolean materializes, boolean hasCommonTables) {
  /** None in a text that is not SQL, such as one of relational algebra. */
  public static ExecutionClauses in(String text, Profile profile) {
    Seq<ParserRuleContext> nodes =
        Rejection.attempt(() -> Parsing.statement(text, profile.lexis))
            .toVector()
            .flatMap(statement -> Parsing.below(ParserRuleContext.class, statement));
    return new ExecutionClauses(
        nodes.exists(LockContext.class::isInstance),
        nodes.exists(
            node ->
                node instanceof CommonTableContext table
                    && table.MATERIALIZED() != null
                    && table.NOT() == null),
        nodes.exists(CommonTableContext.class::isInstance));
  }
}
