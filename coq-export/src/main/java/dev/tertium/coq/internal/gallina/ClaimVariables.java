package dev.tertium.coq.internal.gallina;

import dev.tertium.rules.internal.language.Symbol;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import java.util.Locale;

/**
 * The tables and functions over which a claim is quantified, collected as its parts are written.
 */
public final class ClaimVariables {
  private Map<String, String> tables = LinkedHashMap.empty();
  private Map<FunctionVariable, String> functions = LinkedHashMap.empty();

  /** The variable for a stored table. */
  public String table(String name) {
    if (!tables.containsKey(name)) {
      tables = tables.put(name, CoqTokens.variable(name, "", this::isTaken));
    }
    return tables.get(name).get();
  }

  /** The variable for a function. */
  public String function(FunctionVariable variable) {
    if (!functions.containsKey(variable)) {
      String name =
          variable
              .symbol()
              .map(Symbol::label)
              .getOrElse(() -> variable.function().name().toLowerCase(Locale.ROOT));
      functions = functions.put(variable, CoqTokens.variable(name, "", this::isTaken));
    }
    return functions.get(variable).get();
  }

  /** The names of the tables so far, with their variables. */
  public Map<String, String> tables() {
    return tables;
  }

  /** The functions so far, with their variables. */
  public Map<FunctionVariable, String> functions() {
    return functions;
  }

  boolean isTaken(String variable) {
    return tables.containsValue(variable) || functions.containsValue(variable);
  }
}
