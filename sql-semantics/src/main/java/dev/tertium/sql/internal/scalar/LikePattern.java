package dev.tertium.sql.internal.scalar;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;

/** A pattern of LIKE, as a sequence of code points and wildcards. */
public final class LikePattern {
  /** The element for {@code _}. */
  public static final int ANY_ONE = -1;

  /** The element for {@code %}. */
  public static final int ANY_MANY = -2;

  private final int[] elements;

  private LikePattern(int[] elements) {
    this.elements = elements;
  }

  /** Reads a pattern. A backslash quotes the next character, or at the very end itself. */
  public static LikePattern of(String pattern) {
    int[] points = pattern.codePoints().toArray();
    int size = 0;
    int next = 0;
    while (next < points.length) {
      int point = points[next++];
      points[size++] =
          switch (point) {
            case '\\' -> next < points.length ? points[next++] : point;
            case '_' -> ANY_ONE;
            case '%' -> ANY_MANY;
            default -> point;
          };
    }
    return new LikePattern(Arrays.copyOf(points, size));
  }

  /** The pattern that only this text matches. */
  public static String quoted(String text) {
    return text.replaceAll("[\\\\%_]", "\\\\$0");
  }

  public Seq<Integer> elements() {
    return Vector.ofAll(elements);
  }

  /** After a mismatch only the last {@code %} needs to take more, so no search is exponential. */
  public boolean matches(String text) {
    int at = 0;
    int element = 0;
    int lastMany = -1;
    int resumeAt = 0;
    while (at < text.length()) {
      boolean more = element < elements.length;
      if (more && elements[element] == ANY_MANY) {
        lastMany = element++;
        resumeAt = at;
      } else if (more
          && (elements[element] == ANY_ONE || elements[element] == text.codePointAt(at))) {
        element++;
        at = text.offsetByCodePoints(at, 1);
      } else if (lastMany >= 0) {
        element = lastMany + 1;
        resumeAt = text.offsetByCodePoints(resumeAt, 1);
        at = resumeAt;
      } else {
        return false;
      }
    }
    while (element < elements.length && elements[element] == ANY_MANY) {
      element++;
    }
    return element == elements.length;
  }
}
