package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Model;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.draft.PlainValues;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A database of unknown rows, up to a number in each table, and what its schema demands of them.
 */
final class SymbolicDatabase {
  private static final long FIRST_DAY = LocalDate.of(1000, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();
  private static final int SMALL = 200;

  private final DraftLayout layout;
  private final SearchEncoding encoding;
  private final Z3Terms f;
  private final List<BoolExpr> constraints = new ArrayList<>();
  private final List<BoolExpr> smallness = new ArrayList<>();

  SymbolicDatabase(DraftLayout layout, SearchEncoding encoding, int size) {
    this.layout = layout;
    this.encoding = encoding;
    this.f = encoding.formulas;
    for (TableDefinition table : layout.tables()) {
      encoding.store(
          table.name(),
          Vector.tabulate(
              size, any -> new SymbolicRow(f.unknownTruth(), table.columns().map(this::unknown))));
    }
    for (TableDefinition table : layout.tables()) {
      Seq<SymbolicRow> rows = encoding.table(table.name());
      for (int i = 0; i < size; i++) {
        // The rows that are present come first, which spares the solver all other arrangements.
        constraints.add(f.implies(rows.get(i).present(), rows.get(Math.max(0, i - 1)).present()));
        for (Constraint constraint : table.constraints()) {
          constraints.add(f.implies(rows.get(i).present(), obeys(table, rows, i, constraint)));
        }
      }
    }
  }

  Seq<BoolExpr> constraints() {
    return Vector.ofAll(constraints);
  }

  /** That all numbers are small. */
  Seq<BoolExpr> smallness() {
    return Vector.ofAll(smallness);
  }

  /** The valid part of the database that a model gives. */
  Draft read(Model model) {
    Seq<Seq<SymbolicRow>> tables =
        layout
            .tables()
            .map(
                table ->
                    encoding
                        .table(table.name())
                        .filter(row -> ValueCodes.holds(model, row.present())));
    Function<SymbolicValue, Value> reader =
        encoding.codes.reader(model, tables.flatMap(rows -> rows.flatMap(SymbolicRow::cells)));
    Draft draft = new Draft(layout);
    for (int table = 0; table < layout.size(); table++) {
      Seq<Domain> domains = layout.shape(table).definition().columns().map(Column::domain);
      for (SymbolicRow row : tables.get(table)) {
        draft
            .rows(table)
            .add(
                Tuple.ofAll(
                    row.cells()
                        .zipWith(
                            domains,
                            (cell, domain) ->
                                PlainValues.fit(domain, reader.apply(cell))
                                    .getOrElse(
                                        () ->
                                            PlainValues.values(domain)
                                                .getOrElse(Value.nullOf(domain.type()))))));
      }
    }
    return draft.pruned();
  }

  private SymbolicValue unknown(Column column) {
    Domain domain = column.domain();
    SqlType type = domain.type() == SqlType.UNKNOWN ? SqlType.INTEGER : domain.type();
    if (domain.type() == SqlType.UNKNOWN) {
      encoding.markInexact();
    }
    boolean scaled = type == SqlType.DECIMAL && domain.scale().isDefined();
    ArithExpr<?> code = f.unknown(scaled ? SqlType.INTEGER : type);
    switch (type) {
      case BOOLEAN -> constraints.add(f.between(code, 0, 1));
      case TEXT -> constraints.add(f.compare(code, Comparison.AT_LEAST, f.zero));
      case INTEGER ->
          constraints.add(
              f.between(
                  code,
                  Long.MIN_VALUE >> unusedBits(domain),
                  Long.MAX_VALUE >> unusedBits(domain)));
      case DATE -> encoding.prefer(f.between(code, FIRST_DAY, LAST_DAY));
      case TIMESTAMP ->
          encoding.prefer(
              f.and(
                  f.equal(code, f.floor(code)),
                  f.between(
                      code, FIRST_DAY * Dates.SECONDS_A_DAY, LAST_DAY * Dates.SECONDS_A_DAY)));
      case FLOAT -> encoding.prefer(isMultiple(code, "1024"));
      case DECIMAL, INTERVAL, UNKNOWN ->
          encoding.prefer(scaled ? f.yes : isMultiple(code, "10000"));
    }
    if (scaled) {
      for (int digits : domain.size().filter(size -> size < 19)) {
        long limit = BigInteger.TEN.pow(digits).longValue() - 1;
        constraints.add(f.between(code, -limit, limit));
      }
      code = f.times(code, f.real(BigDecimal.ONE.movePointLeft(domain.scale().get())));
    }
    if (type.isNumeric()) {
      smallness.add(f.between(code, 0, SMALL));
    }
    return new SymbolicValue(type, column.isNullable() ? f.unknownTruth() : f.no, code);
  }

  private static int unusedBits(Domain domain) {
    return Math.max(0, Long.SIZE - domain.size().getOrElse(Long.SIZE));
  }

  private BoolExpr isMultiple(ArithExpr<?> code, String parts) {
    ArithExpr<?> scaled = f.times(code, f.real(new BigDecimal(parts)));
    return f.equal(scaled, f.floor(scaled));
  }

  private BoolExpr obeys(
      TableDefinition table, Seq<SymbolicRow> rows, int index, Constraint constraint) {
    SymbolicRow row = rows.get(index);
    if (constraint instanceof Constraint.Check check) {
      return f.not(
          ScalarEncoder.of(encoding, Logic.THREE_VALUED)
              .under(row)
              .test(check.condition())
              .isFalse());
    }
    if (constraint instanceof Constraint.Key key) {
      return unlessNull(
          row, key.columns(), f.not(occurs(rows.take(index), key.columns(), row, key.columns())));
    }
    if (constraint instanceof Constraint.ForeignKey key) {
      Seq<SymbolicRow> parents = encoding.table(key.parent());
      if (key.columns()
          .exists(column -> table.columns().get(column).domain().collation() != Collation.BINARY)) {
        // The parent could spell the key in another way.
        encoding.markInexact();
      }
      return unlessNull(
          row, key.columns(), occurs(parents, key.parentColumns(), row, key.columns()));
    }
    encoding.markInexact();
    return f.no;
  }

  private BoolExpr unlessNull(SymbolicRow row, Seq<Integer> columns, BoolExpr demand) {
    return f.any(columns.map(column -> row.cells().get(column).isNull()).append(demand));
  }

  private BoolExpr occurs(
      Seq<SymbolicRow> among, Seq<Integer> key, SymbolicRow row, Seq<Integer> own) {
    return f.any(
        encoding.copies(
            among.map(other -> new SymbolicRow(other.present(), key.map(other.cells()::get))),
            own.map(row.cells()::get)));
  }
}
