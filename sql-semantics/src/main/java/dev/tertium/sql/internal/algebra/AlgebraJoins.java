package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.Duplicates;
import dev.tertium.sql.internal.bind.query.Joins;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * The operators of the algebra that take two relations, and what they are made of.
 *
 * @param duplicates DISTINCT if every operand and every result is a set
 */
record AlgebraJoins(Binder binder, Quantifier duplicates) {
  AlgebraOperand combine(
      AlgebraOperator.Binary operator,
      AlgebraOperand left,
      AlgebraOperand right,
      Option<ExpressionContext> on) {
    return switch (operator) {
      case UNION -> setOperation(SetOperator.UNION, left, right);
      case INTERSECTION -> setOperation(SetOperator.INTERSECT, left, right);
      case DIFFERENCE -> setOperation(SetOperator.EXCEPT, left, right);
      case DIVISION -> new AlgebraJoins(binder, Quantifier.DISTINCT).quotient(left, right);
      case PRODUCT -> unambiguous(product(left, right));
      case JOIN -> join(Option.none(), left, right, on);
      case LEFT_JOIN -> join(Option.of(Table.Side.LEFT), left, right, on);
      case RIGHT_JOIN -> join(Option.of(Table.Side.RIGHT), left, right, on);
      // Only here can two rows of sets become equal: one of NULLs, padded from either side.
      case FULL_JOIN -> normal(join(Option.of(Table.Side.FULL), left, right, on));
      case LEFT_SEMIJOIN -> filtered(left, right, on, partnered -> partnered);
      case RIGHT_SEMIJOIN -> filtered(right, left, on, partnered -> partnered);
      case ANTIJOIN -> filtered(left, right, on, Condition.Not::new);
    };
  }

  /** The names of some open tables, whose columns can also be called [1], [2] and so on. */
  NameScope scope(OpenFrom from) {
    Seq<Field> positions =
        AlgebraOperand.columns(from)
            .zipWithIndex((column, i) -> Field.of(Integer.toString(i + 1), column.value()));
    return NameScope.EMPTY.nested(from.fields()).withAliases(Vector.empty(), positions);
  }

  /** Some expressions over open tables. A column that is passed on keeps all its qualifiers. */
  AlgebraOperand select(OpenFrom from, Seq<Field> items) {
    Seq<Seq<String>> qualifiers =
        items.map(
            item ->
                item.table().isEmpty()
                    ? Vector.empty()
                    : from.fields()
                        .filter(field -> field.value().equals(item.value()))
                        .flatMap(Field::table)
                        .distinct());
    return AlgebraOperand.of(BoundQuery.select(from, Quantifier.ALL, items), qualifiers);
  }

  /** The operand as a set, if relations are sets. */
  AlgebraOperand normal(AlgebraOperand operand) {
    return duplicates == Quantifier.ALL ? operand : distinct(operand);
  }

  AlgebraOperand distinct(AlgebraOperand operand) {
    BoundQuery set =
        new Duplicates(binder).removed(operand.query(binder.freshId()), operand.headings().size());
    return AlgebraOperand.of(set, operand.qualifiers());
  }

  AlgebraOperand unambiguous(AlgebraOperand operand) {
    Seq<AlgebraOperand.Heading> all = operand.headings();
    for (AlgebraOperand.Heading heading : all) {
      if (all.count(
              other ->
                  other.qualifiers().equals(heading.qualifiers())
                      && binder.names.same(other.name(), heading.name()))
          > 1) {
        throw Rejection.invalid("two columns would be called " + heading)
            .hinting("rename one with ρ");
      }
    }
    return operand;
  }

  private AlgebraOperand setOperation(
      SetOperator operator, AlgebraOperand left, AlgebraOperand right) {
    if (left.headings().size() != right.headings().size()) {
      throw Rejection.invalid("the two sides must have the same number of columns")
          .hinting(
              left.names().mkString("(", ", ", ") on the left, ")
                  + right.names().mkString("(", ", ", ") on the right"));
    }
    BoundQuery both =
        new Duplicates(binder)
            .combined(
                operator, duplicates, left.query(binder.freshId()), right.query(binder.freshId()));
    return AlgebraOperand.of(both, left.qualifiers());
  }

  private AlgebraOperand product(AlgebraOperand left, AlgebraOperand right) {
    OpenFrom both = open(left).times(open(right));
    return select(both, AlgebraOperand.columns(both));
  }

