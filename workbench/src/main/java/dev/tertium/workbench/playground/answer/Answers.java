package dev.tertium.workbench.playground.answer;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.sql.DeepStack;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.input.DataSetGroups;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.InputException;
import io.vavr.control.Option;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;

/** The main class of a worker: for each line "QUESTION JSON" it prints one line of JSON. */
public final class Answers {
  private final ObjectMapper mapper = new ObjectMapper();
  private final Duration time;
  private final MarkAnswers marks;

  /** Answers that each try to take no longer than this. */
  public Answers(Duration time, Exercises exercises) {
    this.time = time;
    this.marks = new MarkAnswers(exercises, time);
  }

  /**
   * Serves until the input or the parent process ends. The argument is the time for one answer, and
   * the first line has the assignments.
   */
  public static void main(String[] arguments) throws InterruptedException, IOException {
    Console console = Console.system();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(console.in(), StandardCharsets.UTF_8));
    Answers answers =
        new Answers(
            Duration.parse(arguments[0]),
            Exercises.ofLine(Objects.requireNonNullElse(in.readLine(), "[]")));
    Thread worker = DeepStack.newThread("answers", () -> answers.serve(in, console));
    Option<ProcessHandle> server = Option.ofOptional(ProcessHandle.current().parent());
    worker.start();
    while (worker.isAlive() && server.exists(ProcessHandle::isAlive)) {
      worker.join(1000);
    }
  }

  private void serve(BufferedReader in, Console console) {
    console.out().println("ready");
    console.out().flush();
    in.lines()
        .map(line -> line.split(" ", 2))
        .forEach(
            parts -> {
              console.out().println(to(parts[0], parts[1]));
              console.out().flush();
            });
  }

  /** The answer to a question, which is {@code {"error": …}} for any mistake in it. */
  public String to(String question, String json) {
    try {
      return mapper
          .valueToTree(answer(question, new Request(mapper.readTree(json), time)))
          .toString();
    } catch (JsonProcessingException e) {
      return failure("the request is not valid JSON");
    } catch (InputException refusal) {
      return mapper.valueToTree(CommonJson.error(refusal.diagnostic())).toString();
    } catch (StackOverflowError e) {
      return failure("this is nested too deeply");
    } catch (RuntimeException e) {
      return failure("Tertium has a fault that this input brings out: " + e);
    }
  }

  private Object answer(String question, Request request) {
    return switch (question) {
      case "load" -> TableAnswers.load(request);
      case "groups" -> DataSetGroups.names(request.source("schema")).asJava();
      case "mark" -> marks.mark(request);
      case "csv" -> TableAnswers.csv(request);
      case "run" -> RunAnswers.run(request);
      case "check" -> CheckAnswers.check(request);
      case "rules" -> RuleAnswers.list();
      case "verify" -> RuleAnswers.verify(request);
      default -> throw InputException.invalid("there is no such question", "reload the page");
    };
  }

  private String failure(String message) {
    return mapper
        .valueToTree(CommonJson.error(Diagnostic.of(Diagnostic.Kind.FAILED, message)))
        .toString();
  }
}
