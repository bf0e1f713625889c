package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;

/** Prints aggregates, window calls and sort keys. */
record AnalyticPhrases(Scope scope) {
  Phrase aggregate(Aggregate aggregate) {
    return aggregate(aggregate, "");
  }

  Phrase call(WindowCall call) {
    Seq<Phrase> partition = call.partition().map(scope::of);
    String over =
        (partition.isEmpty() ? "" : " PARTITION BY " + Phrase.list(partition))
            + order(call.order())
            + frame(call);
    String window = " OVER (" + over.strip() + ")";
    return call.function() instanceof Positional positional
        ? Phrase.atom(positional(positional).text() + window)
        : aggregate((Aggregate) call.function(), window);
  }

  /** PostgreSQL takes NULL for larger than any constant. */
  String key(Phrase phrase, SortKey key) {
    boolean descending = key.direction() == SortKey.Direction.DESC;
    boolean usual = descending == (key.nulls() == SortKey.NullOrder.FIRST);
    return phrase.text() + (descending ? " DESC" : "") + (usual ? "" : " NULLS " + key.nulls());
  }

  private Phrase aggregate(Aggregate aggregate, String window) {
    Seq<Term> terms = aggregate.arguments();
    TermPhrases phrases = new TermPhrases(scope);
    Seq<Phrase> arguments =
        terms.take(1).map(phrases::typed).appendAll(terms.drop(1).map(scope::of));
    AggregateFunction function = aggregate.function();
    if (function == AggregateFunction.COUNT && terms.size() > 1) {
      Condition complete =
          Condition.all(terms.map(term -> new Condition.IsNull(Condition.Polarity.NEGATED, term)));
      arguments =
          Vector.of(
              Phrase.atom(
                  "CASE WHEN "
                      + scope.of(complete).text()
                      + " THEN ("
                      + Phrase.list(arguments)
                      + ") END"));
    }
    String rest =
        (aggregate.quantifier() == Quantifier.DISTINCT ? "(DISTINCT " : "(")
            + (arguments.isEmpty() ? "*" : Phrase.list(arguments))
            + (function.dependsOnOrder() ? order(aggregate.order()) : "")
            + ")"
            + window;
    if (function == AggregateFunction.ANY_VALUE) {
      return Phrase.atom("(ARRAY_AGG" + rest + ")[1]");
    }
    if (aggregate.type() == SqlType.BOOLEAN) {
      return new Phrase(
          (function == AggregateFunction.MIN ? "BOOL_AND" : "BOOL_OR") + rest,
          Phrase.Level.AGGREGATE);
    }
    Phrase phrase = new Phrase(function + rest, Phrase.Level.AGGREGATE);
    return function == AggregateFunction.SUM
            && aggregate.type() == SqlType.INTEGER
            && scope.printing().castsSums()
        ? phrase.cast("BIGINT")
        : phrase;
  }

  private Phrase positional(Positional function) {
    TermPhrases phrases = new TermPhrases(scope);
    Seq<Term> terms = function.arguments();
    Seq<Phrase> value = terms.take(1).map(phrases::typed);
    String name = function.kind().name();
    return switch (function.kind()) {
      case ROW_NUMBER, RANK, DENSE_RANK, LAST_VALUE -> Phrase.call(name, value);
      case NTILE -> Phrase.call(name, terms.map(phrases::small));
      case NTH_VALUE ->
          isConstant(terms.get(1), Value.of(1))
              ? Phrase.call("FIRST_VALUE", value)
              : Phrase.call(name, value.append(phrases.small(terms.get(1))));
      case LEAD -> {
        Phrase distance = phrases.small(terms.get(1));
        boolean back = distance.text().matches("-\\d+");
        Seq<Phrase> rest =
            Vector.of(
                back ? Phrase.atom(distance.text().substring(1)) : distance,
                scope.of(terms.get(2)));
        int needed =
            !isConstant(terms.get(2), Value.NULL) ? 2 : rest.head().text().equals("1") ? 0 : 1;
        yield Phrase.call(back ? "LAG" : name, value.appendAll(rest.take(needed)));
      }
    };
  }

  private String order(Seq<SortKey> keys) {
    return keys.isEmpty()
        ? ""
        : keys.map(key -> key(new TermPhrases(scope).typed(key.term()), key))
            .mkString(" ORDER BY ", ", ", "");
  }

  /** Nothing, if the function ignores its frame or the frame is the one that SQL assumes. */
  private static String frame(WindowCall call) {
    Frame frame = call.frame();
    boolean ignored =
        call.function() instanceof Positional positional
            && positional.kind() != Positional.Kind.NTH_VALUE
            && positional.kind() != Positional.Kind.LAST_VALUE;
    if (ignored || frame.equals(Frame.RUNNING) || (frame.isWhole() && call.order().isEmpty())) {
      return "";
    }
    return " %s BETWEEN %s AND %s"
        .formatted(
            frame.unit(),
            frame.start().map(AnalyticPhrases::bound).getOrElse("UNBOUNDED PRECEDING"),
            frame.end().map(AnalyticPhrases::bound).getOrElse("UNBOUNDED FOLLOWING"));
  }

  private static String bound(BigDecimal distance) {
    return distance.signum() == 0
        ? "CURRENT ROW"
        : distance.abs().toPlainString() + (distance.signum() < 0 ? " PRECEDING" : " FOLLOWING");
  }

  private static boolean isConstant(Term term, Value value) {
    return term instanceof Term.Constant constant && constant.value().equals(value);
  }
}
