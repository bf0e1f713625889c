package dev.tertium.coq.internal.run;

import dev.tertium.coq.internal.gallina.CoqTokens;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A folder with the library, claims and a _CoqProject. Each file that is written here begins with a
 * mark, and no file without the mark is replaced.
 */
public final class ProjectFolder {
  /** The library's files, each after those that it requires. */
  public static final Seq<String> LIBRARY =
      Vector.of("Semantics", "Values", "Formulas", "Sums", "Examples", "Tableau", "Tactics");

  /** The options with which every file is compiled. */
  static final Seq<String> OPTIONS = Vector.of("-Q", ".", "Tertium");

  private static final String MARK = "Written by Tertium, format ";
  private static final int FORMAT = 1;

  private final Path path;

  /** In lower case, since some file systems do not tell the cases apart. */
  private final java.util.Set<String> taken = LIBRARY.map(ProjectFolder::folded).toJavaSet();

  private ProjectFolder(Path path) {
    this.path = path;
  }

  /** Makes the folder if need be, and puts the library in it. */
  public static ProjectFolder at(Path path) throws IOException {
    ProjectFolder folder = new ProjectFolder(Files.createDirectories(path));
    for (String name : LIBRARY.map(it -> it + ".v").append("_CoqProject")) {
      if (isForeign(path.resolve(name))) {
        throw new IOException(
            path.resolve(name) + " was not written by Tertium, and would be replaced");
      }
    }
    for (String module : LIBRARY) {
      folder.write(module, resource(module));
    }
    folder.list();
    return folder;
  }

  public Path path() {
    return path;
  }

  /** Writes a claim under a name like the given one, and returns its file. */
  public Path add(String name, String text) throws IOException {
    String word = CoqTokens.word(name);
    String module = word;
    for (int n = 2; isForeign(source(module)) || !taken.add(folded(module)); n++) {
      module = word + "_" + n;
    }
    write(module, text);
    list();
    return source(module);
  }

  /** The library's files from the first one that has to be compiled. */
  public Seq<Path> uncompiled() {
    return LIBRARY.dropWhile(module -> Files.exists(compiled(module))).map(this::source);
  }

  /** What was compiled from another text goes with it. */
  private void write(String module, String text) throws IOException {
    byte[] bytes = ("(* " + MARK + FORMAT + ". *)\n\n" + text).getBytes(StandardCharsets.UTF_8);
    if (!Files.exists(source(module))
        || !Arrays.equals(Files.readAllBytes(source(module)), bytes)) {
      Files.deleteIfExists(compiled(module));
      Files.write(source(module), bytes);
    }
  }

  /** Claims that earlier runs left here stay in the project. */
  private void list() throws IOException {
    Seq<String> claims = Vector.empty();
    try (Stream<Path> files = Files.list(path)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (name.matches("[A-Za-z]\\w*\\.v") && !isForeign(file)) {
          claims = claims.append(name);
        }
      }
    }
    Files.write(
        path.resolve("_CoqProject"),
        Vector.of("# " + MARK + FORMAT + ".", OPTIONS.mkString(" "))
            .appendAll(LIBRARY.map(it -> it + ".v"))
            .appendAll(claims)
            .distinct());
  }

  private static boolean isForeign(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    }
    try (InputStream text = Files.newInputStream(file)) {
      return !new String(text.readNBytes(2 * MARK.length()), StandardCharsets.UTF_8).contains(MARK);
    }
  }

  private Path source(String module) {
    return path.resolve(module + ".v");
  }

  private Path compiled(String module) {
    return path.resolve(module + ".vo");
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static String resource(String module) throws IOException {
    try (InputStream text =
        ProjectFolder.class.getResourceAsStream("/dev/tertium/coq/library/" + module + ".v")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
