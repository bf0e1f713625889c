package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.dialect.Spelling.Form;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/** Prints a schema as CREATE statements. */
public record SchemaPrinter(Spelling spelling, Schema schema) {
  /** A foreign key to a table that comes later is added once all are there. */
  public String script() {
    Seq<String> tables = schema.tables().map(TableDefinition::name);
    List<String> creations = new ArrayList<>();
    List<String> additions = new ArrayList<>();
    for (TableDefinition table :
        schema.tables().filter(it -> !TableDefinition.isParameter(it.name()))) {
      Seq<String> lines = table.columns().map(this::column);
      for (Constraint constraint : table.constraints()) {
        String text = constraint(table, constraint);
        if (constraint instanceof Constraint.ForeignKey key
            && spelling.has(Form.ADDED_FOREIGN_KEYS)
            && tables.indexOf(key.parent()) > tables.indexOf(table.name())) {
          additions.add("ALTER TABLE " + spelling.name(table.name()) + " ADD " + text);
        } else {
          lines = lines.append(text);
        }
      }
      creations.add(
          "CREATE TABLE "
              + spelling.name(table.name())
              + " "
              + Lines.parenthesised(lines.mkString(",\n")));
    }
    return Vector.ofAll(creations)
        .appendAll(additions)
        .appendAll(schema.views().map(this::view))
        .map(statement -> statement + ";\n")
        .mkString();
  }

  private String view(View view) {
    return "CREATE VIEW "
        + spelling.name(view.name())
        + names(view.columns())
        + " AS\n"
        + Printing.of(spelling, schema, view.query(), Vector.empty());
  }

  private String column(Column column) {
    boolean plain =
        column.byDefault() instanceof Term.Constant constant && constant.value().isNull();
    return spelling.name(column.name())
        + " "
        + spelling.type(column.domain())
        + (column.isNullable() ? "" : " NOT NULL")
        + (plain
            ? ""
            : " DEFAULT ("
                + Printing.of(spelling, schema, column.byDefault(), Vector.empty())
                + ")");
  }

  private String constraint(TableDefinition table, Constraint constraint) {
    if (constraint instanceof Constraint.Unmodelled unmodelled) {
      return unmodelled.text();
    }
    String head = "CONSTRAINT " + spelling.name(constraint.name()) + " ";
    if (constraint instanceof Constraint.Key key) {
      return head
          + (key.kind() == Constraint.Key.Kind.PRIMARY ? "PRIMARY KEY" : "UNIQUE")
          + names(key.columns().map(table.columns()::get));
    }
    if (constraint instanceof Constraint.ForeignKey key) {
      Seq<Column> targets = schema.table(key.parent()).get().columns();
      return head
          + "FOREIGN KEY"
          + names(key.columns().map(table.columns()::get))
          + " REFERENCES "
          + spelling.name(key.parent())
          + names(key.parentColumns().map(targets::get));
    }
    Binding row = new Binding(table.binding().table(), "", table.binding().names());
    return head
        + "CHECK ("
        + Printing.of(spelling, schema, ((Constraint.Check) constraint).condition(), Vector.of(row))
        + ")";
  }

  private String names(Seq<Column> columns) {
    return columns.map(column -> spelling.name(column.name())).mkString(" (", ", ", ")");
  }
}
