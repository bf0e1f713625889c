package dev.tertium.rules;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.Verdict;
import dev.tertium.rules.internal.certificate.Document;
import dev.tertium.rules.internal.certificate.WrittenForm;
import dev.tertium.rules.internal.kernel.Congruence;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.internal.bind.StatementBinder;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** Holds the SQL that a certificate shows to the queries that it speaks of. */
record CertificateTexts(Document document, WrittenForm form) {
  Schema schema() {
    return form.schema();
  }

  /**
   * If the stored core is the input, what it takes to see that: nothing, unless it needs a proof.
   */
  Option<Seq<Assumption>> coreIsInput(Query input) {
    Query core = document.core();
    if (!input.equals(core) && WellFormed.in(schema()).check(core).isLeft()) {
      return Option.none();
    }
    if (input.equals(core) || says(document.input(), core)) {
      return Option.of(Vector.empty());
    }
    return Macros.in(core).isEmpty() ? withoutMacros(input) : Option.none();
  }

  /** Whether some SQL is that of a query, in whatever layout, and with or without common tables. */
  boolean says(String text, Query query) {
    return Iterator.<Supplier<String>>of(() -> form.of(query), () -> printed(query))
        .map(Supplier::get)
        .exists(printed -> text.equals(printed) || readAlike(text, printed, query));
  }

  private boolean readAlike(String text, String printed, Query query) {
    return Either.traverseRight(
            Vector.of(text, printed),
            sql ->
                Sql.of(document.dialect())
                    .withOpaqueParts()
                    .query(schema(), Source.of(sql))
                    // Format 1 began without macros, so only their meaning can be compared.
                    .map(read -> Macros.in(query).isEmpty() ? Macros.expand(read) : read))
        .exists(
            both ->
                both.head().names().equals(both.last().names())
                    && (both.head() instanceof Query.Sort == both.last() instanceof Query.Sort)
                    && Congruence.holds(both.head(), both.last()));
  }

  /**
   * The first certificates of format 1 have no macros, do not say how a result is shown, and may
   * have other functions that are written alike, or round MySQL's quotients in other places.
   */
  private Option<Seq<Assumption>> withoutMacros(Query input) {
    Query core =
        document.dialect() == Dialect.MYSQL ? withPlainNumbers(document.core()) : document.core();
    Dialect dialect = document.dialect();
    Query plain =
        Macros.expand(
            StatementBinder.asCarried(Profile.of(dialect), schema(), document.input())
                .getOrElse(input));
    if (plain.equals(Macros.expand(core)) || says(printed(plain), core)) {
      return Option.of(Vector.empty());
    }
    Checker checker =
        Checker.standard()
            .withDialect(dialect)
            .withRowOrder(core instanceof Query.Sort ? RowOrder.SIGNIFICANT : RowOrder.IGNORED);
    return (dialect == Dialect.MYSQL || !Macros.in(input).isEmpty())
            && checker.check(schema(), plain, core) instanceof Verdict.Equivalent proof
        ? Option.of(proof.assumptions())
        : Option.none();
  }

  /** They also read a number beside a date as MariaDB does. No rule looks into that function. */
  private static Query withPlainNumbers(Query core) {
    return new Rewriter() {
      @Override
      public Term term(Term term, int depth) {
        return term instanceof Term.Apply call && call.function() == Conversion.AS_DATE_DIGITS
            ? term(call.arguments().head(), depth)
            : super.term(term, depth);
      }
    }.query(core, 0);
  }

  private String printed(Query query) {
    return SqlPrinter.of(document.dialect()).query(schema(), query);
  }
}
