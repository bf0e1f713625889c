package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The columns that USING or NATURAL makes one of, by their names. */
record UsingColumns(Binder binder, OpenFrom left, OpenFrom right, Seq<String> names) {
  static UsingColumns natural(Binder binder, OpenFrom left, OpenFrom right) {
    Seq<String> others = plainNames(right);
    return new UsingColumns(
        binder,
        left,
        right,
        plainNames(left).filter(name -> others.exists(other -> binder.names.same(name, other))));
  }

  Condition equality() {
    return Condition.all(
        names.map(
            name ->
                binder.comparisons.compare(
                    Comparison.EQUAL, partner(left, name), partner(right, name))));
  }

  /** What the join offers: each shared column once, and its two originals through their tables. */
  Seq<Field> fields(Option<Table.Side> side) {
    if (binder.follows(Convention.SHARED_COLUMNS_IN_PLACE)) {
      return left.fields()
          .flatMap(
              field ->
                  field.isPlain() && isShared(field.name())
                      ? Vector.of(merged(field.name(), side), hiddenIfShared(field))
                      : Vector.of(field))
          .appendAll(right.fields().map(this::hiddenIfShared));
    }
    if (!binder.follows(Convention.SHARED_COLUMNS_AS_DECLARED)) {
      return sharedFirst(names, left, right, side);
    }
    return side.contains(Table.Side.RIGHT)
        ? sharedFirst(plainNames(right).filter(this::isShared), right, left, side)
        : sharedFirst(plainNames(left).filter(this::isShared), left, right, side);
  }

  /** The shared columns, as the alias after USING offers them. */
  Seq<Field> under(String alias, Option<Table.Side> side) {
    return names.map(
        name ->
            new Field(
                Option.of(alias),
                name,
                merged(name, side).value(),
                Field.Visibility.QUALIFIED_ONLY));
  }

  private Seq<Field> sharedFirst(
      Seq<String> shared, OpenFrom first, OpenFrom second, Option<Table.Side> side) {
    return shared
        .map(name -> merged(name, side))
        .appendAll(first.fields().appendAll(second.fields()).map(this::hiddenIfShared));
  }

  private Field merged(String name, Option<Table.Side> side) {
    Seq<Typed> both = Vector.of(partner(left, name), partner(right, name));
    return Field.of(
        name,
        side.contains(Table.Side.FULL)
            ? binder.comparisons.computed(binder.profile.call("coalesce", both))
            : (binder.follows(Convention.WEAK_TYPING) ? both : binder.coercions.merged(both))
                .get(side.contains(Table.Side.RIGHT) ? 1 : 0));
  }

  private Field hiddenIfShared(Field field) {
    if (isShared(field.name())
        && field.visibility() == Field.Visibility.HIDDEN
        && field.table().isDefined()) {
      throw Rejection.unsupported("a join that shares the name of an invisible column");
    }
    return isShared(field.name()) ? field.with(Field.Visibility.QUALIFIED_ONLY) : field;
  }

  private boolean isShared(String name) {
    return names.exists(shared -> binder.names.same(shared, name));
  }

  private static Seq<String> plainNames(OpenFrom side) {
    return side.fields().filter(Field::isPlain).map(Field::name);
  }

  private Typed partner(OpenFrom side, String name) {
    if (binder.follows(Convention.NUMBERED_NAMESAKES)
        && plainNames(side).count(it -> binder.names.same(it, name)) > 1) {
      throw Rejection.unsupported("a join on a name that several columns of one side have")
          .hinting("write ON");
    }
    return NameScope.EMPTY.nested(side.fields()).resolve(binder.names, Option.none(), name);
  }
}
