package dev.tertium.coursework.submission;

import dev.tertium.coursework.internal.tidy.PlainText;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.input.TextFiles;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/**
 * Reads the files of a folder or an archive into memory. Nothing is ever unpacked onto the disk.
 */
final class Uploads {
  private static final int LARGEST_FILE = 1 << 20;
  private static final long LARGEST_TOTAL = 256L << 20;
  private static final int MOST_ENTRIES = 100_000;
  private static final int MOST_INNER_ENTRIES = 200;
  private static final int LONGEST_PATH = 500;
  private static final String TOO_LARGE = "not a plain file of at most 1 MB";
  private static final Pattern HIDDEN =
      Pattern.compile("(?i)(?:^|/)(?:\\.[^./]|~\\$|__MACOSX/|Thumbs\\.db$|desktop\\.ini$)");
  private static final Pattern ESCAPING =
      Pattern.compile("^/|^[A-Za-z]:|(?:^|/)\\.\\.(?:/|$)|\\p{Cc}");

  private final Consumer<Warning> warnings;
  private final List<Upload> uploads = new ArrayList<>();
  private long total;

  private Uploads(Consumer<Warning> warnings) {
    this.warnings = warnings;
  }

  /** The files below a folder, by name. A link is not followed: it could lead to the key. */
  static Seq<Upload> inFolder(Path root, Predicate<Path> isOther, Consumer<Warning> warnings) {
    Uploads found = new Uploads(warnings);
    found.visit(root, "", isOther);
    return Vector.ofAll(found.uploads);
  }

  /**
   * The files of a zip archive, by name. Names that are not in UTF-8 are in the code page of DOS.
   */
  static Seq<Upload> inArchive(Path archive, Consumer<Warning> warnings) throws IOException {
    try {
      return inArchive(archive, StandardCharsets.UTF_8, warnings);
    } catch (ZipException | IllegalArgumentException e) {
      return inArchive(archive, Charset.forName("IBM437"), warnings);
    }
  }

  private static Seq<Upload> inArchive(Path archive, Charset names, Consumer<Warning> warnings)
      throws IOException {
    Uploads found = new Uploads(warnings);
    try (ZipFile zip = new ZipFile(archive.toFile(), names)) {
      if (zip.size() > MOST_ENTRIES) {
        throw new IOException("it has more than " + MOST_ENTRIES + " entries");
      }
      for (ZipEntry entry : Vector.<ZipEntry>ofAll(zip.stream()).sortBy(ZipEntry::getName)) {
        found.entry(
            "",
            entry.getName(),
            entry.getSize() > LARGEST_FILE
                ? Uploads::noPlainFile
                : () -> zip.getInputStream(entry));
        if (found.total > LARGEST_TOTAL) {
          throw new IOException("it holds more than " + (LARGEST_TOTAL >> 20) + " MB");
        }
      }
    }
    return Vector.ofAll(found.uploads);
  }

  private interface Contents {
    InputStream open() throws IOException;
  }

  private void visit(Path folder, String prefix, Predicate<Path> isOther) {
    try (java.util.stream.Stream<Path> entries = Files.list(folder)) {
      for (Path entry : Vector.ofAll(entries.sorted()).reject(isOther)) {
        String path = prefix + entry.getFileName();
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          if (!HIDDEN.matcher(path + "/").find()) {
            visit(entry, path + "/", isOther);
          }
        } else if (!HIDDEN.matcher(path).find()) {
          file(
              path,
              Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)
                  ? () -> Files.newInputStream(entry)
                  : Uploads::noPlainFile,
              true);
        }
      }
    } catch (IOException e) {
      uploads.add(
          new Upload(prefix.replaceFirst("/$", ""), Either.left("the folder cannot be listed")));
    }
  }

  private static InputStream noPlainFile() throws IOException {
    throw new IOException(TOO_LARGE);
  }

  private void entry(String prefix, String written, Contents contents) {
    String name = written.replace('\\', '/').replaceFirst("^(\\./)+", "");
    if (name.length() > LONGEST_PATH || ESCAPING.matcher(name).find()) {
      warnings.accept(
          Warning.of(
              "the entry "
                  + prefix
                  + name.substring(0, Math.min(name.length(), 80))
                  + " is not read: its path is too long, or leads out of the archive"));
    } else if (!name.isEmpty() && !name.endsWith("/") && !HIDDEN.matcher(name).find()) {
      file(prefix + name, contents, prefix.isEmpty());
    }
  }

  private void file(String path, Contents contents, boolean mayBeArchive) {
    String kind = path.toLowerCase(Locale.ROOT);
    if (kind.matches(".*\\.(pdf|rtf|doc|odt|png|jpe?g)")) {
      uploads.add(new Upload(path, Either.left(path + " is not a text file")));
      return;
    }
    try (InputStream in = contents.open()) {
      byte[] bytes = limited(in);
      if (kind.endsWith(".zip") && mayBeArchive) {
        unzipped(bytes)
            .forEach(
                (name, inner) -> entry(path + "/", name, () -> new ByteArrayInputStream(inner)));
      } else if (kind.endsWith(".docx")) {
        uploads.add(
            new Upload(
                path,
                unzipped(bytes)
                    .get("word/document.xml")
                    .map(xml -> PlainText.ofWordXml(new String(xml, StandardCharsets.UTF_8)))
                    .toEither("not a Word document")));
      } else {
        uploads.add(
            new Upload(
                path,
                TextFiles.read(path, new ByteArrayInputStream(bytes), warnings)
                    .bimap(Diagnostic::toString, Source::text)));
      }
    } catch (IOException | IllegalArgumentException e) {
      uploads.add(new Upload(path, Either.left(String.valueOf(e.getMessage()))));
    }
  }

  /** The entries of a student's own archive, which may hold little more than one file may. */
  private Map<String, byte[]> unzipped(byte[] archive) throws IOException {
    Map<String, byte[]> files = io.vavr.collection.LinkedHashMap.empty();
    long before = total;
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(archive), Charset.forName("IBM437"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files = files.put(entry.getName(), limited(zip));
        if (files.size() > MOST_INNER_ENTRIES || total - before > 2L * LARGEST_FILE) {
          throw new IOException("the archive holds too much");
        }
      }
    }
    if (files.isEmpty()) {
      throw new IOException("the file is empty or damaged");
    }
    return files;
  }

  /** The size that an archive declares is not believed. */
  private byte[] limited(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
    total += bytes.length;
    if (bytes.length > LARGEST_FILE) {
      throw new IOException(TOO_LARGE);
    }
    return bytes;
  }
}
