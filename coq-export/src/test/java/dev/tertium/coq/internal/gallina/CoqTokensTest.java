package dev.tertium.coq.internal.gallina;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** No text ends the token that holds it, by the rules of Coq's lexer. */
class CoqTokensTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.strings().withChars("(*)\"' \n\r\0.aé_1").ofMaxLength(12);
  }

  @Property(seed = "1")
  void aCommentEndsAtItsEnd(@ForAll("texts") String first, @ForAll("texts") String second) {
    String comment = CoqTokens.comment(Vector.of(first, second));
    assertThat(endOfComment(comment + " \" *) *)")).isEqualTo(comment.length());
  }

  @Property(seed = "1")
  void aTextIsOneStringOrItsBytes(@ForAll("texts") String text) {
    assertThat(CoqTokens.text(text).text())
        .matches("Text\\s+\"([ !#-~]|\"\")*\"|Bytes\\s+\\[[\\d;\\s]*]%N");
  }

  @Property(seed = "1")
  void aVariableIsAnIdentifierWithAPrime(
      @ForAll("texts") String alias, @ForAll("texts") String column) {
    String first = CoqTokens.variable(alias, column, any -> false);
    assertThat(first).matches("[A-Za-z]\\w*'\\w*");
    assertThat(CoqTokens.variable(alias, column, first::equals)).isNotEqualTo(first);
  }

  @Test
  void theDefinitionsHaveNoPrimeInTheirNames() throws IOException {
    String semantics =
        Files.readString(Path.of("src/main/resources/dev/tertium/coq/library/Semantics.v"));
    assertThat(semantics.replaceAll("(?s)\\(\\*.*?\\*\\)|\"[^\"]*\"", "")).doesNotContain("'");
  }

  /** Comments nest, and a string inside one hides brackets. */
  private static int endOfComment(String text) {
    int depth = 0;
    boolean inString = false;
    int i = 0;
    do {
      int change = inString ? 0 : text.startsWith("(*", i) ? 1 : text.startsWith("*)", i) ? -1 : 0;
      inString ^= text.charAt(i) == '"';
      depth += change;
      i += change == 0 ? 1 : 2;
    } while (depth > 0 && i < text.length());
    return i;
  }
}
