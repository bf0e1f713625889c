package dev.tertium.rules.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.rules.internal.kernel.Enclosure;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.SqliteFunction;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Certificates name the core's records and constants. Whoever renames or reshapes one of those that
 * format 1 can hold must teach {@link CoreJson} to read the old form.
 */
class VocabularyTest {
  private final SortedSet<String> words = new TreeSet<>();

  @Test
  void allThatTheFirstFormatCanNameIsStillThere() throws IOException {
    visit(Meaning.class);
    visit(Enclosure.class);
    visit(Comparison.class);
    visit(StandardPredicate.class);
    for (Builtin function : Builtin.all().appendAll(Vector.of(SqliteFunction.values()))) {
      JsonNode json = CoreJson.write(function);
      assertThat(CoreJson.read(json, ScalarFunction.class)).isSameAs(function);
      words.add(json.asText());
    }
    Path stored = Path.of("src/test/resources/dev/tertium/rules/certificates/format-1-words.txt");
    assertThat(words).containsAll(Files.readAllLines(stored));
  }

  private void visit(Type type) {
    if (type instanceof ParameterizedType container) {
      visit(container.getActualTypeArguments()[0]);
      return;
    }
    Class<?> kind = (Class<?>) type;
    if (kind.isEnum()) {
      Vector.of(kind.getEnumConstants())
          .forEach(it -> words.add(kind.getSimpleName() + "." + ((Enum<?>) it).name()));
    } else if (kind.isRecord()) {
      Seq<RecordComponent> parts = Vector.of(kind.getRecordComponents());
      if (words.add(
          parts.map(RecordComponent::getName).mkString(kind.getSimpleName() + "(", ", ", ")"))) {
        parts.forEach(part -> visit(part.getGenericType()));
      }
    } else if (kind.isSealed()) {
      Vector.of(kind.getPermittedSubclasses()).forEach(this::visit);
    }
  }
}
