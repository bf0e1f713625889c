package dev.tertium.benchmarks;

import dev.tertium.sql.DeepStack;
import dev.tertium.workbench.console.Exit;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point: runs every measurement, or those that are named. */
@Command(name = "benchmarks/run", description = "Reruns the figures in the docs.")
public final class Benchmarks implements Callable<Integer> {
  private static final Seq<Measurement> ALL =
      Vector.of(
          new Measurement(
              "refuter", "verdicts in 2 s", Measurement.Needs.CORPUS, CorpusVerdicts::refuter),
          new Measurement(
              "prover", "verdicts in 10 s", Measurement.Needs.CORPUS, CorpusVerdicts::prover),
          new Measurement(
              "jobs", "two jobs beside one", Measurement.Needs.CORPUS, CorpusVerdicts::jobs),
          new Measurement(
              "baseline",
              "the median verdict beside another build",
              Measurement.Needs.CORPUS,
              CorpusVerdicts::baseline),
          new Measurement(
              "scaling", "a pair ten times as large", Measurement.Needs.NOTHING, LargePairs::run),
          new Measurement(
              "slt", "sqllogictest records that pass", Measurement.Needs.CORPUS, SltPasses::run),
          new Measurement(
              "sqlite",
              "random expressions beside SQLite",
              Measurement.Needs.NOTHING,
              SqliteAgreement::run),
          new Measurement(
              "binding", "pairs that parse and bind", Measurement.Needs.CORPUS, BindingShare::run),
          new Measurement(
              "slt-speed",
              "sqllogictest queries beside peers",
              Measurement.Needs.CORPUS,
              SltSpeed::run),
          new Measurement(
              "tiny",
              "load four rows and run a query",
              Measurement.Needs.NOTHING,
              TinyDatabase::run),
          new Measurement(
              "join",
              "a join with GROUP BY in a 1 GB heap",
              Measurement.Needs.NOTHING,
              LargeJoin::run),
          new Measurement(
              "inserts",
              "a script of single INSERTs",
              Measurement.Needs.NOTHING,
              InsertScript::run),
          new Measurement(
              "optimize",
              "queries that are optimised, and certificates that replay",
              Measurement.Needs.CORPUS,
              OptimizedCorpus::run),
          new Measurement(
              "rows",
              "rows that the reference semantics handles, before and after optimising",
              Measurement.Needs.NOTHING,
              RowsHandled::run),
          new Measurement(
              "marking",
              "grade for 100 and 1,000 students",
              Measurement.Needs.NOTHING,
              ClassMarking::run),
          new Measurement(
              "hints-broken",
              "hints for model answers with mistakes put in",
              Measurement.Needs.CORPUS,
              HintShare::broken),
          new Measurement(
              "hints",
              "hints for the exercises' refuted answers",
              Measurement.Needs.CORPUS,
              HintShare::real),
          new Measurement(
              "cold-start",
              "whole runs of the launcher",
              Measurement.Needs.NOTHING,
              ColdStart::run),
          new Measurement(
              "z3-memory",
              "memory over 20,000 checks that need Z3",
              Measurement.Needs.NOTHING,
              SolverMemory::run),
          new Measurement(
              "mariadb",
              "the exercises' queries beside MariaDB",
              Measurement.Needs.CORPUS,
              MySqlAgreement::exercises),
          new Measurement(
              "mariadb-functions",
              "MySQL's functions beside MariaDB",
              Measurement.Needs.NOTHING,
              MySqlAgreement::functions));

  @Option(names = "--corpus", paramLabel = "DIR", description = "The folder of *.jsonl and slt/.")
  private @Nullable Path corpus;

  @Option(names = "--full", description = "Take every case where the default takes a sample.")
  private boolean full;

  @Option(names = "--list", description = "List the measurements.")
  private boolean list;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  @Parameters(paramLabel = "NAME", description = "The measurements to run; by default all.")
  private List<String> names = new ArrayList<>();

  private Benchmarks() {}

  /** Exits with 0 if all that was asked for has run. */
  public static void main(String[] arguments) throws InterruptedException {
    Thread thread =
        DeepStack.newThread(
            "benchmarks", () -> System.exit(new CommandLine(new Benchmarks()).execute(arguments)));
    thread.start();
    thread.join();
    System.exit(Exit.CRASHED.code());
  }

  @Override
  public Integer call() throws Exception {
    if (list) {
      ALL.forEach(each -> System.out.printf("%-18s %s%n", each.name(), each.title()));
      return Exit.OK.code();
    }
    Seq<String> unknown = Vector.ofAll(names).removeAll(ALL.map(Measurement::name));
    if (!unknown.isEmpty()) {
      return refuse("no measurement is called " + unknown.head() + "; --list shows them");
    }
    if (corpus != null && !Files.isDirectory(corpus.resolve("slt"))) {
      return refuse(corpus + " is not a corpus: it has no folder slt");
    }
    Bench bench =
        new Bench(
            io.vavr.control.Option.of(corpus), full ? Bench.Extent.FULL : Bench.Extent.SAMPLE);
    for (Measurement each : ALL.filter(it -> names.isEmpty() || names.contains(it.name()))) {
      bench.say("%n== %s: %s", each.name(), each.title());
      if (corpus != null || each.needs() == Measurement.Needs.NOTHING) {
        each.body().run(bench);
      } else if (names.isEmpty()) {
        bench.say("left out: it needs --corpus DIR");
      } else {
        return refuse(each.name() + " needs --corpus DIR");
      }
    }
    return Exit.OK.code();
  }

  private static int refuse(String message) {
    System.err.println("error: " + message);
    return Exit.INVALID.code();
  }
}
