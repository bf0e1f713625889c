package dev.tertium.rules.internal.kernel;

import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.core.Query;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;

/** The meaning of each variable of a rule, by name. */
public record Instance(Map<String, Meaning> meanings) {
  /** The instance of a rule without variables. */
  public static final Instance EMPTY = new Instance(LinkedHashMap.empty());

  /** The same with one meaning added or replaced. */
  public Instance with(String name, Meaning meaning) {
    return new Instance(meanings.put(name, meaning));
  }

  Query.Select rows(TableVariable table) {
    return get(table.name(), Meaning.Rows.class).query();
  }

  /** The meaning of a variable, which must be of a kind. */
  public <M extends Meaning> M get(String name, Class<M> kind) {
    return meanings
        .get(name)
        .filter(kind::isInstance)
        .map(kind::cast)
        .getOrElseThrow(() -> new InvalidStep("the instance has no fitting meaning for " + name));
  }
}
