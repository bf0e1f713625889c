package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.function.Function;

/**
 * Stored tables as sets of keys, with each other column a function of the key.
 *
 * <p>The key is the primary key or another without NULLs, under its collation. A table that has
 * none gets a hidden one, which tells the copies of a row apart. So two rows with one key are one
 * row by construction, and a join on a key is removed by {@link Lemma#ONE_POINT}.
 */
public final class StoredTables {
  /**
   * The label of {@link Op#FIELD}: a column as a function of the key, or a part of the key as a
   * function of the columns of another unique key.
   */
  public record Field(String table, int position, String name, Option<Constraint.Key> by) {
    @Override
    public String toString() {
      return table + "." + name + by.map(key -> " by " + key.name()).getOrElse("");
    }
  }

  /** Foreign keys are followed this far without the solver. */
  private static final int LONGEST_CHAIN = 6;

  private final Algebra algebra;
  private final Schema schema;
  private final IdentityHashMap<Expr, Map<Expr, Expr>> consequences = new IdentityHashMap<>();

  private final java.util.Map<String, Option<Constraint.Key>> identities =
      new java.util.HashMap<>();

  StoredTables(Algebra algebra, Schema schema) {
    this.algebra = algebra;
    this.schema = schema;
  }

  public TableDefinition definition(String table) {
    return schema
        .table(table)
        .getOrElseThrow(() -> new ProofLog.GiveUp("the schema has no table " + table));
  }

  /** The key that identifies the rows, unless it is a hidden one. */
  public Option<Constraint.Key> identity(String table) {
    TableDefinition definition = definition(table);
    return identities.computeIfAbsent(
        table,
        any ->
            definition
                .constraints(Constraint.Key.class)
                .filter(
                    key ->
                        key.columns()
                            .forAll(column -> !definition.columns().get(column).isNullable()))
                .minBy(key -> key.kind()));
  }

  /** New variables for the key of a row. */
  public Seq<Expr> newKey(String table) {
    Seq<Column> columns = definition(table).columns();
    return identity(table)
        .peek(key -> algebra.log.relyOn(key.name()))
        .map(
            key ->
                key.columns()
                    .map(columns::get)
                    .map(
                        column -> algebra.nonNullVariable(Sort.of(column.domain()), column.name())))
        .getOrElse(() -> Array.of(algebra.nonNullVariable(Sort.rowsOf(table), "row")));
  }

  public Expr member(String table, Seq<Expr> key) {
    int padded = key.indexWhere(part -> part.op == Op.IF && part.args.exists(Expr::isNullConstant));
    if (padded >= 0) {
      return algebra.formulas.cases(
          key.get(padded), part -> member(table, key.update(padded, part)));
    }
    return key.exists(Expr::isNullConstant)
        ? algebra.formulas.truth(false)
        : algebra.node(Op.MEMBER, table, key, Sort.FORMULA);
  }

  /** The columns of the row with a key. */
  public Seq<Expr> row(String table, Seq<Expr> key) {
    return Array.tabulate(definition(table).columns().size(), i -> cell(table, key, i));
  }

  private Expr cell(String table, Seq<Expr> key, int position) {
    Column column = definition(table).columns().get(position);
    return identity(table)
        .flatMap(it -> it.columns().indexOfOption(position))
        .filter(any -> !hasSpellings(column))
        .map(key::get)
        .getOrElse(
            () ->
                algebra.node(
                    Op.FIELD,
                    new Field(table, position, column.name(), Option.none()),
                    key,
                    Sort.of(column.domain())));
  }

  /** What the keys and foreign keys say of a row that exists. */
  public Expr constraintsOn(Expr member) {
    String table = (String) member.label;
    Formulas formulas = algebra.formulas;

    Seq<Expr> spellings =
        identity(table)
            .toArray()
            .map(
                key ->
                    formulas.same(
                        key.columns().map(column -> compared(member, column)), member.args));
    Seq<Expr> unique =
        otherKeys(table)
            .map(
                key -> {
                  Seq<Expr> values = key.columns().map(column -> compared(member, column));
                  Seq<Expr> found =
                      member.args.zipWithIndex((part, i) -> lookup(table, key, i, values));
                  return formulas.implies(
                      formulas.and(values.map(formulas::notNull)),
                      formulas.same(found, member.args));
                });
    Seq<Expr> foreign =
        references(member)
            .map(reference -> formulas.implies(reference.present(), reference.parent()));
    return formulas.and(spellings.appendAll(unique).appendAll(foreign));
  }

  public void relyOn(Constraint constraint) {
    algebra.log.relyOn(constraint.name());
  }

  Expr isNull(Expr field) {
    Field label = (Field) field.label;
    if (label.by().isDefined()) {
      return algebra.formulas.truth(false);
    }
    if (definition(label.table()).columns().get(label.position()).isNullable()) {
      return algebra.formula(Op.IS_NULL, field);
    }
    algebra.log.relyOn(label + " NOT NULL");
    return algebra.formulas.truth(false);
  }

  /** Replacements that are right wherever a row exists. */
  Map<Expr, Expr> consequences(Expr member) {
    return consequences.computeIfAbsent(member, row -> consequences(row, Array.empty()));
  }

