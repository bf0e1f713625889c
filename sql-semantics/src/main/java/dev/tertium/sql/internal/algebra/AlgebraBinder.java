package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.algebra.Program.Part;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.CallBinder;
import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.query.FromBinder;
import dev.tertium.sql.internal.bind.query.GroupBinder;
import dev.tertium.sql.internal.bind.query.GroupBy;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.bind.scope.SizeGuard;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.NameListContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectItemContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.View;
import dev.tertium.sql.value.Value;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.antlr.v4.runtime.ParserRuleContext;

/** Binds relational algebra to the core, one query for each operator. */
final class AlgebraBinder implements Program.Visitor<AlgebraOperand> {
  private final Binder binder;
  private final AlgebraJoins joins;
  private Map<String, AlgebraOperand> assigned = LinkedHashMap.empty();

  private AlgebraBinder(Binder binder, Quantifier duplicates) {
    this.binder = binder;
    this.joins = new AlgebraJoins(binder, duplicates);
  }

  /** A query; or, for a program of assignments alone, a view for each. */
  static Statement bind(Binder binder, Program program) {
    try {
      return statement(binder, program);
    } catch (Rejection rejection) {
      throw rejection.reworded(new AlgebraWording(program)::of);
    }
  }

  private static Statement statement(Binder binder, Program program) {
    AlgebraBinder algebra = new AlgebraBinder(binder, program.duplicates());
    program.assignments().forEach(algebra::assign);
    return program
        .result()
        .<Statement>map(
            result -> new Statement.Ask(algebra.settled(algebra.operand(result)).query()))
        .getOrElse(
            () ->
                new Statement.Define(
                    program.assignments().foldLeft(binder.schema, algebra::withView)));
  }

  private AlgebraOperand operand(Program.Expression expression) {
    AlgebraOperand operand = expression.accept(this);
    SizeGuard.check(operand.table().table());
    return operand;
  }

  @Override
  public AlgebraOperand named(Program.Named named) {
    String wanted = binder.names.last(named.name());
    return variable(wanted).getOrElse(() -> stored(named.name()));
  }

  @Override
  public AlgebraOperand inline(Program.Inline inline) {
    InlineTable table = inline.table();
    boolean empty = table.rows().isEmpty();
    if (table.columns().isEmpty()) {
      Query nullary =
          new Query.Select(
              Quantifier.ALL,
              Vector.empty(),
              Vector.empty(),
              empty ? Condition.FALSE : Condition.TRUE);
      return new AlgebraOperand(Binding.of(nullary, ""), Vector.empty());
    }
    Seq<Seq<Value>> rows = empty ? Vector.of(table.types().map(Value::nullOf)) : table.rows();
    BoundQuery values =
        new QueryBinder(binder, NameScope.EMPTY).values(rows.map(row -> row.map(Typed::of)));
    OpenFrom from =
        values.open(binder.freshId(), "").where(empty ? Condition.FALSE : Condition.TRUE);
    Seq<Field> columns =
        table
            .columns()
            .zipWith(
                from.fields(),
                (name, field) -> Field.of(binder.profile.unquoted(name), field.value()));
    return joins.normal(joins.select(from, columns));
  }

  @Override
  public AlgebraOperand prefix(Program.Prefix prefix) {
    AlgebraOperand operand = operand(prefix.operand());
    OpenFrom from = operand.open(binder.freshId());
    Seq<Part> parts = prefix.subscript();
    return switch (prefix.operator()) {
      case SELECT ->
          joins.select(
              from.where(binder.in(joins.scope(from)).condition(parts.head().body())),
              AlgebraOperand.columns(from));
      case PROJECT ->
          joins.normal(joins.select(from, parts.flatMap(part -> item(part, joins.scope(from)))));
      case RENAME -> renamed(operand, from, parts);
      case GROUP -> grouped(from, parts);
      case SORT -> sorted(operand, from, parts);
      case DEDUPLICATE -> joins.distinct(operand);
    };
  }

  @Override
  public AlgebraOperand infix(Program.Infix infix) {
    AlgebraOperand left = operand(infix.left());
    AlgebraOperand right = operand(infix.right());
    try {
      return joins.combine(infix.operator(), left, right, infix.condition());
    } catch (Rejection rejection) {
      throw rejection.at(infix.sign().first(), infix.sign().last());
    }
  }

  private void assign(Program.Assignment assignment) {
    String name = binder.names.of(assignment.name());
    if (variable(name).isDefined()) {
      throw Rejection.invalid(name + " is assigned twice").at(assignment.name());
    }
    assigned =
        assigned.put(
            name, operand(assignment.value()).requalified(own -> own.append(name).distinct()));
  }

  private Option<AlgebraOperand> variable(String name) {
    return assigned.find(entry -> binder.names.same(entry._1, name)).map(entry -> entry._2);
  }

  private BoundQuery settled(AlgebraOperand operand) {
    return operand.query(binder.freshId()).mapColumns(binder.freshId(), binder.coercions::settled);
  }

  private Schema withView(Schema schema, Program.Assignment assignment) {
    String name = binder.names.of(assignment.name());
    if (schema.tables().exists(table -> binder.names.same(table.name(), name))) {
      throw Rejection.invalid("there is already a table " + name).at(assignment.name());
    }
    BoundQuery view = settled(assigned.get(name).get());
    return schema.with(
        new View(
            name,
            view.query()
                .names()
                .zipWith(view.shapes(), (column, shape) -> Column.of(column, shape.domain())),
            view.query()));
  }

