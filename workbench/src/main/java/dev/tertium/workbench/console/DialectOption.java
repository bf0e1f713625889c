package dev.tertium.workbench.console;

import dev.tertium.sql.Dialect;
import io.vavr.collection.Vector;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin for {@code --dialect}. */
public final class DialectOption {
  @Option(
      names = "--dialect",
      paramLabel = "D",
      converter = Names.class,
      description = "Whose SQL this is: ${COMPLETION-CANDIDATES}. The default is postgres.")
  private Dialect dialect = Dialect.POSTGRES;

  /** The dialect that was asked for. */
  public Dialect get() {
    return dialect;
  }

  /** The names of the dialects on the command line. */
  static final class Names implements ITypeConverter<Dialect> {
    @Override
    public Dialect convert(String name) {
      return Dialect.named(name)
          .getOrElseThrow(
              () ->
                  new TypeConversionException(
                      "expected "
                          + Vector.of(Dialect.values()).mkString("one of ", ", ", "")
                          + ", not '"
                          + name
                          + "'"));
    }
  }
}
