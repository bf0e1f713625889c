package dev.tertium.workbench.verdict;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;

/** The verdict on one pair, and the time that it took. */
public record ResultLine(String id, Verdict verdict, Duration time, Seq<Warning> warnings) {
  /** The version of the JSON form. Fields may be added without a new one. */
  private static final int VERSION = 1;

  /** A line without warnings. */
  public ResultLine(String id, Verdict verdict, Duration time) {
    this(id, verdict, time, Vector.empty());
  }

  /** The INSERT script of the database, where the verdict has one. */
  public Option<String> script() {
    return example().map(Counterexample::script);
  }

  private Option<Counterexample> example() {
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      return Option.of(ambiguous.counterexample());
    }
    return verdict instanceof Verdict.Different different
        ? Option.of(different.counterexample())
        : Option.none();
  }

  /** Why the pair is not decided, in one line, if it is not. */
  public Option<String> reason() {
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      return Option.of("the results depend on " + ambiguous.choice());
    }
    if (verdict instanceof Verdict.Unknown unknown) {
      return Option.of("search: " + unknown.search() + ". proof: " + unknown.proof());
    }
    if (verdict instanceof Verdict.Invalid invalid) {
      return Option.of(invalid.diagnostic().toString());
    }
    return verdict instanceof Verdict.Unsupported unsupported
        ? Option.of(unsupported.diagnostic().toString())
        : Option.none();
  }

  /** The names of some assumptions, each once. */
  static Seq<String> names(Seq<Assumption> assumptions) {
    return assumptions.map(it -> it.kind().toString()).distinct();
  }

  /** The line as a JSON object. */
  public ObjectNode toJson() {
    ObjectNode line = JsonNodeFactory.instance.objectNode();
    line.put("id", id)
        .put("verdict", verdict.name())
        .put("millis", Math.round(time.toNanos() / 1e5) / 10.0);
    script().forEach(script -> line.put("counterexample", script));
    reason().forEach(reason -> line.put("reason", reason));
    example()
        .map(example -> example.database().parameters())
        .filter(values -> !values.isEmpty())
        .forEach(
            values -> {
              ObjectNode object = line.putObject("parameters");
              values.forEach(
                  (name, value) -> object.put(name, value.isNull() ? null : value.toString()));
            });
    if (!warnings.isEmpty()) {
      warnings.map(Warning::message).forEach(line.putArray("warnings")::add);
    }
    if (verdict instanceof Verdict.Equivalent equivalent && !equivalent.notes().isEmpty()) {
      names(equivalent.assumptions()).forEach(line.putArray("assumptions")::add);
      equivalent.notes().forEach(line.putArray("notes")::add);
    }
    return line.put("version", VERSION);
  }
}
