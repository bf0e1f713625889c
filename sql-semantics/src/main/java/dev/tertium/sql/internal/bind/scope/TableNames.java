package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** Finds the table or view that a name means. */
public record TableNames(Names names, Schema schema) {
  /**
   * A name means its exact namesake. Failing that, a qualifier on one side only is disregarded,
   * provided that this leaves no doubt.
   */
  public String meant(QualifiedNameContext written) {
    String wanted = names.table(written);
    return declared(wanted)
        .getOrElse(
            () -> {
              String bare = TableDefinition.unqualified(wanted);
              Seq<String> candidates =
                  all()
                      .filter(
                          name ->
                              names.same(
                                  bare.equals(wanted) ? TableDefinition.unqualified(name) : name,
                                  bare));
              if (candidates.size() > 1) {
                throw Rejection.invalid("the name \"" + wanted + "\" is ambiguous")
                    .hinting(candidates.mkString("write ", " or ", ""))
                    .at(written);
              }
              return candidates.getOrElse(wanted);
            });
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
    String name = names.table(written);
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
                view(written).isDefined() && !names.profile().follows(Convention.ROW_IDS)
                    ? Rejection.unsupported("a view in place of a table")
                    : Names.unknown("no table \"" + name + "\"", name, all()))
        .at(written);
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
