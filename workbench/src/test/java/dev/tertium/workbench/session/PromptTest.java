package dev.tertium.workbench.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.trace.Annotation;
import dev.tertium.workbench.console.Console;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PromptTest {
  private static final String UP = "\u0010";

  @TempDir Path home;

  @Test
  @SuppressWarnings("StringConcatToTextBlock") // Each literal is one thing that is typed.
  void completesNamesTakesSeveralLinesAndSurvivesMistakes() throws IOException {
    String printed =
        converse(
            "CREATE TABLE pets (species TEXT);\n"
                + "INSERT INTO pe\t VALUES ('a;\nb'), (NULL);\n"
                + "SELECT nothing;\n"
                + "gamma species;\ncount(*) -> n (pets);\n"
                + "\\logic 2\t\n"
                + "SELECT * FROM pets\nWHERE spec\t <> 'cat';\n"
                + "\\explain\n\\tables\n");
    assertThat(printed)
        .containsSubsequence(
            "no column \"nothing\"",
            "(2 rows)",
            "(1 row)",
            "FALSE    pets.species <> 'cat'",
            "pets      2  species text");
  }

  @Test
  void remembersEarlierSessions() throws IOException {
    converse("SELECT 41 + 1;\n");
    assertThat(converse(UP + "\n")).contains("42");
  }

  private String converse(String keys) throws IOException {
    StringWriter printed = new StringWriter();
    PrintWriter out = new PrintWriter(printed);
    Console console =
        new Console(InputStream.nullInputStream(), out, out, home, Console.Audience.PERSON);
    Shell shell =
        new Shell(
            console,
            new Workspace(Dialect.POSTGRES, Logic.THREE_VALUED),
            Logic.THREE_VALUED,
            Annotation.BAG,
            ResultFormat.TABLE);
    InputStream typed = new ByteArrayInputStream(keys.getBytes(StandardCharsets.UTF_8));
    try (Terminal terminal =
        new DumbTerminal(
            "test", "ansi", typed, OutputStream.nullOutputStream(), StandardCharsets.UTF_8)) {
      terminal.setSize(Size.of(100, 30));
      new Prompt(console, shell).converse(terminal, home.resolve("history"));
    }
    return printed.toString();
  }
}
