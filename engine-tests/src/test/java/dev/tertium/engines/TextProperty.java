package dev.tertium.engines;

import io.vavr.control.Try;

/** What must hold of a generated query. */
enum TextProperty {
  /** Tertium gives the engine's result, or refuses as unsupported. */
  RUN,
  /** What the printer makes of the query runs, and gives the query's result. */
  PRINT,
  /** If the query and its small change are proved equal, they agree. */
  PROVE;

  Outcome check(Comparison tables, Derivation query) {
    return Try.of(
            () ->
                switch (this) {
                  case RUN -> tables.run(query.text());
                  case PRINT -> tables.print(query.text());
                  case PROVE -> tables.prove(query.text(), query.changedText());
                })
        .getOrElseGet(Outcome.Kind.CRASH::with);
  }
}
