package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.dialect.Spelling.Form;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.macro.Macro;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.print.Phrase.Level;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.regex.Pattern;

/** Prints terms so that the engine gives each the type that it has in the core. */
record TermPhrases(PrintScope scope) implements Term.Visitor<Phrase> {
  private static final Pattern LITERAL =
      Pattern.compile("[-+0-9.E() ]+|'[^']*+(?:''[^']*+)*+'|TRUE|FALSE|NULL");

  static boolean isLiteral(Phrase phrase) {
    return LITERAL.matcher(phrase.text()).matches();
  }

  /** Terms of one type. If one of them shows the type, the engine widens the others by itself. */
  Seq<Phrase> alike(Seq<Term> terms) {
    if (!scope.spelling().has(Form.IMPLICIT_WIDENING)) {
      return terms.map(scope::of);
    }
    return terms.forAll(term -> narrower(term).isDefined())
        ? terms.take(1).appendAll(terms.drop(1).map(term -> narrower(term).get())).map(scope::of)
        : terms.map(term -> scope.of(narrower(term).getOrElse(term)));
  }

  /** A term where nothing around it tells the engine that a quoted constant is a text. */
  Phrase typed(Term term) {
    Phrase phrase = scope.of(term);
    return term.type() == SqlType.TEXT
            && (isLiteral(phrase) || phrase.text().matches("(?s)\\(+'.* COLLATE .*"))
            && scope.spelling().has(Form.STATED_TYPES)
        ? phrase.cast(scope.spelling().type(SqlType.TEXT))
        : phrase;
  }

  /** A count or a distance, for a function that has no form for a bigint. */
  Phrase small(Term term) {
    Phrase phrase = scope.of(term);
    return isLiteral(phrase) || !scope.spelling().has(Form.STATED_TYPES)
        ? phrase
        : phrase.cast("INTEGER");
  }

  @Override
  public Phrase attribute(Term.Attribute attribute) {
    return scope.tables().get(attribute.table()).get(attribute.column());
  }

  @Override
  public Phrase constant(Term.Constant constant) {
    Value value = constant.value();
    SqlType type = value.type();
    String text = scope.spelling().literal(value);
    Phrase bare = new Phrase(text, text.startsWith("-") ? Level.SIGNED : Level.ATOM);
    if (!scope.spelling().has(Form.STATED_TYPES)) {
      return type.isTemporal() && value.isNotNull() && scope.spelling().has(Form.DATE_LITERALS)
          ? Phrase.atom(type + " " + text)
          : bare;
    }
    if (value.isNull()
        ? type != SqlType.UNKNOWN
        : type == SqlType.FLOAT || (type == SqlType.DECIMAL && !text.contains("."))) {
      return bare.cast(scope.spelling().type(type));
    }
    return type.isTemporal() || type == SqlType.INTERVAL ? Phrase.atom(type + " " + text) : bare;
  }

  @Override
  public Phrase apply(Term.Apply apply) {
    if (apply.function() instanceof Macro || apply.function() instanceof Opaque) {
      String sql =
          apply.function() instanceof Macro macro ? macro.sql() : ((Opaque) apply.function()).sql();
      return Template.fill(sql, apply.arguments().map(scope::of));
    }
    return apply.function() instanceof Builtin function
        ? new FunctionPhrases(scope, function, apply).phrase()
        : Phrase.call(
            scope.spelling().name(apply.function().name()), apply.arguments().map(scope::of));
  }

  @Override
  public Phrase conditional(Term.Case conditional) {
    Seq<Phrase> results =
        alike(conditional.branches().map(Term.Branch::then).append(conditional.otherwise()));
    Seq<String> parts =
        conditional
            .branches()
            .zipWith(
                results,
                (branch, result) ->
                    "WHEN " + scope.of(branch.when()).text() + " THEN " + result.text());
    if (parts.isEmpty()) {
      return results.last();
    }
    String otherwise = results.last().text();
    return Phrase.atom(
        Lines.joined(
                (otherwise.equals("NULL") ? parts : parts.append("ELSE " + otherwise))
                    .prepend("CASE"),
                "\n")
            + " END");
  }

  @Override
  public Phrase coalesce(Term.Coalesce coalesce) {

    return isCountParameter(coalesce)
        ? scope.of(coalesce.terms().head())
        : Phrase.call("COALESCE", alike(coalesce.terms()));
  }

  @Override
  public Phrase scalar(Term.Scalar scalar) {
    return Phrase.atom(
        ParameterTables.nameOf(scalar).getOrElse(() -> scope.subquery(aggregated(scalar.query()))));
  }

  /** Whether a term is a parameter of LIMIT or OFFSET, which has a default only in the core. */
  boolean isCountParameter(Term term) {
    return term instanceof Term.Coalesce
        && RowLimit.isCount(term)
        && scope
            .printing()
            .schema()
            .table(Nodes.of(Table.Stored.class, term).head().name())
            .exists(table -> !table.columns().head().isNullable());
  }

  /** Where only an aggregate makes one group of all rows, the least value stands for any. */
  private Query aggregated(Query query) {
    return query instanceof Query.Group group
            && !scope.spelling().has(Form.STANDARD_HAVING)
            && !scope.spelling().has(Form.HAVING_ON_COLUMNS_ONLY)
            && group.keys().isEmpty()
            && group
                .aggregates()
                .forAll(it -> it.function() == AggregateFunction.ANY_VALUE && it.order().isEmpty())
        ? new Query.Group(
            group.keys(),
            group
                .aggregates()
                .map(it -> Aggregate.of(AggregateFunction.MIN, it.arguments().head())),
            group.from(),
            group.where())
        : query;
  }

  /** In two-valued logic a NULL turns false on its way through a condition, so that step shows. */
  @Override
  public Phrase truthOf(Term.TruthOf truth) {
    Condition condition = truth.condition();
    Seq<Condition> parts =
        condition instanceof Condition.Or ? condition.disjuncts() : condition.conjuncts();
    if (parts.size() == 1 && parts.head() != condition) {
      return truthOf(new Term.TruthOf(parts.head()));
    }
    return scope.of(
        condition instanceof Condition.Holds holds && holds.predicate() == StandardPredicate.BOOLEAN
            ? Comparison.EQUAL.on(holds.arguments().head(), new Term.Constant(Value.TRUE))
            : condition);
  }

  /** A term with less to say about its type, of which an implicit cast makes this one. */
  private static Option<Term> narrower(Term term) {
    if (term instanceof Term.Apply apply) {
      return Option.when(isWidening(apply), apply.arguments()::head);
    }
    if (!(term instanceof Term.Constant constant)) {
      return Option.none();
    }
    Value value = constant.value();
    if (value.isNull()) {
      return Option.of(new Term.Constant(Value.NULL));
    }
    boolean needsCast =
        value instanceof Value.Real
            || (value instanceof Value.Decimal number && number.exact().scale() == 0);
    return needsCast
        ? Literals.parse(value.toString(), SqlType.INTEGER)
            .orElse(
                () ->
                    Literals.parse(value.toString(), SqlType.DECIMAL)
                        .filter(exact -> value.toString().contains(".")))
            .map(Term.Constant::new)
        : Option.none();
  }

  static boolean isWidening(Term.Apply apply) {
    return apply.function() == Conversion.DATE_TO_TIMESTAMP
        || (apply.function() == Conversion.TO_FLOAT && apply.arguments().head().type().isNumeric())
        || (apply.function() == Conversion.TO_DECIMAL
            && apply.arguments().head().type() == SqlType.INTEGER);
  }
}
