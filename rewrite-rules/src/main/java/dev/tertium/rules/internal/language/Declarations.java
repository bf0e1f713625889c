package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads a {@code given} clause: the variables of a rule, and its side conditions. */
final class Declarations {
  private static final int MOST_CHOICES = 64;

  private final GivenTokens words;
  private Seq<Span> names = Vector.empty();
  private final TableDeclarations tables;
  private final SymbolDeclarations symbols;
  private Seq<ParameterisedTable> parameterised = Vector.empty();

  private Seq<KindVariable> kinds = Vector.empty();

  private Seq<Supplier<SideCondition>> conditions = Vector.empty();

  Declarations(Span clause) {
    this.words = new GivenTokens(clause);
    Consumer<Supplier<SideCondition>> stated = it -> conditions = conditions.append(it);
    this.tables = new TableDeclarations(words, stated);
    this.symbols = new SymbolDeclarations(words, tables, stated);
    while (!words.isAtEnd()) {
      declaration();
      if (!words.accept(",")) {
        words.accept(";");
      }
    }
  }

  Seq<TableVariable> tables() {
    return tables
        .all()
        .map(table -> withParameters(table).fold(() -> table, ParameterisedTable::rows));
  }

  Seq<ParameterisedTable> parameterised() {
    return parameterised;
  }

  /** Each way to give every kind variable a kind. */
  Seq<Map<String, String>> choicesOfKinds() {
    return kinds.foldLeft(
        Vector.<Map<String, String>>of(LinkedHashMap.empty()),
        (sofar, variable) ->
            sofar.flatMap(
                choice -> variable.kinds().map(kind -> choice.put(variable.name(), kind))));
  }

  Seq<Symbol> symbols() {
    return symbols.all().appendAll(parameterised.flatMap(it -> it.columns().append(it.filter())));
  }

  Seq<SideCondition> conditions() {
    return conditions.map(Supplier::get).map(this::onResults).distinct();
  }

  /** Of a table with parameters, what is said of a column is said of the function that gives it. */
  private SideCondition onResults(SideCondition condition) {
    for (ParameterisedTable table : condition.tables().flatMap(this::withParameters)) {
      if (condition instanceof SideCondition.NotNull it) {
        return new SideCondition.Defined(table.columns().get(it.column()));
      }
      throw RuleSyntaxError.at(
          names.find(it -> GivenTokens.text(it).equals(table.rows().name())).get(),
          "a table with parameters takes no side condition but not null");
    }
    return condition;
  }

  private Option<ParameterisedTable> withParameters(TableVariable table) {
    return parameterised.find(it -> it.rows().name().equals(table.name()));
  }

  void requireUse(Seq<String> used) {
    for (Span name : names.find(it -> !used.contains(GivenTokens.text(it)))) {
      throw RuleSyntaxError.at(name, name.text() + " is declared, but neither side uses it");
    }
  }

  private void declaration() {
    if (words.accept("table")) {
      table();
    } else if (words.accept("predicate")) {
      symbols.read(newName(), Role.PREDICATE, Slot.Range.TYPED);
    } else if (words.accept("expression") || words.accept("value")) {
      symbols.read(newName(), Role.EXPRESSION, Slot.Range.ANY);
    } else if (words.accept("expressions")) {
      symbols.read(newName(), Role.EXPRESSION, Slot.Range.LIST);
    } else if (words.accept("aggregate")) {
      symbols.read(newName(), Role.AGGREGATE, Slot.Range.ANY);
    } else if (words.accept("aggregates")) {
      symbols.read(newName(), Role.AGGREGATE, Slot.Range.LIST);
    } else if (words.accept("window")) {
      symbols.read(newName(), Role.WINDOW, Slot.Range.ANY);
    } else if (words.accept("windows")) {
      symbols.read(newName(), Role.WINDOW, Slot.Range.LIST);
    } else if (words.accept("ordering")) {
      symbols.read(newName(), Role.ORDERING, Slot.Range.LIST);
    } else if (words.accept("count")) {
      symbols.count(newName());
    } else if (words.accept("join")) {
      kind(KindVariable.JOINS);
    } else if (words.accept("set", "operation")) {
      kind(KindVariable.SET_OPERATIONS);
    } else {
      throw RuleSyntaxError.at(
              words.place(),
              names.isEmpty()
                  ? "expected a declaration"
                  : "expected a declaration, or a side condition: not null, rejects null or distinct")
          .hinting(
              "table, predicate, value, expression(s), aggregate(s), window(s), ordering, count, join or set operation");
    }
  }

  private String newName() {
    Span name = words.name();
    if (names.map(GivenTokens::text).contains(GivenTokens.text(name))) {
      throw RuleSyntaxError.at(name, name.text() + " is declared twice");
    }
    names = names.append(name);
    return GivenTokens.text(name);
  }

  private void table() {
    newName();
    Span name = names.last();
    TableVariable table = tables.read(name);
    if (words.accept("of", "(")) {
      parameterised = parameterised.append(ParameterisedTable.of(table, symbols.parameters()));
    }
  }

  private void kind(Seq<String> all) {
    kinds = kinds.append(KindVariable.read(newName(), all, words));
    if (choicesOfKinds().size() > MOST_CHOICES) {
      throw RuleSyntaxError.at(
              names.last(), "the kinds can be chosen in more than " + MOST_CHOICES + " ways")
          .hinting("list fewer, as in \"in (inner, left)\"");
    }
  }
}
