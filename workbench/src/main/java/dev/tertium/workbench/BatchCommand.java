package dev.tertium.workbench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.equivalence.Checker;
import dev.tertium.sql.Source;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.input.SchemaOption;
import dev.tertium.workbench.verdict.CheckOptions;
import dev.tertium.workbench.verdict.CoqOption;
import dev.tertium.workbench.verdict.Jobs;
import dev.tertium.workbench.verdict.JobsOption;
import dev.tertium.workbench.verdict.PairLine;
import dev.tertium.workbench.verdict.ProgressLine;
import io.vavr.collection.Seq;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "batch",
    description = "Check many pairs, and print one line of JSON for each, in order.")
final class BatchCommand extends Subcommand {
  @Parameters(
      paramLabel = "PAIRS",
      description =
          "JSON Lines with the fields id, dialect, compare, schema, left and right; - for standard input.")
  private String file = "";

  @Mixin private SchemaOption schema = new SchemaOption();
  @Mixin private CheckOptions options = new CheckOptions();
  @Mixin private JobsOption jobs = new JobsOption();

  @Mixin private CoqOption coq = new CoqOption();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Shards.class,
      description = "Check only every N-th pair, beginning with the I-th.")
  private Shard shard = new Shard(1, 1);

  /** Shard 0 is shard N, so that a job runner may count from zero or from one. */
  record Shard(int index, int count) {
    boolean holds(int position) {
      return (position + 1) % count == index % count;
    }
  }

  static final class Shards implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      Matcher parts = Pattern.compile("(\\d{1,9})/([1-9]\\d{0,8})").matcher(text);
      if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
        throw new TypeConversionException(
            "expected I/N with I at most N, such as 1/4, not '" + text + "'");
      }
      return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }
  }

  BatchCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Checker checker = options.checker();
    Source shared = schema.read(inputs);
    Seq<PairLine> pairs =
        PairLine.readAll(inputs.file(file))
            .zipWithIndex()
            .filter(pair -> shard.holds(pair._2))
            .map(pair -> pair._1.withDefault(shared));
    Seq<Jobs.Job> work =
        pairs.map(
            pair ->
                new Jobs.Job(pair.id(), warnings -> pair.check(checker.withWarningsTo(warnings))));
    Iterator<PairLine> answered = pairs.iterator();
    try (ProgressLine progress = new ProgressLine(console, "Checking", work.size())) {
      Jobs.runAll(
          work,
          jobs.get(),
          options.timeout(),
          line -> {
            PairLine pair = answered.next();
            ObjectNode json =
                coq.check(console, () -> pair.claim(checker, line.verdict())).addTo(line.toJson());
            progress.step(() -> print(json.toString()));
            return !console.out().checkError();
          });
    }
    if (console.out().checkError()) {
      console.err().println("error: cannot write to standard output");
      return Exit.CRASHED;
    }
    return Exit.OK;
  }
}
