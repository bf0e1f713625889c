package dev.tertium.workbench.fuzz;

import java.util.Locale;

/** What Jazzer calls. The property {@code fuzz.reader} names the {@link Reader}. */
public final class FuzzTarget {
  private static final Reader READER =
      Reader.valueOf(System.getProperty("fuzz.reader").toUpperCase(Locale.ROOT));

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    READER.read(bytes);
  }
}
