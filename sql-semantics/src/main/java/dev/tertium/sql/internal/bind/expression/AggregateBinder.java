package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.Names;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.TextCalls;
import dev.tertium.sql.internal.dialect.Vocabulary;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.OrderByContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Binds a call of an aggregate as an expression over the core's few aggregates. */
final class AggregateBinder {
  private static final Pattern NAMES =
      Pattern.compile(
          "count|sum|total|avg|min|max|any_value|every|bool_(and|or)|bit_(and|or)|string_agg|group_concat"
              + "|variance|(co)?var_(pop|samp)|std|stddev(_pop|_samp)?|regr_(count|sxx|syy|sxy)");

  /** Those that list their rows, and so follow their order. */
  private static final Pattern LISTS = Pattern.compile("(?!range_).*agg|.*group_\\w+");

  private final Binder binder;
  private final ExpressionBinder expressions;
  private final CallContext node;
  private final Call arguments;
  private final Condition filter;
  private final Seq<Typed> sorted;
  private final Seq<SortKey> order;

  AggregateBinder(ExpressionBinder around, CallContext node) {
    this.binder = around.binder;
    this.node = node;
    // Inside an aggregate a name is a column before it is an alias.
    this.expressions = binder.in(around.scope.withAliases(Vector.empty(), around.scope.aliases()));
    Seq<SelectCalls> blocks = around.scope.chain().flatMap(NameScope::block);
    Seq<Set<Term>> mentioned = blocks.map(block -> HashSet.ofAll(block.mentions.keySet()));
    this.arguments =
        new Call(
            binder.profile,
            CallBinder.name(node),
            (countsWholeRows(around, node)
                    ? Vector.<Typed>empty()
                    : countsRows(node)
                        ? neverNull(expressions.row(node.expression(0)))
                        : expressions.values(node.expression()))
                .map(
                    value ->
                        node.over() == null || value.constant().isDefined()
                            ? value
                            : value.rounded()));
    this.filter = expressions.where(node.where());
    Seq<SortItemContext> items =
        Option.of(node.withinGroup() == null ? node.orderBy() : node.withinGroup().orderBy())
            .toVector()
            .flatMap(OrderByContext::sortItem);
    this.sorted = items.map(item -> sortValue(item.expression()));
    this.order = items.zipWith(sorted, expressions::sortKey);
    if (node.over() == null) {
      blocks
          .zip(mentioned)
          .forEach(
              before -> before._1.mentions.keySet().removeIf(term -> !before._2.contains(term)));
    }
  }

  /**
   * With several arguments MIN and MAX are SQLite's functions on values, as ANY_VALUE is MySQL's.
   */
  static boolean isAggregate(Binder binder, CallContext node) {
    String name = CallBinder.name(node);
    return (NAMES.matcher(name).matches()
            || binder
                .profile
                .vocabulary
                .function(name)
                .exists(it -> it.kind() == Vocabulary.Kind.AGGREGATE))
        && !(List.of("min", "max").contains(name) && node.expression().size() > 1)
        && !(name.equals("any_value") && binder.follows(Convention.LOOSE_GROUPING));
  }

  /** The aggregate belongs to the innermost SELECT whose columns it reads, or else to this one. */
  Typed overGroups() {
    Seq<Node> parts =
        Vector.<Node>ofAll(arguments.all().map(Typed::term))
            .append(filter)
            .appendAll(order.map(SortKey::term));
    Seq<Integer> read = parts.flatMap(OpenTables::readBy);
    NameScope owner =
        expressions
            .scope
            .chain()
            .find(
                scope ->
                    !read.isEmpty()
                        && scope
                            .fields()
                            .exists(
                                field ->
                                    OpenTables.readBy(field.value().term()).exists(read::contains)))
            .getOrElse(expressions.scope);
    if (owner.block().isEmpty()
        && expressions.scope.block().isDefined()
        && binder.follows(Convention.LOOSE_GROUPING)) {
      throw Rejection.uncertain("an aggregate of outer columns, where the outer query allows none");
    }
    SelectCalls block =
        owner
            .block()
            .getOrElseThrow(
                () ->
                    Rejection.invalid("an aggregate is not allowed here")
                        .hinting("a condition on groups belongs in HAVING"));
    if (parts.exists(block::isCalledIn)) {
      throw Rejection.invalid("an aggregate cannot contain another aggregate or a window function");
    }
    return over(aggregate -> block.aggregates.add(aggregate, aggregate.type()));
  }

