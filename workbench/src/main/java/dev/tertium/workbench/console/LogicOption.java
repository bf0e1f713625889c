package dev.tertium.workbench.console;

import dev.tertium.sql.logic.Logic;
import io.vavr.collection.Vector;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin for {@code --logic}. */
public final class LogicOption {
  @Option(
      names = "--logic",
      paramLabel = "3vl|2vl",
      converter = Names.class,
      description = "SQL's three-valued logic (the default), or Boolean logic.")
  private Logic logic = Logic.THREE_VALUED;

  /** The logic that was asked for. */
  public Logic get() {
    return logic;
  }

  /** The names of the logics on the command line. */
  public static final class Names implements ITypeConverter<Logic> {
    /** The name of a logic. */
    public static String of(Logic logic) {
      return logic == Logic.THREE_VALUED ? "3vl" : "2vl";
    }

    @Override
    public Logic convert(String name) {
      return Vector.of(Logic.values())
          .find(logic -> of(logic).equalsIgnoreCase(name))
          .getOrElseThrow(
              () -> new TypeConversionException("expected 3vl or 2vl, not '" + name + "'"));
    }
  }
}