  /** A natural join has the left columns, and then the right ones that are not shared. */
  private AlgebraOperand join(
      Option<Table.Side> side,
      AlgebraOperand left,
      AlgebraOperand right,
      Option<ExpressionContext> on) {
    OpenFrom one = open(left);
    OpenFrom other = open(right);
    Condition condition = condition(one, other, on);
    OpenFrom both = one.times(other);
    OpenFrom rows =
        side.isEmpty()
            ? both.where(condition)
            : new Joins(binder, NameScope.EMPTY)
                .outerJoin(side.get(), one, other, condition, both.fields());
    return on.isDefined()
        ? unambiguous(select(rows, AlgebraOperand.columns(rows)))
        : merged(side, rows, left, right);
  }

  private AlgebraOperand merged(
      Option<Table.Side> side, OpenFrom rows, AlgebraOperand left, AlgebraOperand right) {
    Seq<Field> own = AlgebraOperand.columns(rows).take(left.headings().size());
    Seq<Field> others = AlgebraOperand.columns(rows).drop(own.size());
    Seq<Field> shared =
        own.map(
            field ->
                namesake(others, field.name())
                    .fold(
                        () -> field,
                        partner -> field.withValue(either(side, field.value(), partner.value()))));
    Seq<Field> rest = others.filter(field -> namesake(own, field.name()).isEmpty());
    Seq<Seq<String>> qualifiers =
        left.headings()
            .map(
                it ->
                    it.qualifiers()
                        .appendAll(
                            right
                                .headings()
                                .filter(other -> binder.names.same(other.name(), it.name()))
                                .flatMap(AlgebraOperand.Heading::qualifiers))
                        .distinct())
            .appendAll(rest.map(field -> right.qualifiers().get(others.indexOf(field))));
    return AlgebraOperand.of(
        BoundQuery.select(rows, Quantifier.ALL, shared.appendAll(rest)), qualifiers);
  }

  /** A shared column comes from a side that is never padded, if there is one. */
  private Typed either(Option<Table.Side> side, Typed left, Typed right) {
    if (side.contains(Table.Side.FULL)) {
      return binder.profile.call("coalesce", Vector.of(left, right));
    }
    return side.contains(Table.Side.RIGHT) ? right : left;
  }

  private AlgebraOperand filtered(
      AlgebraOperand kept,
      AlgebraOperand probed,
      Option<ExpressionContext> on,
      UnaryOperator<Condition> test) {
    OpenFrom rows = open(kept);
    OpenFrom partners = open(probed);
    OpenFrom matching = partners.where(condition(rows, partners, on));
    Query exists =
        BoundQuery.select(matching, Quantifier.ALL, AlgebraOperand.columns(partners)).query();
    return select(
        rows.where(test.apply(new Condition.Exists(exists))), AlgebraOperand.columns(rows));
  }

  /** R ÷ S = π_x R − π_x ((π_x R × S) − R), where x are the columns that S does not have. */
  private AlgebraOperand quotient(AlgebraOperand dividend, AlgebraOperand divisor) {
    OpenFrom rows = open(dividend);
    Seq<Field> all = AlgebraOperand.columns(rows);
    Seq<Field> shared =
        divisor
            .names()
            .map(
                name ->
                    namesake(all, name)
                        .getOrElseThrow(
                            () -> Rejection.invalid("the left side of ÷ has no column " + name)));
    Seq<Field> own = all.removeAll(shared);
    if (own.isEmpty()) {
      throw Rejection.invalid(
          "the left side of ÷ needs a column that the right side does not have");
    }
    AlgebraOperand candidates = distinct(select(rows, own));
    OpenFrom missing =
        open(
            setOperation(
                SetOperator.EXCEPT,
                product(candidates, divisor),
                select(rows, own.appendAll(shared))));
    return setOperation(
        SetOperator.EXCEPT,
        candidates,
        select(missing, AlgebraOperand.columns(missing).take(own.size())));
  }

  /** The condition that is written; else that columns of one name are equal. */
  private Condition condition(OpenFrom left, OpenFrom right, Option<ExpressionContext> on) {
    if (on.isDefined()) {
      return binder.in(scope(left.times(right))).condition(on.get());
    }
    Seq<Field> own = AlgebraOperand.columns(left);
    return Condition.all(
        AlgebraOperand.columns(right)
            .flatMap(
                field ->
                    namesake(own, field.name())
                        .map(
                            partner ->
                                binder.comparisons.compare(
                                    Comparison.EQUAL,
                                    partner.value(),
                                    namesake(AlgebraOperand.columns(right), field.name())
                                        .get()
                                        .value()))));
  }

  private Option<Field> namesake(Seq<Field> fields, String name) {
    Seq<Field> found = fields.filter(field -> binder.names.same(field.name(), name));
    if (found.size() > 1) {
      throw Rejection.invalid("two columns of one side are called " + name)
          .hinting("rename one with ρ, or drop it with π");
    }
    return found.headOption();
  }

  private OpenFrom open(AlgebraOperand operand) {
    return operand.open(binder.freshId());
  }
}
