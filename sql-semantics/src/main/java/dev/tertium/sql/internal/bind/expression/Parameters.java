package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ParameterContext;
import dev.tertium.sql.internal.parse.SqlParser.PrimaryContext;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;

/** Binds parameters such as {@code ?}, {@code $1} and {@code :name}. */
public final class Parameters {
  private final Binder binder;
  private final IdentityHashMap<ParserRuleContext, String> names = new IdentityHashMap<>();

  Parameters(Binder binder) {
    this.binder = binder;
  }

  /** What may be a parameter in a tree, with its name. The nth question mark is {@code $n}. */
  public static Seq<Tuple2<ParserRuleContext, String>> in(ParseTree root) {
    List<Tuple2<ParserRuleContext, String>> found = new ArrayList<>();
    int marks = 0;
    for (PrimaryContext node : Parsing.below(PrimaryContext.class, root)) {
      if (node instanceof ParameterContext || node instanceof ColumnContext) {
        String text = node.getText();
        String name =
            text.equals("?")
                ? "$" + ++marks
                : text.startsWith("?") ? "$" + text.substring(1) : text;
        if (TableDefinition.isParameter(name)) {
          found.add(new Tuple2<>(node, name));
        }
      }
    }
    return Vector.ofAll(found);
  }

  Typed value(ParserRuleContext node) {
    if (!names.containsKey(node)) {
      ParseTree root = node;
      while (root.getParent() != null) {
        root = root.getParent();
      }
      in(root).forEach(found -> names.put(found._1, found._2));
    }
    TableDefinition table =
        Option.of(names.get(node))
            .flatMap(binder.schema::table)
            .getOrElseThrow(
                () ->
                    Rejection.invalid("the parameter " + node.getText() + " has no value here")
                        .hinting("write a value in its place"));
    return valueIn(table);
  }

  /** The present time, if the schema has been completed with it. */
  Typed clock() {
    return valueIn(binder.schema.table(ParameterTables.CLOCK).getOrElseThrow(Call::noClock));
  }

  private Typed valueIn(TableDefinition table) {
    OpenFrom row = binder.from(table, "p");
    Typed column = row.fields().head().value();
    Term value =
        new Term.Scalar(row.select(Quantifier.ALL, Vector.of(new Item(column.term(), "value"))));
    Column declared = table.columns().head();
    return new Typed(
        declared.isNullable() ? value : new Term.Coalesce(Vector.of(value, declared.byDefault())),
        TextOrder.none(column.shape()).without(Shape.Mark.AFFINITY));
  }
}
