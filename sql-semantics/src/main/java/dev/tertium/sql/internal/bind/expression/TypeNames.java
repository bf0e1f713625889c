package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.TypeArgumentContext;
import dev.tertium.sql.internal.parse.SqlParser.TypeNameContext;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Locale;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Reads the name of a type, which may be one that the schema defines. */
public record TypeNames(Binder binder) {
  /** Names that mean another type in quotes, or with a qualifier, than they do bare. */
  private static final Pattern QUOTED = Pattern.compile("(.*\\.)?\"char\"|.*\\.char|\"bit\"");

  public TypeName of(TypeNameContext type) {
    Seq<TypeArgumentContext> arguments = Vector.ofAll(type.typeArgument());
    String name =
        type.qualifiedName() == null
            ? type.getStart().getText()
            : QUOTED.matcher(type.qualifiedName().getText()).matches()
                // By these names PostgreSQL means other types than by the keywords.
                ? type.qualifiedName().getText()
                : binder.names.last(type.qualifiedName());

    return new TypeName(
        type.VARYING() == null || name.equalsIgnoreCase("bit")
            ? name.toLowerCase(Locale.ROOT)
            : "varchar",
        arguments.filter(it -> it.NUMBER() != null).map(TypeNames::size),
        arguments.filter(it -> it.NUMBER() == null).map(binder.names::of),
        Vector.of(type.UNSIGNED(), type.ZEROFILL())
            .flatMap(Option::of)
            .map(word -> word.getText().toLowerCase(Locale.ROOT))
            .appendAll(Option.when(!type.BRACKETED().isEmpty(), TypeName.ARRAY))
            .appendAll(Option.when(type.WITH() != null, TypeName.ZONED))
            .appendAll(Vector.ofAll(type.unit()).map(ParseTree::getText))
            .toLinkedSet());
  }

  public Domain ofColumn(@Nullable TypeNameContext type) {
    return type == null
        ? Domain.of(SqlType.UNKNOWN)
        : Rejection.locating(type, () -> binder.profile.types.ofColumn(of(type)));
  }

  /** The enumeration or domain of the schema that a type names. */
  public Option<TableDefinition> defined(@Nullable TypeNameContext type) {
    return Option.of(type)
        .filter(it -> it.qualifiedName() != null && it.BRACKETED().isEmpty())
        .flatMap(
            it ->
                binder
                    .schema
                    .types()
                    .find(
                        own ->
                            binder.names.same(own.name(), binder.names.last(it.qualifiedName()))));
  }

  Domain ofCast(TypeNameContext type) {
    return defined(type)
        .map(it -> it.columns().head().domain())
        .getOrElse(() -> binder.profile.types.ofCast(of(type)));
  }

  /** CAST(value AS type). */
  Typed cast(Typed value, TypeNameContext type) {
    for (TableDefinition own : defined(type)) {
      Domain domain = own.columns().head().domain();
      if ((domain.standIn().isEmpty() && !own.constraints().isEmpty())
          || !own.columns().head().isNullable()) {
        throw Rejection.unsupported("a cast to a domain").at(type);
      }
      return binder.casts.explicit(value, domain);
    }
    return binder.casts.written(value, of(type));
  }

  private static int size(TypeArgumentContext number) {
    return Try.of(() -> Integer.parseInt(number.getText()))
        .getOrElseThrow(() -> Rejection.invalid("not a valid size"));
  }
}