  /**
   * If a row's key column is spelt in some way, its key is the collation's key of that spelling.
   */
  Option<Expr> keyFromSpelling(Expr member, Expr field, Expr spelling, Expr variable) {
    Field label = (Field) field.label;
    if (member.op != Op.MEMBER
        || !member.label.equals(label.table())
        || !member.args.equals(field.args)
        || label.by().isDefined()) {
      return Option.none();
    }
    return identity(label.table())
        .flatMap(key -> key.columns().indexOfOption(label.position()))
        .filter(i -> member.arg(i).equals(variable))
        .map(any -> compared(spelling, definition(label.table()).columns().get(label.position())));
  }

  /** A part of a row's key, found through each other unique key whose values are known. */
  Seq<Expr> lookups(Expr member, int part, Function<Expr, Option<Expr>> known) {
    String table = (String) member.label;
    return otherKeys(table)
        .flatMap(
            key ->
                Option.sequence(key.columns().map(column -> compared(member, column)).map(known))
                    .map(values -> lookup(table, key, part, values)));
  }

  private Map<Expr, Expr> consequences(Expr member, Seq<Object> children) {
    Formulas formulas = algebra.formulas;

    Seq<Tuple2<Expr, Expr>> folded =
        identity((String) member.label)
            .toArray()
            .flatMap(key -> key.columns().map(column -> compared(member, column)).zip(member.args));
    Seq<Tuple2<Expr, Expr>> known =
        member
            .args
            .map(formulas::isNull)
            .filter(test -> test.op == Op.IS_NULL)
            .map(test -> new Tuple2<>(test, formulas.truth(false)));
    Map<Expr, Expr> result =
        folded.filter(pair -> !pair._1.equals(pair._2)).appendAll(known).toMap(pair -> pair);
    for (Reference reference : references(member)) {
      Expr parent = reference.parent();
      // A row that refers to itself must not prove its own existence.
      if (parent.op == Op.MEMBER && !parent.equals(member)) {
        result = result.put(parent, reference.present());
        if (reference.present().isTrue()
            && !children.contains(parent.label)
            && children.size() < LONGEST_CHAIN) {
          result = result.merge(consequences(parent, children.append(member.label)));
        }
      }
    }
    return result;
  }

  /** Where a row has no NULL in a foreign key, the parent row exists. */
  private record Reference(Expr present, Expr parent) {}

  private Seq<Reference> references(Expr member) {
    Formulas formulas = algebra.formulas;
    TableDefinition child = definition((String) member.label);
    return child
        .constraints(Constraint.ForeignKey.class)
        .filter(key -> schema.table(key.parent()).isDefined())
        .map(
            key -> {
              relyOn(key);
              Seq<Column> parentColumns = definition(key.parent()).columns();
              Seq<Expr> own = key.columns().map(column -> cell(child.name(), member.args, column));
              Seq<Expr> values =
                  own.zipWith(
                      key.parentColumns(),
                      (value, column) -> compared(value, parentColumns.get(column)));
              values =
                  values.zipWith(
                      key.columns(), (value, column) -> asKeyPart(member, column, value));
              Seq<Expr> parentKey = newKey(key.parent());
              Expr parent = member(key.parent(), parentKey);
              Seq<Expr> targets =
                  key.parentColumns()
                      .map(column -> asKeyPart(parent, column, compared(parent, column)));
              boolean direct = targets.containsAll(parentKey) && targets.size() == parentKey.size();
              Expr exists =
                  direct
                      ? member(key.parent(), parentKey.map(targets::indexOf).map(values::get))
                      : algebra.binders.plainExists(
                          new OpenBinder(
                              parentKey,
                              formulas.and(parent, formulas.same(targets, values)),
                              Array.empty()));
              return new Reference(formulas.and(own.map(formulas::notNull)), exists);
            });
  }

  /** The part of a row's key that a column is, in place of the column's own compared value. */
  private Expr asKeyPart(Expr member, int column, Expr value) {
    return identity((String) member.label)
        .flatMap(key -> key.columns().indexOfOption(column))
        .filter(any -> compared(member, column).equals(value))
        .map(member::arg)
        .getOrElse(value);
  }

  private Expr lookup(String table, Constraint.Key by, int part, Seq<Expr> values) {
    relyOn(by);
    Expr like = newKey(table).get(part);
    return algebra.node(
        Op.FIELD, new Field(table, part, like.name().hint(), Option.of(by)), values, like.sort);
  }

  private Seq<Constraint.Key> otherKeys(String table) {
    return definition(table).constraints(Constraint.Key.class).removeAll(identity(table));
  }

  /** A column of a row as its collation compares it. */
  private Expr compared(Expr member, int position) {
    String table = (String) member.label;
    return compared(cell(table, member.args, position), definition(table).columns().get(position));
  }

  private Expr compared(Expr value, Column column) {
    return hasSpellings(column) ? algebra.scalars.key(column.domain().collation(), value) : value;
  }

  private static boolean hasSpellings(Column column) {
    return column.type() == SqlType.TEXT && column.domain().collation() != Collation.BINARY;
  }
}
