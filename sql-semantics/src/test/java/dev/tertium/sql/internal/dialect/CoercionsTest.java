package dev.tertium.sql.internal.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class CoercionsTest {
  @Property(generation = GenerationMode.EXHAUSTIVE)
  void numbersMergeAsTheGeneralRuleSays(
      @ForAll Dialect dialect, @ForAll("numbers") List<Shape> shapes) {
    Seq<Typed> values =
        Vector.ofAll(shapes)
            .zipWithIndex((shape, i) -> new Typed(new Term.Attribute(0, i, shape.type()), shape));
    Assume.that(values.distinctBy(Typed::shape).size() > 1);
    Coercions coercions = Profile.of(dialect).coercions;
    assertThat(coercions.merged(values)).isEqualTo(coercions.modelled(values));
  }

  @Provide
  Arbitrary<List<Shape>> numbers() {
    Domain real = Domain.of(SqlType.FLOAT);
    return Arbitraries.of(
            Domain.integer(16),
            Domain.integer(32),
            Domain.integer(64),
            real,
            real.withScale(Option.of(2)),
            Shape.SINGLE.domain(),
            Domain.of(SqlType.DECIMAL))
        .flatMap(it -> Arbitraries.of(Shape.of(it), Shape.ofColumn(it, Option.none())))
        .list()
        .ofSize(2);
  }
}
