package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.dialect.Spelling.Form;
import dev.tertium.sql.internal.print.SelectText.Stage;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;

/** Prints queries, fusing each with the block below it where that keeps the meaning. */
record QueryPhrases(PrintScope scope) implements Query.Visitor<SelectText> {
  /** A sort key of fewer characters is written again, rather than by its position. */
  private static final int SHORT = 40;

  @Override
  public SelectText select(Query.Select select) {
    Seq<Term> terms = select.terms();
    if (select.from().size() != 1 || !isScaffold(select.from().head())) {
      SelectText block = FromClauses.rows(select.from(), select.where(), scope);
      return block
          .select(terms.map(block.overTables(scope)::of), Vector.empty(), select.names())
          .quantify(select.quantifier());
    }
    Seq<Condition> conjuncts = select.where().conjuncts();
    SelectText block =
        below(
            select.from().head(),
            conjuncts.isEmpty() ? Stage.WINDOWS : Stage.GROUPS,
            Vector.<Node>ofAll(terms).appendAll(conjuncts));
    // MariaDB's HAVING sees no ungrouped column, not even within a key.
    Seq<Phrase> tested = conjuncts.flatMap(ColumnsRead::by).map(block.items()::get);
    if (scope.spelling().has(Form.HAVING_ON_COLUMNS_ONLY)
        && block.stage() == Stage.GROUPS
        && !tested.forAll(
            item ->
                item.level() == Phrase.Level.AGGREGATE || item.level() == Phrase.Level.COLUMN)) {
      block = wrapped(block, select.from().head().alias());
    }
    PrintScope inner = block.overResult(scope);
    return block
        .filter(conjuncts.map(inner::of))
        .select(terms.map(inner::of), terms.map(ColumnsRead::by), select.names())
        .quantify(select.quantifier());
  }

  @Override
  public SelectText selectStar(Query.SelectStar star) {
    return select(star.expand());
  }

  /** Set operations associate to the left, but INTERSECT holds tighter than the other two. */
  @Override
  public SelectText setOperation(Query.SetOperation operation) {
    SelectText left = scope.of(operation.left());
    boolean chains =
        operation.left() instanceof Query.SetOperation inner
            && (operation.operator() != SetOperator.INTERSECT
                || inner.operator() == SetOperator.INTERSECT);
    return SelectText.combining(
        left.isOperand() || chains ? left : wrapped(left, "q"),
        operator(operation.operator(), operation.quantifier())
            + "\n"
            + operand(operation.right(), scope));
  }

  @Override
  public SelectText values(Query.Values values) {
    if (values.rows().size() == 1
        || values.arity() == 0
        || !scope.spelling().has(Form.VALUES_AS_TABLE)) {
      return scope.of(
          values
              .rows()
              .<Query>map(
                  row ->
                      new Query.Select(
                          Quantifier.ALL,
                          row.zipWith(values.names(), Item::new),
                          Vector.empty(),
                          Condition.TRUE))
              .reduceLeft(
                  (a, b) -> new Query.SetOperation(SetOperator.UNION, Quantifier.ALL, a, b)));
    }
    String alias = scope.fresh("v");
    Seq<String> names = PrintScope.distinct(values.names());
    Seq<String> rows = values.rows().map(row -> "(" + Phrase.list(row.map(scope::of)) + ")");
    String text =
        Lines.parenthesised("VALUES " + Lines.joined(rows, ",\n")) + " AS " + header(alias, names);
    return new SelectText(
        FromClause.of(text, alias, scope.columns(alias, names)), Vector.empty(), values.names());
  }

  /**
   * SQL gives an aggregate that reads only outer tables to an outer query, and takes a constant key
   * for a position. The terms of such a group are computed by a subquery first.
   */
  @Override
  public SelectText group(Query.Group group) {
    if (!Groups.isPrintable(group)) {
      return group(Groups.precomputed(group));
    }
    SelectText block = FromClauses.rows(group.from(), group.where(), scope);
    PrintScope inner = block.overTables(scope);
    return block.group(
        group.keys().map(inner::of),
        group.aggregates().map(new AnalyticPhrases(inner)::aggregate),
        group.names());
  }

