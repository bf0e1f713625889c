package dev.tertium.sql.internal.catalog;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.schema.View;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Either;
import io.vavr.control.Option;

/**
 * A view.
 *
 * @param query its SQL, unless that no longer says what the view means
 * @param columns the names that it gives its columns, if any
 * @param words the names in its SQL and in that of the views that it reads, in lower case; and
 *     {@code *} if it may read columns that it does not name
 * @param searchPath the one under which it was made
 * @param bound what it means, or why that is not known
 */
public record CatalogView(
    String name,
    Option<String> query,
    Seq<String> columns,
    Set<String> words,
    Seq<String> searchPath,
    Either<Diagnostic, View> bound) {

  public CatalogView withName(String other) {
    return new CatalogView(other, query, columns, words, searchPath, bound);
  }

  public CatalogView withQuery(Option<String> other) {
    return new CatalogView(name, other, columns, words, searchPath, bound);
  }

  public CatalogView withWords(Set<String> other) {
    return new CatalogView(name, query, columns, other, searchPath, bound);
  }

  public CatalogView withBound(Either<Diagnostic, View> other) {
    return new CatalogView(name, query, columns, words, searchPath, other);
  }
}
