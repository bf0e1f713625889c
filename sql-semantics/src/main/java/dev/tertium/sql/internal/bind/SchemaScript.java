package dev.tertium.sql.internal.bind;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Span;
import dev.tertium.sql.internal.bind.definition.ConstraintBinder;
import dev.tertium.sql.internal.bind.definition.DefinitionBinder;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.bind.scope.Names;
import dev.tertium.sql.internal.bind.scope.TableNames;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.HeadContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Reads a script as a schema, the way that dumps need: a foreign key or a view may come before what
 * it refers to, and what is not modelled is left out with a warning.
 */
public final class SchemaScript {
  private static final Pattern ROWS =
      Pattern.compile("(?i)(INSERT|REPLACE|UPDATE|DELETE|COPY|SELECT|WITH)\\b");

  private static final Pattern PARENTS = Pattern.compile("(?i)\\bINHERITS?\\b\\s*\\(?([^);]+)");

  private final Profile profile;
  private final List<Tuple2<Span, UnaryOperator<Schema>>> postponed = new ArrayList<>();
  private final java.util.Map<String, Span> views = new java.util.LinkedHashMap<>();
  private Schema schema = Schema.EMPTY;

  private SchemaScript(Profile profile) {
    this.profile = profile;
  }

  /** The schema that some statements leave. Those about rows are passed over. */
  public static Either<Diagnostic, Schema> read(Profile profile, Seq<Span> statements) {
    SchemaScript script = new SchemaScript(profile);
    for (Span text : statements) {
      try {
        script.accept(text);
      } catch (Rejection rejection) {
        return Either.left(rejection.within(text));
      }
    }
    for (Tuple2<Span, UnaryOperator<Schema>> step : script.postponed) {
      try {
        script.schema = step._2.apply(script.schema);
      } catch (Rejection rejection) {
        return Either.left(rejection.within(step._1));
      }
    }
    script.addViews();
    return Either.right(script.schema);
  }

  private void accept(Span text) {
    if (ROWS.matcher(text.text()).lookingAt()) {
      return;
    }
    Option<HeadContext> head = Parsing.head(text.text(), profile.lexis);
    Option<String> name = head.map(it -> new Names(profile).table(it.qualifiedName()));
    if (head.exists(it -> it.kind.getType() == SqlParser.VIEW && it.ALTER() == null)) {
      views.keySet().removeIf(other -> new Names(profile).same(other, name.get()));
      if (head.get().CREATE() != null) {
        views.put(name.get(), text);
      }
      return;
    }
    try {
      Schema before = schema;
      schema = defined(text);
      before.tables().filter(this::hasOtherColumns).forEach(this::omitStarredViews);
    } catch (Rejection rejection) {
      Diagnostic cause = rejection.within(text);
      if (name.isEmpty() || cause.kind() != Diagnostic.Kind.UNSUPPORTED) {
        throw rejection;
      }
      TableNames tables = QueryBinder.binder(profile, schema).tables;
      // A table that another inherits from has that one's rows too.
      Seq<String> parents =
          Vector.ofAll(PARENTS.matcher(text.text()).results())
              .flatMap(list -> Vector.of(list.group(1).split(",")))
              .flatMap(parent -> Parsing.head("ALTER TABLE " + parent, profile.lexis))
              .map(it -> tables.meant(it.qualifiedName()));
      omit(tables.declared(name.get()).getOrElse(name.get()), cause);
      parents.forEach(
          parent ->
              omit(
                  parent,
                  Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, name.get() + " inherits from it")));
    }
  }

  private Schema defined(Span text) {
    Binder binder = QueryBinder.binder(profile, schema);
    binder.later = step -> postponed.add(new Tuple2<>(text, step));
    Statement statement =
        StatementBinder.bind(
            binder,
            text.text(),
            what -> schema.with(Warning.of(what + " is not modelled, and verdicts ignore it")));
    return statement instanceof Statement.Define define ? define.schema() : schema;
  }

  private boolean hasOtherColumns(TableDefinition earlier) {
    return schema
        .table(earlier.name())
        .exists(
            now -> !now.columns().map(Column::name).equals(earlier.columns().map(Column::name)));
  }

  /** An engine expands a view's * at once, but here views are read last. */
  private void omitStarredViews(TableDefinition altered) {
    Pattern both =
        Pattern.compile(
            "(?is)(?=.*\\*(?!\\s*\\)))(?=.*\\b" + Pattern.quote(altered.name()) + "\\b)");
    for (String view : List.copyOf(views.keySet())) {
      if (both.matcher(Objects.requireNonNull(views.get(view)).text()).lookingAt()) {
        views.remove(view);
        omit(
            view,
            Diagnostic.of(
                Diagnostic.Kind.UNSUPPORTED,
                "a view with *, whose table " + altered.name() + " was altered after it"));
      }
    }
  }

  /** Each round adds the views that read only what is there. */
  private void addViews() {
    java.util.Map<String, Diagnostic> failures = new java.util.HashMap<>();
    boolean grown = true;
    while (grown) {
      grown =
          views
              .entrySet()
              .removeIf(
                  view -> {
                    try {
                      schema = defined(view.getValue());
                      return true;
                    } catch (Rejection rejection) {
                      failures.put(view.getKey(), rejection.within(view.getValue()));
                      return false;
                    }
                  });
    }
    failures.keySet().retainAll(views.keySet());
    views.keySet().forEach(name -> omit(name, Objects.requireNonNull(failures.get(name))));
  }

  private void omit(String name, Diagnostic cause) {
    if (!schema.warnings().exists(it -> it.omitted().exists(other -> other.name().equals(name)))) {
      schema =
          DefinitionBinder.withoutDependents(
                  schema, name, key -> Option.of(ConstraintBinder.toOmitted(key.name(), name)))
              .with(
                  new Warning(
                      name + " is left out: " + cause,
                      Option.of(new Warning.Omission(name, cause))));
    }
  }
}
