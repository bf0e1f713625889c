package dev.tertium.sql;

/**
 * SQL text, with the name by which errors refer to it.
 *
 * @param name usually that of a file
 * @param text the whole text
 */
public record Source(String name, String text) {
  /** Text that has no file. */
  public static Source of(String text) {
    return new Source("<sql>", text);
  }
}
