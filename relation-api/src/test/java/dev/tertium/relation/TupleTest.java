package dev.tertium.relation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class TupleTest {
  private record Letter(char letter) implements Atom {
    @Override
    public int compareTo(Atom other) {
      return Character.compare(letter, ((Letter) other).letter);
    }

    @Override
    public String toString() {
      return String.valueOf(letter);
    }
  }

  private static Tuple word(String letters) {
    return Tuple.tabulate(letters.length(), i -> new Letter(letters.charAt(i)));
  }

  @Test
  void isOrderedAsADictionaryIs() {
    assertThat(Vector.of("b", "ab", "", "aa", "a").map(TupleTest::word).sorted().mkString(" "))
        .isEqualTo("() (a) (a, a) (a, b) (b)");
  }

  @Test
  void equalsAnyTupleOfTheSameAtoms() {
    assertThat(Tuple.ofAll(Vector.of(new Letter('a'), new Letter('b'))))
        .isEqualTo(word("ab"))
        .hasSameHashCodeAs(word("ab"))
        .isNotEqualTo(word("ba"))
        .doesNotHaveSameHashCodeAs(word("ba"));
  }

  @Test
  void doesNotShareTheCallersArray() {
    Atom[] atoms = {new Letter('a')};
    Tuple tuple = Tuple.of(atoms);
    atoms[0] = new Letter('b');
    assertThat(tuple.get(0)).isEqualTo(new Letter('a'));
  }

  @Test
  void slicesWithinItsBounds() {
    assertThat(word("ab").concat(word("cd")).slice(1, 3)).isEqualTo(word("bc"));
    assertThatThrownBy(() -> word("ab").slice(1, 3)).isInstanceOf(IndexOutOfBoundsException.class);
  }
}