  @Override
  public SelectText window(Query.Window window) {
    Seq<Term> terms =
        window
            .calls()
            .flatMap(
                call ->
                    call.partition()
                        .appendAll(call.order().map(SortKey::term))
                        .appendAll(call.function().arguments()));
    SelectText block = below(window.input(), Stage.GROUPS, terms);
    Seq<Phrase> calls = window.calls().map(new AnalyticPhrases(block.overResult(scope))::call);
    return block
        .select(
            block.items().appendAll(calls),
            window.input().attributes(0).map(ColumnsRead::by),
            window.names())
        .reach(Stage.WINDOWS);
  }

  @Override
  public SelectText sort(Query.Sort written) {
    RowLimit sort =
        RowLimit.numbered(written)
            .filter(
                it ->
                    it.counts()
                        .forAll(
                            count ->
                                count instanceof Term.Constant
                                    || new TermPhrases(scope).isCountParameter(count)))
            .getOrElse(() -> RowLimit.constant(written));
    Seq<SortKey> keys = sort.keys().filter(key -> !ColumnsRead.by(key.term()).isEmpty());
    Seq<Term> shown = sort.input().attributes(0).take(sort.arity());
    boolean byResult =
        sort.arity() == sort.input().arity() && keys.forAll(key -> shown.contains(key.term()));
    SelectText block =
        below(
            sort.input(), byResult ? Stage.SET_OPERATION : Stage.WINDOWS, keys.map(SortKey::term));
    PrintScope inner = block.overResult(scope);
    Seq<String> order =
        keys.flatMap(
            key ->
                sortPhrase(inner.of(key.term()), shown.indexOf(key.term()))
                    .map(phrase -> new AnalyticPhrases(inner).key(phrase, key)));
    block.select(shown.map(inner::of), shown.map(ColumnsRead::by), written.names());
    if (!order.isEmpty()) {
      block.followedBy("ORDER BY " + Lines.joined(order, ",\n"));
    }
    return (sort.cuts() ? block.followedBy(limitClause(sort)) : block).reach(Stage.SORTED);
  }

  /** Parameters stand in the order of their numbers where the engine has a way to write that. */
  private String limitClause(RowLimit sort) {
    boolean needsLimit = !scope.spelling().has(Form.OFFSET_ALONE);
    Option<String> limit =
        sort.limit()
            .orElse(Option.when(needsLimit, RowLimit.count(Long.MAX_VALUE)))
            .map(rows -> scope.of(rows).text());
    if (sort.offset().equals(RowLimit.ZERO)) {
      return "LIMIT " + limit.get();
    }
    String offset = scope.of(sort.offset()).text();
    if (limit.exists(
        rows ->
            rows.matches("\\$\\d+")
                && offset.matches("\\$\\d+")
                && new BigInteger(offset.substring(1)).compareTo(new BigInteger(rows.substring(1)))
                    < 0)) {
      return needsLimit
          ? "LIMIT " + offset + ", " + limit.get()
          : "OFFSET " + offset + " LIMIT " + limit.get();
    }
    return limit.map(rows -> "LIMIT " + rows + " ").getOrElse("") + "OFFSET " + offset;
  }

