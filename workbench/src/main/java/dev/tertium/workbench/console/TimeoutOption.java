package dev.tertium.workbench.console;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin for {@code --timeout}. */
public final class TimeoutOption {
  private static final Pattern SPAN = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Spans.class,
      description = "How long one check may take: 500ms, 10s (the default), 2m.")
  private Duration timeout = Duration.ofSeconds(10);

  /** The time that was allowed. */
  public Duration get() {
    return timeout;
  }

  /** Reads a positive number with a unit, which is seconds if it is left out. */
  public static final class Spans implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Matcher span = SPAN.matcher(text);
      long millis =
          span.matches() ? Math.round(Double.parseDouble(span.group(1)) * unit(span.group(2))) : 0;
      if (millis == 0) {
        throw new TypeConversionException(
            "expected a positive time such as 500ms, 10s or 2m, not '" + text + "'");
      }
      return Duration.ofMillis(millis);
    }

    private static int unit(String name) {
      return switch (name) {
        case "ms" -> 1;
        case "m", "min" -> 60_000;
        case "h" -> 3_600_000;
        default -> 1000;
      };
    }
  }
}
