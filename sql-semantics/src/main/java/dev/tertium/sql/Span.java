package dev.tertium.sql;

/** A stretch of a source, from one index of its text up to, but not including, another. */
public record Span(Source source, int start, int end) {
  /** The line on which it starts, from 1. */
  public int line() {
    return 1 + (int) source.text().substring(0, start).chars().filter(c -> c == '\n').count();
  }

  /** The column at which it starts, from 1. */
  public int column() {
    return 1 + source.text().codePointCount(source.text().lastIndexOf('\n', start - 1) + 1, start);
  }

  /** The text of the stretch. */
  public String text() {
    return source.text().substring(start, end);
  }

  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
