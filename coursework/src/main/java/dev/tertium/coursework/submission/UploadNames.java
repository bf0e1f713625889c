package dev.tertium.coursework.submission;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.internal.tidy.Label;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from the paths of uploads whose they are, and for which question. */
record UploadNames(Assignment assignment) {
  /**
   * The groups of both are the student, a number that tells namesakes apart, and the file's own
   * name.
   */
  private static final Pattern MOODLE =
      Pattern.compile("(?:.*/)?([^/]+?)_(\\d+)_assignsubmission_(?:file|onlinetext)_?/?(.*)");

  private static final Pattern CANVAS =
      Pattern.compile(
          "(?:.*/)?([^/]+?)_(?:(?i:late)_)?(\\d{2,})_(?:\\d{2,}_|(?=text\\.html|link\\.html))(.*)");

  /** What people call a file or a folder that is named after no one. */
  private static final Pattern IMPERSONAL =
      Pattern.compile(
          "(?i)(?:[\\W\\d_]*+(?:my|answers?|solutions?|submissions?|quer(?:y|ies)|homework|hw|assignment|lab|sheet|week|sql|src|code|onlinetext"
              + "|readme|notes|try|attempt|version|v|final|draft|old|new|copy|all|main|untitled))*+[\\W\\d_]{0,4}");

  private static final String TASK =
      "(?:answers?|solutions?|submission|queries|homework|hw|assignment|(?:lab|sheet|week)(?=\\d))\\d*";

  /** What stands before or after a student's name: hw3_ann, ann-answers. */
  private static final Pattern AFFIX =
      Pattern.compile("(?i)^(?:" + TASK + "[ _-]+)+|(?:[ _-]+" + TASK + ")+$");

  /**
   * What a path says.
   *
   * @param names its parts that could name a student, the outermost first
   * @param id the number that the course's system has for the student, or nothing
   */
  private record Reading(Upload upload, Seq<String> names, String id, Option<Question> question) {}

  Seq<Upload.Named> of(Seq<Upload> uploads) {
    Seq<Reading> readings = uploads.map(this::read);
    int shared = sharedFolders(readings);
    Map<String, ? extends Seq<Reading>> byName = readings.groupBy(it -> name(it, shared));
    Set<String> namesakes =
        byName.filterValues(all -> all.map(Reading::id).distinct().size() > 1).keySet();
    Set<String> groups = byName.filterValues(all -> isGroup(all, shared)).keySet();
    return readings.map(
        it -> {
          String name = name(it, shared);
          String student =
              namesakes.contains(name) && !it.id.isEmpty()
                  ? name + " (" + it.id + ")"
                  : groups.contains(name) ? it.names.drop(shared).take(2).mkString("/") : name;
          return new Upload.Named(it.upload, student, it.question);
        });
  }

  private Reading read(Upload upload) {
    for (Pattern system : List.of(MOODLE, CANVAS)) {
      Matcher parts = system.matcher(upload.path());
      if (parts.matches()) {
        // Canvas numbers a file that is handed in again: q1-2.sql.
        String own =
            system.equals(CANVAS)
                ? parts.group(3).replaceFirst("-\\d(?=\\.\\w+$)", "")
                : parts.group(3);
        return new Reading(
            upload, Vector.of(parts.group(1)), parts.group(2), plain(upload, own, true).question);
      }
    }
    return plain(upload, upload.path(), false);
  }

  private Reading plain(Upload upload, String path, boolean isOwned) {
    Seq<String> parts =
        Vector.of(path.replaceAll("(?i)\\.zip(?=/)|(?:\\.sql)?\\.[a-z]\\w{0,4}$", "").split("/"));
    Option<Question> question = Option.none();
    for (int i = parts.size() - 1; i >= 0 && question.isEmpty(); i--) {
      String part = parts.get(i);
      // A bare number is a question's only in a student's folder: 1.sql alone is student 1.
      boolean mayBeBare = i == parts.size() - 1 && (isOwned || i > 0);
      for (Label label :
          Label.inName(part)
              .find(
                  it ->
                      assignment.question(it.number()).isDefined()
                          && (!it.isBare() || (mayBeBare && it.start() == 0)))) {
        question = assignment.question(label.number());
        parts =
            parts.update(
                i,
                (part.substring(0, label.start()) + part.substring(label.end()))
                    .replaceAll("^[\\s._-]+|[\\s._-]+$", ""));
      }
    }
    Seq<String> names =
        parts
            .reject(part -> IMPERSONAL.matcher(part).matches() && !part.matches("\\d+"))
            .map(part -> AFFIX.matcher(part).replaceAll(""));
    return new Reading(upload, names.orElse(parts.reject(String::isEmpty).take(1)), "", question);
  }

  /** The number of folders around all uploads, as when a folder was zipped whole. */
  private static int sharedFolders(Seq<Reading> readings) {
    int shared = 0;
    while (isShared(readings, shared)) {
      shared++;
    }
    return shared;
  }

  private static boolean isShared(Seq<Reading> readings, int depth) {
    return readings.size() > 1
        && readings.forAll(
            it ->
                it.names.size() > depth + 1
                    && it.names.get(depth).equals(readings.head().names.get(depth)));
  }

  private static String name(Reading reading, int shared) {
    return reading.names.drop(shared).headOption().getOrElse("student");
  }

  /** A folder holds several students if files with different names in it answer the same. */
  private static boolean isGroup(Seq<Reading> folder, int shared) {
    return folder.forAll(it -> it.names.size() > shared + 1)
        && folder
            .filter(it -> it.upload.text().isRight())
            .groupBy(it -> it.question.map(Question::number))
            .exists(same -> same._2.map(it -> it.names.get(shared + 1)).distinct().size() > 1);
  }
}
