package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Lexis;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.NameListContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Reads names from the syntax tree and matches them, as a dialect does. */
public record Names(Profile profile) {
  /** The name in a node of one token, without its quotes. */
  public String of(ParserRuleContext name) {
    return of(name.getStop());
  }

  public String of(Token token) {
    String text = token.getText();
    return switch (token.getType()) {
      case SqlParser.STRING -> profile.lexis.unquote(text);
      case SqlParser.BRACKETED, SqlParser.BRACKETED_NAME -> text.substring(1, text.length() - 1);
      case SqlParser.DOUBLE_QUOTED, SqlParser.BACKQUOTED -> Lexis.STANDARD.unquote(text);
      default -> profile.unquoted(text);
    };
  }

  public Seq<String> of(NameListContext list) {
    return Vector.ofAll(list.name()).map(this::of);
  }

  /** The parts of {@code a.b.c}. */
  public Seq<String> parts(QualifiedNameContext name) {
    Seq<String> first = Vector.of(of(name.name()));
    return name.getChildCount() == 1
        ? first
        : first.appendAll(Vector.ofAll(name.anyName()).map(this::of));
  }

  /** The name without what qualifies it. */
  public String last(QualifiedNameContext name) {
    return of((ParserRuleContext) name);
  }

  /** A table's name, with that of its schema unless that is the default one. */
  public String table(QualifiedNameContext name) {
    return Catalog.of(Schema.EMPTY).candidates(parts(name)).head();
  }

  /** Those of some names that differ from one only in that just one of the two has a qualifier. */
  public Seq<String> loosely(String wanted, Seq<String> known) {
    String bare = TableDefinition.unqualified(wanted);
    return known.filter(
        name -> same(bare.equals(wanted) ? TableDefinition.unqualified(name) : name, bare));
  }

  public boolean same(String a, String b) {
    return a.length() == b.length()
        && (a.equals(b) || (profile.follows(Convention.CASELESS_NAMES) && a.equalsIgnoreCase(b)));
  }

  /** The rejection of a name that nothing has, with the nearest known one as a hint. */
  public static Rejection unknown(String message, String wanted, Seq<String> known) {
    Function<String, Integer> distance =
        name ->
            distance(
                wanted.toLowerCase(Locale.ROOT),
                name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
    return known
        .minBy(distance)
        .filter(nearest -> distance.apply(nearest) <= (wanted.length() + 1) / 3)
        .map(nearest -> Rejection.invalid(message).hinting("did you mean " + nearest + "?"))
        .getOrElse(() -> Rejection.invalid(message));
  }

  /** Levenshtein's distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