  /** A table with a primary key is a set already. */
  private AlgebraOperand stored(QualifiedNameContext name) {
    OpenFrom from = new FromBinder(binder, NameScope.EMPTY).named(name, null);
    Binding table = from.tables().head();
    AlgebraOperand operand =
        new AlgebraOperand(
            table,
            from.fields()
                .map(
                    field ->
                        new AlgebraOperand.Heading(
                            Vector.of(table.alias()), field.name(), field.value().shape())));
    boolean keyed =
        table.table() instanceof Table.Stored
            && binder
                .table(name)
                .constraints(Constraint.Key.class)
                .exists(key -> key.kind() == Constraint.Key.Kind.PRIMARY);
    return keyed ? operand : joins.normal(operand);
  }

  private Seq<Field> item(Part part, NameScope scope) {
    SelectItemContext item = (SelectItemContext) part.body();
    if (item.star != null) {
      if (part.name().isDefined()) {
        throw Rejection.invalid("a star cannot be given a name").at(item);
      }
      return item.name().isEmpty()
          ? scope.fields().filter(Field::isPlain)
          : Rejection.locating(
              item, () -> scope.columnsOf(binder.names, binder.names.of(item.name(0))));
    }
    Typed value = binder.coercions.asValue(binder.in(scope).value(item.expression()));
    Option<Field> column =
        scope.fields().find(field -> field.isPlain() && field.value().term().equals(value.term()));
    String fallback =
        ExpressionBinder.core(item.expression()) instanceof CallContext call
            ? CallBinder.name(call)
            : "?column?";
    return Vector.of(
        newName(part)
            .map(name -> Field.of(name, value))
            .orElse(column)
            .getOrElse(Field.of(fallback, value)));
  }

  private Option<String> newName(Part part) {
    return Option.<ParserRuleContext>narrow(part.name())
        .orElse(Option.of(((SelectItemContext) part.body()).alias()))
        .map(binder.names::of);
  }

  /** ρ S names the relation, ρ b ← a a column, and ρ S(p, q) the relation and every column. */
  private AlgebraOperand renamed(AlgebraOperand operand, OpenFrom from, Seq<Part> parts) {
    ParserRuleContext first = parts.head().body();
    if (first instanceof NameListContext list) {
      AlgebraOperand result =
          Rejection.locating(list, () -> withColumnNames(from, binder.names.of(list)));
      return parts.head().name().fold(() -> result, name -> withName(result, name));
    }
    if (parts.size() == 1
        && newName(parts.head()).isEmpty()
        && first.getStart().equals(first.getStop())
        && ((SelectItemContext) first).star == null) {
      return withName(operand, first);
    }
    Seq<Field> columns = AlgebraOperand.columns(from);
    for (Part part : parts) {
      Field wanted = item(part, joins.scope(from)).head();
      int position =
          columns.indexWhere(column -> column.value().term().equals(wanted.value().term()));
      if (position < 0 || newName(part).isEmpty()) {
        throw Rejection.invalid("ρ needs a column and its new name")
            .hinting("write new ← old")
            .at(part.body());
      }
      columns =
          columns.update(
              position,
              old -> new Field(old.table(), wanted.name(), old.value(), old.visibility()));
    }
    return joins.select(from, columns);
  }

  private AlgebraOperand withName(AlgebraOperand operand, ParserRuleContext name) {
    String alias = binder.names.of(name);
    Binding table = new Binding(operand.table().table(), alias, operand.table().names());
    return Rejection.locating(
        name,
        () ->
            joins.unambiguous(
                new AlgebraOperand(
                    table, operand.requalified(old -> Vector.of(alias)).headings())));
  }

  private AlgebraOperand withColumnNames(OpenFrom from, Seq<String> names) {
    Seq<Field> columns = AlgebraOperand.columns(from);
    if (names.size() != columns.size()) {
      throw Rejection.invalid("ρ needs a name for each column")
          .hinting(columns.map(Field::name).mkString("its operand has (", ", ", ")"));
    }
    return joins.unambiguous(
        joins.select(from, columns.zipWith(names, (old, name) -> Field.of(name, old.value()))));
  }

  /** The items without an aggregate are the keys, whichever side of the semicolon they are on. */
  private AlgebraOperand grouped(OpenFrom from, Seq<Part> parts) {
    SelectCalls block = new SelectCalls(binder::freshId, from, Vector.empty());
    Seq<Field> items = parts.flatMap(part -> item(part, joins.scope(from).with(block)));
    Seq<Typed> keys = items.map(Field::value).filter(value -> !block.isCalledIn(value.term()));
    OpenFrom groups =
        new GroupBinder(binder, block, new GroupBy(Vector.of(keys)), Vector.empty())
            .of(from.withFields(items), Condition.TRUE);
    return joins.select(groups, groups.fields());
  }

  private AlgebraOperand sorted(AlgebraOperand operand, OpenFrom from, Seq<Part> parts) {
    ExpressionBinder expressions = binder.in(joins.scope(from));
    Seq<SortKey> keys =
        parts
            .map(part -> (SortItemContext) part.body())
            .map(key -> expressions.sortKey(key, expressions.value(key.expression())));
    Binding input = Binding.of(operand.query(binder.freshId()).query(), "");
    Query sort = new Query.Sort(input, from.close().keys(keys, 0), 0, Option.none(), input.arity());
    return new AlgebraOperand(Binding.of(sort, ""), operand.headings());
  }
}
