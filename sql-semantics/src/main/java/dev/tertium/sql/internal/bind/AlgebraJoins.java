package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.algebra.Operator;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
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
  Operand combine(
      Operator.Binary operator, Operand left, Operand right, Option<ExpressionContext> on) {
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
  Scope scope(From from) {
    Seq<Field> positions =
        Operand.columns(from)
            .zipWithIndex((column, i) -> Field.of(Integer.toString(i + 1), column.value()));
    return Scope.EMPTY.nested(from.fields()).withAliases(Vector.empty(), positions);
  }

  /** Some expressions over open tables. A column that is passed on keeps all its qualifiers. */
  Operand select(From from, Seq<Field> items) {
    Seq<Seq<String>> qualifiers =
        items.map(
            item ->
                item.table().isEmpty()
                    ? Vector.empty()
                    : from.fields()
                        .filter(field -> field.value().equals(item.value()))
                        .flatMap(Field::table)
                        .distinct());
    return Operand.of(Bound.select(from, Quantifier.ALL, items), qualifiers);
  }

  /** The operand as a set, if relations are sets. */
  Operand normal(Operand operand) {
    return duplicates == Quantifier.ALL ? operand : distinct(operand);
  }

  Operand distinct(Operand operand) {
    Bound set =
        new Duplicates(binder).removed(operand.query(binder.freshId()), operand.headings().size());
    return Operand.of(set, operand.qualifiers());
  }

  Operand unambiguous(Operand operand) {
    Seq<Operand.Heading> all = operand.headings();
    for (Operand.Heading heading : all) {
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

  private Operand setOperation(SetOperator operator, Operand left, Operand right) {
    if (left.headings().size() != right.headings().size()) {
      throw Rejection.invalid("the two sides must have the same number of columns")
          .hinting(
              left.names().mkString("(", ", ", ") on the left, ")
                  + right.names().mkString("(", ", ", ") on the right"));
    }
    Bound both =
        new Duplicates(binder)
            .combined(
                operator, duplicates, left.query(binder.freshId()), right.query(binder.freshId()));
    return Operand.of(both, left.qualifiers());
  }

  private Operand product(Operand left, Operand right) {
    From both = open(left).times(open(right));
    return select(both, Operand.columns(both));
  }

  /** A natural join has the left columns, and then the right ones that are not shared. */
  private Operand join(
      Option<Table.Side> side, Operand left, Operand right, Option<ExpressionContext> on) {
    From one = open(left);
    From other = open(right);
    Condition condition = condition(one, other, on);
    From both = one.times(other);
    From rows =
        side.isEmpty()
            ? both.where(condition)
            : new Joins(binder, Scope.EMPTY)
                .outerJoin(side.get(), one, other, condition, both.fields());
    return on.isDefined()
        ? unambiguous(select(rows, Operand.columns(rows)))
        : merged(side, rows, left, right);
  }

  private Operand merged(Option<Table.Side> side, From rows, Operand left, Operand right) {
    Seq<Field> own = Operand.columns(rows).take(left.headings().size());
    Seq<Field> others = Operand.columns(rows).drop(own.size());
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
                                .flatMap(Operand.Heading::qualifiers))
                        .distinct())
            .appendAll(rest.map(field -> right.qualifiers().get(others.indexOf(field))));
    return Operand.of(Bound.select(rows, Quantifier.ALL, shared.appendAll(rest)), qualifiers);
  }

  /** A shared column comes from a side that is never padded, if there is one. */
  private Typed either(Option<Table.Side> side, Typed left, Typed right) {
    if (side.contains(Table.Side.FULL)) {
      return CallBinder.coalesce(binder, Vector.of(left, right));
    }
    return side.contains(Table.Side.RIGHT) ? right : left;
  }

  private Operand filtered(
      Operand kept, Operand probed, Option<ExpressionContext> on, UnaryOperator<Condition> test) {
    From rows = open(kept);
    From partners = open(probed);
    From matching = partners.where(condition(rows, partners, on));
    Query exists = Bound.select(matching, Quantifier.ALL, Operand.columns(partners)).query();
    return select(rows.where(test.apply(new Condition.Exists(exists))), Operand.columns(rows));
  }

  /** R ÷ S = π_x R − π_x ((π_x R × S) − R), where x are the columns that S does not have. */
  private Operand quotient(Operand dividend, Operand divisor) {
    From rows = open(dividend);
    Seq<Field> all = Operand.columns(rows);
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
    Operand candidates = distinct(select(rows, own));
    From missing =
        open(
            setOperation(
                SetOperator.EXCEPT,
                product(candidates, divisor),
                select(rows, own.appendAll(shared))));
    return setOperation(
        SetOperator.EXCEPT, candidates, select(missing, Operand.columns(missing).take(own.size())));
  }

  /** The condition that is written; else that columns of one name are equal. */
  private Condition condition(From left, From right, Option<ExpressionContext> on) {
    if (on.isDefined()) {
      return binder.in(scope(left.times(right))).condition(on.get());
    }
    Seq<Field> own = Operand.columns(left);
    return Condition.all(
        Operand.columns(right)
            .flatMap(
                field ->
                    namesake(own, field.name())
                        .map(
                            partner ->
                                binder.comparisons.compare(
                                    Comparison.EQUAL,
                                    partner.value(),
                                    namesake(Operand.columns(right), field.name())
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

  private From open(Operand operand) {
    return operand.open(binder.freshId());
  }
}