  /** The call, given what stands for each core aggregate in it. */
  Typed over(Function<Aggregate, Term> column) {
    if (node.star != null && !arguments.function().equals("count")) {
      throw Rejection.invalid("only COUNT takes a star");
    }
    AggregateCalls folds =
        new AggregateCalls(
            binder, isDistinct() ? Quantifier.DISTINCT : Quantifier.ALL, filter, column);
    if (node.withinGroup() != null
        && node.over() == null
        && arguments.function().matches("percentile_(cont|disc)")) {
      return Rejection.unlessUnsupported(
          () -> new ListAggregates(folds, arguments, order).percentile(sorted),
          reason -> opaque(folds, reason));
    }
    boolean isModelled =
        (NAMES.matcher(arguments.function()).matches()
                || arguments.function().matches("array_agg|jsonb_agg"))
            && node.limit() == null
            && node.withinGroup() == null;
    boolean unknownType =
        !List.of("count", "any_value", "min", "max", "jsonb_agg").contains(arguments.function())
            && arguments
                .all()
                .exists(
                    it ->
                        !it.shape().keeps(StandIn.Likeness.EQUALITY)
                            && !TextOrder.isNamed(it.shape()));
    return isModelled && !unknownType
        ? Rejection.unlessUnsupported(() -> modelled(folds), reason -> opaque(folds, reason))
        : opaque(
            folds,
            "the aggregate "
                + arguments.function()
                + (node.withinGroup() == null ? "" : " WITHIN GROUP"));
  }

  /** Some function of the bag of its rows, or of their sequence if that is in no stated order. */
  private Typed opaque(AggregateCalls folds, String reason) {
    if (node.over() != null) {
      throw Rejection.unsupported(reason);
    }
    Seq<Typed> row = arguments.all().appendAll(sorted);
    String call =
        Vector.of(arguments.function(), row.map(Typed::signature).mkString(", "))
            .appendAll(order.map(key -> key.direction() + " NULLS " + key.nulls()))
            .appendAll(
                Vector.of(node.quantifier(), node.separator(), node.limit())
                    .flatMap(Option::of)
                    .map(Parsing::text))
            .mkString(" ");
    boolean takesRowsAsTheyCome = order.isEmpty() && LISTS.matcher(arguments.function()).matches();
    Typed part =
        Typed.opaque(
            new Opaque(
                arguments.function() + "($*)",
                call,
                ScalarFunction.Nulls.ARBITRARY,
                Opaque.Kind.AGGREGATE,
                reason),
            row,
            Option.of(Shape.of(takesRowsAsTheyCome ? SqlType.TEXT : SqlType.DECIMAL)));
    Term all =
        takesRowsAsTheyCome
            ? folds.fold(
                AggregateFunction.STRING_AGG, Vector.of(part.term(), Typed.of(",").term()), order)
            : folds.plain(AggregateFunction.SUM, part).term();
    return Typed.opaque(
        Opaque.implicit(call, ScalarFunction.Nulls.ARBITRARY, reason),
        Vector.of(Typed.of(all)),
        Option.none());
  }

  private Typed modelled(AggregateCalls folds) {
    return switch (arguments.function()) {
      case "count" -> folds.count(arguments.between(0, isDistinct() ? Integer.MAX_VALUE : 1).all());
      case "sum" -> folds.sum(number());
      case "total" ->
          binder.profile.call(
              "coalesce",
              Vector.of(
                  binder.coercions.to(folds.sum(number()), SqlType.FLOAT),
                  Typed.of(Value.of(0.0))));
      case "avg" -> folds.average(number());
      case "min" -> folds.extreme(AggregateFunction.MIN, SortKey.Direction.ASC, only());
      case "max" -> folds.extreme(AggregateFunction.MAX, SortKey.Direction.DESC, only());
      case "every", "bool_and" -> folds.plain(AggregateFunction.MIN, truth());
      case "bool_or" -> folds.plain(AggregateFunction.MAX, truth());
      case "bit_and" -> bits(folds, AggregateFunction.BIT_AND);
      case "bit_or" -> bits(folds, AggregateFunction.BIT_OR);
      case "any_value" -> folds.first(only(), order);
      case "array_agg" -> new ListAggregates(folds, arguments, order).array();
      case "jsonb_agg" -> new ListAggregates(folds, arguments, order).document();
      case "string_agg", "group_concat" -> joined(folds);
      default -> new Statistics(expressions, folds).call(arguments);
    };
  }

  /** In MySQL a number is the position of an argument. */
  private Typed sortValue(ExpressionContext key) {
    return Option.when(
            binder.follows(Convention.NAMED_SEPARATOR),
            () -> arguments.all().map(value -> Field.of("", value)))
        .flatMap(items -> ItemReferences.find(binder, key, items))
        .getOrElse(() -> expressions.value(key));
  }