  /** PostgreSQL wants the seed to have the very types of the whole, so it gets the widest. */
  @Override
  public SelectText recursion(Query.Recursion recursion) {
    String name =
        scope
            .taking(scope.printing().stored())
            .taking(scope.working().values().map(rounds -> PrintScope.key(rounds.name())).toSet())
            .fresh(recursion.name());
    Seq<String> names = PrintScope.distinct(recursion.names());
    PrintScope inner = scope.within(recursion.name(), new PrintScope.Rounds(name, names));
    PrintScope hiding =
        inner.within(
            recursion.name(),
            scope.working().getOrElse(recursion.name(), new PrintScope.Rounds(name, names)));
    SelectText seed = hiding.of(recursion.seed());
    seed = seed.isOperand() && seed.stage() != Stage.DISTINCT ? seed : wrapped(seed, "q");
    Seq<Phrase> widened =
        seed.items()
            .zipWith(
                recursion.types(),
                (item, type) ->
                    scope.spelling().has(Form.STATED_TYPES)
                            && HashSet.of(SqlType.INTEGER, SqlType.DECIMAL, SqlType.TEXT)
                                .contains(type)
                        ? item.cast(scope.spelling().type(type))
                        : item);
    seed.select(widened, Vector.tabulate(names.size(), Vector::of), names.map(column -> ""));
    String body =
        seed.text(scope.spelling())
            + "\n"
            + operator(SetOperator.UNION, recursion.quantifier())
            + "\n"
            + operand(recursion.step(), inner);
    return new SelectText(
            FromClauses.named(name, name, names, scope), Vector.empty(), recursion.names())
        .after("WITH RECURSIVE " + header(name, names) + " AS " + Lines.parenthesised(body));
  }

  /**
   * The block of a table, if it has not gone past a stage and its items can stand in some nodes; or
   * else a new block that reads the table. Only a column keeps its meaning inside a subquery.
   */
  private SelectText below(Binding table, Stage latest, Seq<? extends Node> readers) {
    if (!(table.table() instanceof Table.Derived derived)) {
      return FromClauses.rows(Vector.of(table), Condition.TRUE, scope);
    }
    SelectText block = scope.of(derived.query());
    boolean fuses =
        block.stage().compareTo(latest) <= 0
            && readers
                .flatMap(ColumnsRead::bySubqueriesOf)
                .forAll(i -> block.items().get(i).level() == Phrase.Level.COLUMN);
    return fuses ? block : wrapped(block.named(table.names()), table.alias());
  }

  private SelectText wrapped(SelectText block, String alias) {
    Seq<String> names = block.names();
    return new SelectText(FromClauses.derived(block, alias, names, scope), Vector.empty(), names);
  }

  private String header(String table, Seq<String> columns) {
    return scope.spelling().name(table)
        + columns.map(scope.spelling()::name).mkString(" (", ", ", ")");
  }

  /** A key as a column, or by its place in the result; a constant orders nothing. */
  private static Option<Phrase> sortPhrase(Phrase phrase, int position) {
    if (phrase.level().compareTo(Phrase.Level.AGGREGATE) >= 0 && phrase.text().length() < SHORT) {
      return Option.of(phrase);
    }
    return position >= 0
        ? Option.of(Phrase.atom(Integer.toString(position + 1)))
        : Option.when(!TermPhrases.isLiteral(phrase), phrase);
  }

  /** SQLite has no parentheses around an operand. */
  private String operand(Query query, PrintScope inner) {
    SelectText block = inner.of(query);
    if (block.isOperand() || !scope.spelling().has(Form.NESTED_SET_OPERANDS)) {
      return (block.isOperand() ? block : wrapped(block, "q")).text(scope.spelling());
    }
    return Lines.parenthesised(block.text(scope.spelling()));
  }

  private static String operator(SetOperator operator, Quantifier quantifier) {
    return operator + (quantifier == Quantifier.ALL ? " ALL" : "");
  }

  /** Whether a table is one that SQL has no way to write by itself, as opposed to a subquery. */
  private static boolean isScaffold(Binding table) {
    return table.table() instanceof Table.Derived derived
        && (derived.query() instanceof Query.Group
            || derived.query() instanceof Query.Window
            || derived.query() instanceof Query.Values
            || derived.query() instanceof Query.Recursion);
  }
}
