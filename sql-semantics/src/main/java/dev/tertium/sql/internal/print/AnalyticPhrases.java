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
import dev.tertium.sql.internal.dialect.Spelling.Form;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;

/** Prints aggregates, window calls and sort keys. */
record AnalyticPhrases(PrintScope scope) {
  Phrase aggregate(Aggregate aggregate) {
    return aggregate(aggregate, "");
  }

  Phrase call(WindowCall call) {
    Seq<Phrase> partition = call.partition().map(scope::of).map(this::unlikePosition);
    String over =
        (partition.isEmpty() ? "" : " PARTITION BY " + Phrase.list(partition))
            + order(call.order())
            + frame(call);
    String window = " OVER (" + over.strip() + ")";
    return call.function() instanceof Positional positional
        ? Phrase.atom(positional(positional).text() + window)
        : aggregate(withoutOrder((Aggregate) call.function(), call.order()), window);
  }

  /** PostgreSQL takes NULL for larger than any constant, and the others for smaller. */
  String key(Phrase phrase, SortKey key) {
    boolean descending = key.direction() == SortKey.Direction.DESC;
    boolean first = key.nulls() == SortKey.NullOrder.FIRST;
    String plain = phrase.text() + (descending ? " DESC" : "");
    if ((descending == first) == scope.spelling().has(Form.NULL_IS_GREATEST)) {
      return plain;
    }
    return !scope.spelling().has(Form.NULLS_FIRST_AND_LAST)
        ? phrase.tested() + (first ? " IS NOT NULL, " : " IS NULL, ") + plain
        : plain + " NULLS " + key.nulls();
  }

  private Phrase aggregate(Aggregate aggregate, String window) {
    Seq<Term> terms = aggregate.arguments();
    TermPhrases phrases = new TermPhrases(scope);
    Seq<Phrase> arguments =
        terms.take(1).map(phrases::typed).appendAll(terms.drop(1).map(scope::of));
    AggregateFunction function = aggregate.function();
    if (!scope.spelling().has(Form.STATED_TYPES) && function.dependsOnOrder()) {
      return lenient(aggregate, window);
    }
    if (function == AggregateFunction.COUNT
        && terms.size() > 1
        && !scope.spelling().has(Form.COUNT_OF_SEVERAL)) {
      arguments = Vector.of(row(terms));
    }
    String rest =
        (aggregate.quantifier() == Quantifier.DISTINCT ? "(DISTINCT " : "(")
            + (arguments.isEmpty() ? "*" : Phrase.list(arguments))
            + (function.dependsOnOrder() ? order(aggregate.order()) : "")
            + ")"
            + window;
    if (function == AggregateFunction.ANY_VALUE) {
      return new Phrase("(ARRAY_AGG" + rest + ")[1]", Phrase.Level.AGGREGATE);
    }
    if (aggregate.type() == SqlType.BOOLEAN && scope.spelling().has(Form.STATED_TYPES)) {
      return new Phrase(
          (function == AggregateFunction.MIN ? "BOOL_AND" : "BOOL_OR") + rest,
          Phrase.Level.AGGREGATE);
    }
    Phrase phrase = new Phrase(function + rest, Phrase.Level.AGGREGATE);
    return function == AggregateFunction.SUM
            && aggregate.type() == SqlType.INTEGER
            && scope.printing().castsSums()
        ? phrase.cast("BIGINT").as(Phrase.Level.AGGREGATE)
        : phrase;
  }

  /** ANY_VALUE is a loose column, or in its own order the MIN or MAX of a text. */
  private Phrase lenient(Aggregate aggregate, String window) {
    Phrase value = scope.of(aggregate.arguments().head());
    if (aggregate.function() == AggregateFunction.ANY_VALUE) {
      return aggregate
          .order()
          .headOption()
          .filter(key -> scope.of(key.term()).text().equals(value.text()))
          .map(key -> key.direction() == SortKey.Direction.ASC ? "MIN(" : "MAX(")
          .map(call -> new Phrase(call + value.text() + ")" + window, Phrase.Level.AGGREGATE))
          .getOrElse(
              value.level() == Phrase.Level.COLUMN ? value.as(Phrase.Level.LOOSE_COLUMN) : value);
    }
    String separator = scope.of(aggregate.arguments().last()).text();
    String order = order(aggregate.order());
    return Phrase.atom(
            "GROUP_CONCAT("
                + (aggregate.quantifier() == Quantifier.DISTINCT ? "DISTINCT " : "")
                + value.text()
                + (separator.equals("','")
                    ? order
                    : scope.spelling().has(Form.SEPARATOR)
                        ? order + " SEPARATOR " + separator
                        : ", " + separator + order)
                + ")"
                + window)
        .as(Phrase.Level.AGGREGATE);
  }

  /** In a window an aggregate takes the window's order without saying so. */
  private static Aggregate withoutOrder(Aggregate aggregate, Seq<SortKey> implied) {
    return aggregate.function() == AggregateFunction.STRING_AGG && aggregate.order().equals(implied)
        ? new Aggregate(
            aggregate.function(), aggregate.quantifier(), aggregate.arguments(), Vector.empty())
        : aggregate;
  }

  /** PostgreSQL counts one argument, so several become a row, or NULL if one of them is. */
  private Phrase row(Seq<Term> terms) {
    Phrase row = Phrase.call("", terms.map(new TermPhrases(scope)::typed));
    Seq<Condition> complete =
        terms
            .filter(AnalyticPhrases::mayBeNull)
            .map(term -> new Condition.IsNull(Condition.Polarity.NEGATED, term));
    return complete.isEmpty()
        ? row
        : Phrase.atom(
            "CASE WHEN "
                + scope.of(Condition.all(complete)).text()
                + " THEN "
                + row.text()
                + " END");
  }

  private static boolean mayBeNull(Term term) {
    if (term instanceof Term.Coalesce coalesce) {
      return coalesce.terms().forAll(AnalyticPhrases::mayBeNull);
    }
    return term instanceof Term.Constant constant
        ? constant.value().isNull()
        : !(term instanceof Term.TruthOf truth && truth.condition() instanceof Condition.IsNull);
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
        : keys.map(key -> key(unlikePosition(new TermPhrases(scope).typed(key.term())), key))
            .mkString(" ORDER BY ", ", ", "");
  }

  /** Even in a window or an aggregate, MySQL takes a bare number for a position. */
  private Phrase unlikePosition(Phrase key) {
    return key.text().matches("\\d+") && !scope.spelling().has(Form.STATED_TYPES)
        ? Phrase.atom("(" + key.text() + " + 0)")
        : key;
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