  /** COUNT(t) for a table t, in a FROM without an outer join that could leave its row NULL. */
  private static boolean countsWholeRows(ExpressionBinder around, CallContext call) {
    Names names = around.binder.names;
    return around.binder.follows(Convention.ROWS_AS_VALUES)
        && CallBinder.name(call).equals("count")
        && call.quantifier() == null
        && call.expression().size() == 1
        && ExpressionBinder.core(call.expression(0)) instanceof ColumnContext name
        && name.qualifiedName().anyName().isEmpty()
        && around.scope.find(names, Option.none(), names.last(name.qualifiedName())).isEmpty()
        && around.scope.fields().exists(it -> it.table().contains(names.last(name.qualifiedName())))
        && around
            .scope
            .block()
            .exists(it -> it.from.tables().forAll(table -> table.table() instanceof Table.Stored));
  }

  private static boolean countsRows(CallContext call) {
    return CallBinder.name(call).equals("count")
        && call.expression().size() == 1
        && call.quantifier() != null
        && ExpressionBinder.parts(call.expression(0)).size() > 1;
  }

  /**
   * COUNT(DISTINCT (a, b)) counts a row with NULLs too, so each part becomes a flag and a constant.
   */
  private Seq<Typed> neverNull(Seq<Typed> parts) {
    return parts.flatMap(
        part ->
            Vector.of(
                Typed.of(new Condition.IsNull(Condition.Polarity.POSITIVE, part.term())),
                binder.profile.call(
                    "coalesce",
                    Vector.of(
                        part,
                        Typed.of(
                            Literals.parse(
                                    part.type().isTemporal() ? "2000-01-01" : "0", part.type())
                                .get())))));
  }

  private Typed only() {
    return arguments.exactly(1).get(0);
  }

  /** A boolean NULL stays one, to be passed over, in either logic. */
  private Typed truth() {
    return only().type() == SqlType.BOOLEAN ? only() : Typed.of(binder.coercions.condition(only()));
  }

  private Typed number() {
    if (only().type() == SqlType.INTERVAL) {
      throw Rejection.unsupported(arguments.function() + " of intervals");
    }
    Typed number = binder.coercions.summand(only());
    return number.rounded().equals(number) || !(isDistinct() || isGrouped())
        ? number
        : number.withTerm(
            Implicit.SHORT_QUOTIENT.of(
                number.term(), Typed.of(number.shape().scale().get()).term()));
  }

  private boolean isGrouped() {
    return Parsing.above(SelectContext.class, node).headOption().exists(it -> it.groupBy() != null);
  }

  private boolean isDistinct() {
    return node.quantifier() != null && node.quantifier().DISTINCT() != null;
  }

  private Typed bits(AggregateCalls folds, AggregateFunction function) {
    if (binder.follows(Convention.NO_SIGNED_BIT_AGGREGATES)) {
      throw Rejection.unsupported(arguments.function() + " over unsigned integers");
    }
    return folds.plain(function, binder.coercions.to(only(), SqlType.INTEGER));
  }

  /** MySQL joins all arguments and names the separator; the others take it as a second one. */
  private Typed joined(AggregateCalls folds) {
    Seq<Typed> texts =
        arguments
            .between(1, FunctionTable.MANY)
            .all()
            .map(value -> binder.casts.convert(value, SqlType.TEXT));
    boolean named = binder.follows(Convention.NAMED_SEPARATOR);
    Typed part = named ? TextCalls.joined(texts) : texts.head();
    Typed separator =
        node.separator() != null
            ? Typed.of(binder.profile.lexis.unquote(node.separator().text.getText()))
            : texts.drop(named ? texts.size() : 1).getOrElse(Typed.of(","));
    if (!separator.isTextLiteral()) {
      throw Rejection.unsupported("a separator that is not a literal");
    }
    Typed all =
        Typed.of(
                folds.fold(
                    AggregateFunction.STRING_AGG, Vector.of(part.term(), separator.term()), order))
            .withShape(TextOrder.derived(Shape.of(SqlType.TEXT), Vector.of(part.shape())));
    if (!isDistinct() || !binder.comparisons.hasSpellings(part.shape())) {
      return all;
    }
    if (texts.size() > 1) {
      throw Rejection.unsupported("DISTINCT on several arguments of " + arguments.function());
    }
    return only().type() == SqlType.TEXT
        ? Typed.call(
            MySqlFunction.ONE_SPELLING,
            all,
            folds.count(texts),
            Typed.of(folds.fold(AggregateFunction.COUNT, Vector.of(part.term()), Vector.empty())))
        : all;
  }
}
