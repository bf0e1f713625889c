package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CommonTableContext;
import dev.tertium.sql.internal.parse.SqlParser.NamedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.TableAliasContext;
import dev.tertium.sql.internal.parse.SqlParser.TargetContext;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;

/** Finds the table or view that a name means. */
public record TableNames(Names names, Schema schema) {
  private static final Pattern SYSTEM =
      Pattern.compile(
          "(?i)(pg|sqlite)_.*|(information_schema|performance_schema|mysql|sys)"
              + TableDefinition.QUALIFIER
              + ".*");

  /**
   * A name means the first namesake along the search path. Failing that, a qualifier on one side
   * only is disregarded, provided that this leaves no doubt.
   */
  public String meant(QualifiedNameContext written) {
    Seq<String> wanted = Catalog.of(schema).candidates(names.parts(written));
    for (String name : wanted) {
      Option<String> found = declared(name);
      if (found.isDefined()) {
        return found.get();
      }
    }
    Seq<String> candidates =
        names
            .loosely(wanted.head(), all())
            .orElse(
                () ->
                    names
                        .loosely(TableDefinition.unqualified(wanted.head()), all())
                        .filter(any -> written.getChildCount() == 1));
    if (candidates.size() > 1) {
      throw Rejection.invalid("the name \"" + names.last(written) + "\" is ambiguous")
          .hinting(candidates.mkString("write ", " or ", ""))
          .at(written);
    }
    return candidates.getOrElse(wanted.head());
  }

  /** The table or view that has a name, as its definition spells it. */
  public Option<String> declared(String name) {
    return schema.table(name).isDefined()
        ? Option.of(name)
        : all().find(other -> names.same(other, name));
  }

  public Option<View> view(QualifiedNameContext written) {
    return schema.views().isEmpty()
        ? Option.none()
        : Option.of(meant(written))
            .flatMap(name -> schema.views().find(view -> view.name().equals(name)));
  }

  public TableDefinition table(QualifiedNameContext written) {
    return schema.table(meant(written)).getOrElseThrow(() -> missing(written));
  }

  /** Why a table or view was left out, if it was. */
  public Option<Diagnostic> omission(QualifiedNameContext written) {
    String name = meant(written);
    return omissions()
        .find(it -> it.name().equals(name) && schema.table(name).isEmpty())
        .map(Warning.Omission::cause);
  }

  public Rejection missing(QualifiedNameContext written) {
    String name = meant(written);
    if (SYSTEM.matcher(name).matches()) {
      return Rejection.unsupported("the system table " + written.getText()).at(written);
    }
    return omission(written)
        .map(
            cause -> {
              String message = name + " could not be read: " + cause;
              return cause.kind() == Diagnostic.Kind.UNSUPPORTED
                  ? Rejection.unsupported(message)
                  : Rejection.invalid(message);
            })
        .getOrElse(
            () ->
                view(written).isDefined() && mayChangeViews()
                    ? Rejection.unsupported("a view in place of a table")
                    : Names.unknown("no table \"" + name + "\"", name, all()))
        .at(written);
  }

  /** SQLite does so only through a trigger, which is among what is not modelled. */
  private boolean mayChangeViews() {
    return !names.profile().definitions.follows(DefinitionRule.VIEWS_ARE_TEXT)
        || !Catalog.of(schema).caveats().isEmpty();
  }

  /** Whether several schemas have a table or a view of a name. */
  public boolean hasNamesakes(String name) {
    return names.loosely(name, all()).size() > 1;
  }

  /**
   * A scope knows its tables without their schemas. So {@code schema.table.column} is refused where
   * the statement calls two things by that table's name.
   */
  public void requireOneTable(String table, ParserRuleContext column) {
    Predicate<ParserRuleContext> isCalledSo = it -> names.same(names.of(it), table);
    Seq<Object> called =
        Parsing.below(ParserRuleContext.class, Parsing.above(ParseTree.class, column).last())
            .flatMap(node -> introduced(node).filter(isCalledSo))
            .map(it -> it instanceof QualifiedNameContext stored ? meant(stored) : it);
    if (called.distinct().size() > 1) {
      throw Rejection.unsupported(
              "a schema before \"" + table + "\", which several tables are called")
          .hinting("give them aliases");
    }
  }

  /** The name by which a node makes a table known, if it does. */
  private static Option<ParserRuleContext> introduced(ParserRuleContext node) {
    if (node instanceof TableAliasContext alias) {
      return Option.of(alias.name() != null ? alias.name() : alias.bareAlias());
    }
    if (node instanceof TargetContext target) {
      return Option.of(target.alias() != null ? target.alias() : target.qualifiedName());
    }
    if (node instanceof CommonTableContext common) {
      return Option.of(common.name());
    }
    return node instanceof NamedTableContext named && named.tableAlias() == null
        ? Option.of(named.qualifiedName())
        : Option.none();
  }

  private Seq<String> all() {
    return schema
        .tables()
        .map(TableDefinition::name)
        .appendAll(schema.views().map(View::name))
        .appendAll(omissions().map(Warning.Omission::name))
        .distinct();
  }

  private Seq<Warning.Omission> omissions() {
    return schema.warnings().flatMap(Warning::omitted);
  }
}
