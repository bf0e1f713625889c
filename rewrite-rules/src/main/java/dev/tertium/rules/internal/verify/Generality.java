package dev.tertium.rules.internal.verify;

import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.kernel.Instance;
import dev.tertium.rules.internal.kernel.InvalidStep;
import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * Refuses a rule that is less general than its declarations. A rule is proved with one integer for
 * each untyped value and each list, so {@code a > 1} would be proved equal to {@code a >= 2}. Here
 * the kernel is given a text for each such value and two for each list, and must accept them.
 *
 * @param narrowed the names of the slots that get one integer all the same
 */
public record Generality(Equation rule, Set<String> narrowed) {
  private static final int MOST_BLAMED = 3;

  /** What is wrong with the rule's use of its variables, if anything. */
  public static Option<Diagnostic> fault(Equation rule) {
    Vector<Slot> untyped =
        rule.tables()
            .flatMap(TableVariable::parameters)
            .appendAll(rule.symbols().map(Symbol::result))
            .filter(slot -> slot.range() != Slot.Range.TYPED)
            .toVector();
    Function<Seq<Slot>, Option<String>> invalid =
        slots -> new Generality(rule, slots.map(Slot::name).toSet()).invalid();
    if (invalid.apply(Vector.empty()).isEmpty()) {
      return Option.none();
    }
    return invalid
        .apply(untyped)
        .map(reason -> Diagnostic.of(Diagnostic.Kind.INVALID, reason))
        .orElse(
            () ->
                Option.of(
                    blaming(
                        Stream.rangeClosed(1, MOST_BLAMED)
                            .flatMap(untyped::combinations)
                            .find(some -> invalid.apply(some).isEmpty())
                            .getOrElse(untyped))));
  }

  private static Diagnostic blaming(Seq<Slot> slots) {
    for (Slot list : slots.find(slot -> slot.range() == Slot.Range.LIST)) {
      String name =
          list.name()
              .replace("$", ".")
              .replaceFirst("(.*)\\." + Slot.OTHERS + "$", "the ... of $1");
      return Diagnostic.of(
              Diagnostic.Kind.INVALID,
              name + " stands for any number of columns, but is used as one")
          .hinting("declare a single column or expression in its place");
    }
    Seq<String> names = slots.map(slot -> slot.name().replace("$", "."));
    return Diagnostic.of(
            Diagnostic.Kind.INVALID,
            names.mkString(" and ")
                + (names.size() == 1
                    ? " has no type, but is used as an integer"
                    : " have no type, but are used as integers"))
        .hinting("declare the type, as in \"" + names.head().replaceFirst(".*\\.", "") + " int\"");
  }

  private Option<String> invalid() {
    Map<String, Meaning> meanings =
        rule.tables()
            .toLinkedMap(TableVariable::name, this::rows)
            .merge(rule.symbols().toLinkedMap(Symbol::label, this::function));
    return InvalidStep.caught(
            () -> rule.sides().map(side -> Kernel.instantiate(rule, new Instance(meanings), side)))
        .filterOrElse(
            sides ->
                sides.map(side -> side instanceof Query query ? query.arity() : 1).distinct().size()
                    == 1,
            sides -> "the two sides differ in their columns")
        .swap()
        .toOption();
  }

  private Meaning rows(TableVariable table) {
    Seq<SqlType> types = table.parameters().flatMap(this::types);
    return new Meaning.Rows(
        FromWhere.allOf(
            new Binding(
                new Table.Stored(table.name(), types),
                table.name(),
                Binding.numbered("c", types.size()))));
  }

  private Meaning function(Symbol symbol) {
    Seq<Seq<SqlType>> parameters = symbol.parameters().map(this::types);
    Seq<Term> body = types(symbol.result()).map(type -> SampleMeanings.constants(type).head());
    Seq<Aggregate> aggregates = body.map(it -> Aggregate.of(AggregateFunction.MAX, it));
    return switch (symbol.role()) {
      case PREDICATE, EXPRESSION, COUNT -> new Meaning.Terms(parameters, body);
      case AGGREGATE -> new Meaning.Aggregates(parameters, aggregates);
      case WINDOW ->
          new Meaning.Windows(
              parameters,
              aggregates.map(
                  it -> new WindowCall(it, Vector.empty(), Vector.empty(), Frame.WHOLE)));
      case ORDERING ->
          new Meaning.Ordering(
              parameters,
              body.map(it -> new SortKey(it, SortKey.Direction.ASC, SortKey.NullOrder.LAST)));
    };
  }

  private Seq<SqlType> types(Slot slot) {
    return slot.range() == Slot.Range.TYPED || narrowed.contains(slot.name())
        ? Vector.of(slot.type())
        : Vector.fill(slot.range() == Slot.Range.LIST ? 2 : 1, SqlType.TEXT);
  }
}
