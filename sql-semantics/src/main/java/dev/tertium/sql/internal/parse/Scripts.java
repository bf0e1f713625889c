package dev.tertium.sql.internal.parse;

import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Cuts a script into statements. */
public final class Scripts {
  private static final Set<String> ROUTINES = HashSet.of("trigger", "function", "procedure");

  private static final String FILE = "-- From the file ";

  /** How far into a CREATE the word that says what it creates may stand. */
  private static final int HEAD = 10;

  private final Source script;
  private final List<Span> statements = new ArrayList<>();
  private int points;
  private int index;
  private int start;
  private int tokens;
  private boolean creates;
  private boolean isRoutine;
  private int depth;

  private Scripts(Source script) {
    this.script = script;
  }

  /**
   * Some files as one script, with a comment before each by which {@link #files} finds it again.
   */
  public static Source joined(String name, Seq<Source> files) {
    return new Source(
        name,
        files
            .map(file -> FILE + file.name().replaceAll("\\R", " ") + "\n" + file.text() + "\n;\n")
            .mkString());
  }

  /** The files of a script that was {@linkplain #joined joined}; any other script alone. */
  public static Seq<Source> files(Source script) {
    return script.text().startsWith(FILE)
        ? Vector.of(script.text().substring(FILE.length()).split("\n;\n" + FILE, -1))
            .map(it -> (it + "\n").split("\n", 2))
            .map(it -> new Source(it[0], it[1]))
        : Vector.of(script);
  }

  /** The stretches between semicolons that hold more than blanks and comments. */
  public static Seq<Span> split(Source script, Lexis lexis) {
    SqlLexer lexer = Parsing.lexer(script.text(), lexis);
    Scripts scripts = new Scripts(script);
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      scripts.accept(token);
    }
    scripts.end();
    return Vector.ofAll(scripts.statements);
  }

  private void accept(Token token) {
    int type = token.getType();
    if (type == SqlLexer.SEMICOLON && depth <= 0) {
      end();
      return;
    }
    if (tokens++ == 0) {
      start = script.text().offsetByCodePoints(index, token.getStartIndex() - points);
      creates = type == SqlLexer.CREATE;
    }
    index = script.text().offsetByCodePoints(index, token.getStopIndex() + 1 - points);
    points = token.getStopIndex() + 1;
    if (type == SqlLexer.ROUTINES || type == SqlLexer.COPIED_ROWS) {
      end();
    } else if (creates) {
      follow(token);
    }
  }

  /** The semicolons between a routine's BEGIN and END do not end it. */
  private void follow(Token token) {
    int type = token.getType();
    if (!isRoutine) {
      isRoutine = ROUTINES.contains(token.getText().toLowerCase(Locale.ROOT));
      creates =
          isRoutine
              || (tokens < HEAD
                  && type != SqlLexer.TABLE
                  && type != SqlLexer.VIEW
                  && type != SqlLexer.INDEX);
    } else if (type == SqlLexer.CASE || token.getText().equalsIgnoreCase("begin")) {
      depth++;
    } else if (type == SqlLexer.END) {
      depth--;
    }
  }

  private void end() {
    if (tokens > 0) {
      statements.add(new Span(script, start, index));
    }
    tokens = 0;
    depth = 0;
    isRoutine = false;
  }
}
