package dev.tertium.benchmarks;

import dev.tertium.workbench.Tertium;
import dev.tertium.workbench.console.Console;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** The time of {@code grade}, with every sheet and page, for a small class and a large one. */
final class ClassMarking {
  private static final int WARM_UP = 30;

  private ClassMarking() {}

  static void run(Bench bench) throws IOException {
    Path folder = Files.createTempDirectory("tertium-class");
    try (InputStream in = ClassMarking.class.getResourceAsStream("class.sql")) {
      String file = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      Seq<String> parts = Vector.of(file.split("(?m)^-- Q\\d\\n"));
      Seq<Seq<String>> ways = parts.tail().map(part -> Vector.of(part.strip().split(";\\n?")));
      Files.writeString(folder.resolve("key.sql"), parts.head() + sheet(ways.map(Seq::head)));
      Seq<Seq<Object>> rows = Vector.empty();
      for (int students : List.of(WARM_UP, 100, 1000)) {
        rows = rows.append(mark(folder, students, ways));
      }
      bench.table(
          Vector.of(
              "students",
              "different texts",
              "right",
              "refuted",
              "with a hint",
              "seconds",
              "of processor"),
          rows.tail());
    } finally {
      try (java.util.stream.Stream<Path> all = Files.walk(folder)) {
        all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  /** Half of the answers have mistakes, and each student has aliases that no other has. */
  private static Seq<Object> mark(Path folder, int students, Seq<Seq<String>> ways)
      throws IOException {
    Random random = new Random(students);
    Path submissions = Files.createDirectory(folder.resolve("class" + students));
    Set<String> texts = HashSet.empty();
    for (int student = 0; student < students; student++) {
      String alias = "$1" + student;
      Seq<String> answers =
          ways.map(
              it ->
                  BrokenQueries.of(
                          BrokenQueries.any(it, random),
                          BrokenQueries.any(Vector.of(0, 0, 0, 1, 1, 2), random),
                          random)
                      .replaceAll("\\b([cest])\\b", alias));
      texts = texts.addAll(answers);
      Files.writeString(submissions.resolve("s" + student + ".sql"), sheet(answers));
    }
    Console quiet =
        new Console(
            InputStream.nullInputStream(),
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            folder,
            Console.Audience.PROGRAM);
    long start = System.nanoTime();
    double before = processorSeconds();
    Tertium.run(
        quiet,
        ("grade key.sql class"
                + students
                + " --jobs 2 --csv marks.csv --gradebook book.csv --feedback pages --review review.html")
            .split(" "));
    double seconds = (System.nanoTime() - start) / 1e9;
    Seq<String> lines = Vector.ofAll(Files.readAllLines(folder.resolve("marks.csv")));
    Seq<String> refuted = lines.filter(line -> line.contains(".sql,different,"));
    return Vector.of(
        students,
        texts.size(),
        lines.count(line -> line.contains(".sql,equivalent,")),
        refuted.size(),
        refuted.count(line -> line.contains("Hint: ")),
        seconds,
        processorSeconds() - before);
  }

  /** Of all threads. Other processes change it less than the time on the clock. */
  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private static String sheet(Seq<String> queries) {
    return queries.zipWithIndex((query, i) -> "-- Q" + (i + 1) + "\n" + query + ";\n").mkString();
  }
}
