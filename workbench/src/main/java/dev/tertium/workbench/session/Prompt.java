package dev.tertium.workbench.session;

import dev.tertium.sql.Source;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.InputException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The shell at a terminal: line editing, history, completion, and statements of several lines. */
public final class Prompt {
  private static final Seq<String> KEYWORDS =
      Vector.of(
          ("SELECT DISTINCT FROM WHERE GROUP HAVING ORDER LIMIT JOIN LEFT RIGHT FULL NATURAL UNION"
                  + " INTERSECT EXCEPT EXISTS BETWEEN NULL COUNT COALESCE CREATE TABLE INSERT INTO VALUES"
                  + " UPDATE DELETE PRIMARY INTEGER TEXT sigma gamma delta")
              .split(" "));

  private final Console console;
  private final Shell shell;

  /** A prompt for a shell. */
  public Prompt(Console console, Shell shell) {
    this.console = console;
    this.shell = shell;
  }

  /** Talks to the process's terminal until the user leaves. */
  public void converse() throws IOException {
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(StandardCharsets.UTF_8)
            .build()) {
      converse(terminal, Path.of(System.getProperty("user.home"), ".tertium_history"));
    }
  }

  void converse(Terminal terminal, Path history) {
    LineReader reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new Statements())
            .completer(
                (unused, line, candidates) ->
                    completions(line).map(Candidate::new).forEach(candidates::add))
            .variable(LineReader.HISTORY_FILE, history)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "...> ")
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
    console
        .out()
        .println(
            "Write SQL or relational algebra, and end it with a semicolon. \\help lists the commands.");
    while (!shell.hasQuit()) {
      console.out().flush();
      try {
        shell.enter(new Source("<input>", reader.readLine(shell.prompt())));
      } catch (InputException refusal) {
        console.out().flush();
        console.err().println(refusal.diagnostic().render());
      } catch (UserInterruptException expected) {
        // Ctrl-C discards what has been typed.
      } catch (EndOfFileException e) {
        return;
      }
    }
  }

  private Seq<String> completions(ParsedLine line) {
    if (!line.line().startsWith("\\")) {
      return shell.names().appendAll(KEYWORDS);
    }
    return line.wordIndex() == 0
        ? Shell.COMMANDS.map(Seq::head)
        : Shell.COMMANDS
            .filter(
                command -> line.line().startsWith(command.head()) && command.get(1).contains("|"))
            .flatMap(command -> Vector.of(command.get(1).split("\\|")));
  }

  /** Cuts a line into names for completion, and asks for more until a statement is whole. */
  private final class Statements extends DefaultParser {
    Statements() {
      setEscapeChars(new char[0]);
      setQuoteChars(new char[0]);
    }

    @Override
    public boolean isDelimiterChar(CharSequence line, int position) {
      char c = line.charAt(position);
      return !Character.isLetterOrDigit(c) && c != '_' && c != '\\';
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE && !shell.isComplete(line)) {
        throw new EOFError(-1, -1, "the statement has no semicolon yet");
      }
      return super.parse(line, cursor, context);
    }
  }
}
