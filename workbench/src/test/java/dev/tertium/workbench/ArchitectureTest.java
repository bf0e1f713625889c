package dev.tertium.workbench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.tertium.sql.Dialect;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.net.URL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the layers, and keeps what is internal out of the API. */
class ArchitectureTest {
  private static final URL TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation();

  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains(TESTS.getPath()))
          .importPackages("dev.tertium");

  private static final Seq<String> LAYERS =
      Vector.of("relation", "sql", "equivalence", "rules", "coq", "coursework", "workbench")
          .map(name -> "dev.tertium." + name + "..");

  @Test
  void eachModuleUsesOnlyThoseBeforeIt() {
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      forbid(LAYERS.get(i), LAYERS.drop(i + 1).toJavaArray(String[]::new));
    }
  }

  /** Of the packages under {@code sql.internal}, each uses only those before it. */
  @Test
  void theSemanticsIsInLayers() {
    Seq<String> layers =
        Vector.of(
                ("walk limit scalar pattern calculus function law macro analysis plan catalog store parse typing dialect print"
                        + " bind.scope bind.expression bind.query bind.definition algebra outline")
                    .split(" "))
            .map(name -> "..sql.internal." + name + "..");
    for (int i = 0; i + 1 < layers.size(); i++) {
      forbid(layers.get(i), layers.drop(i + 1).toJavaArray(String[]::new));
    }
  }

  /** An exported package has entry points above the internals and data below, so it is no slice. */
  @Test
  void noInternalPackageLiesOnACycle() {
    SlicesRuleDefinition.slices()
        .matching("dev.tertium.(*).internal.(**)")
        .should()
        .beFreeOfCycles()
        .check(ALL);
  }

  @Test
  void onlyAProfileKnowsWhichDialectItIs() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.dialect.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.dialect.*")
        .check(ALL);
    noClasses()
        .that()
        .resideInAnyPackage("..bind.*..", "..internal.print..", "..internal.plan..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Dialect.class)
        .check(ALL);
  }

  @Test
  void anInternalPackageIsSmallAndItsNamesAreItsOwn() {
    Seq<JavaClass> classes =
        Vector.ofAll(ALL).filter(it -> it.isTopLevelClass() && !it.getSimpleName().contains("-"));
    Seq<JavaClass> internal = classes.filter(resideInAnyPackage("..internal.."));
    assertThat(
            internal.groupBy(JavaClass::getPackageName).filterValues(it -> it.size() > 30).keySet())
        .isEmpty();
    assertThat(
            internal
                .map(JavaClass::getSimpleName)
                .filter(name -> classes.count(it -> it.getSimpleName().equals(name)) > 1)
                .distinct())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "dev.tertium.sql.value.., ..sql.core.. ..sql.schema.. ..sql.internal..",
    "dev.tertium.sql.core.., ..internal.bind.. ..internal.plan.. ..calculus.. ..internal.function..",
    "..internal.calculus.reference.., ..internal.plan.. ..internal.bind.. ..internal.parse.. ..relation.laws..",
    "..internal.calculus.translate.., ..internal.plan.. ..internal.bind.. ..internal.calculus.reference..",
    "..internal.plan.., ..internal.bind.. ..internal.parse..",
    "..internal.prover.., ..equivalence.internal.search.. ..internal.symbolic.. ..internal.witness..",
    "..rules.internal.kernel.., ..rules.internal.search..",
    "dev.tertium.workbench.., dev.tertium..internal.."
  })
  void aStageDoesNotLeanOnWhatItIsThereToCheck(String stage, String others) {
    forbid(stage, others.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "org.antlr.., ..internal.parse.. ..internal.bind.. ..internal.algebra.. ..internal.outline..",
    "com.microsoft.z3.., ..internal.solver.. ..internal.symbolic.. ..prover.decision..",
    "net.jqwik.., ..relation.laws.. ..sql.generators..",
    "picocli.., ..workbench.. ..benchmarks.."
  })
  void aLibraryIsUsedOnlyWhereItBelongs(String library, String places) {
    noClasses()
        .that()
        .resideOutsideOfPackages(places.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(ALL);
  }

  @Test
  void theApiShowsNoInternalType() {
    Seq<JavaClass> api =
        Vector.ofAll(ALL)
            .reject(
                resideInAnyPackage(
                    "..internal..", "..coursework..", "..workbench..", "..benchmarks.."))
            .filter(ArchitectureTest::isExported);
    assertThat(api.size()).isGreaterThan(100);
    assertThat(
            api.flatMap(
                type ->
                    shown(type)
                        .filter(
                            resideInAnyPackage(
                                "..internal..",
                                "org.antlr..",
                                "com.microsoft..",
                                "com.fasterxml.."))
                        .map(it -> type.getName() + " shows " + it.getName())))
        .isEmpty();
  }

  private static void forbid(String user, String... used) {
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(ALL);
  }

  private static boolean isExported(JavaClass type) {
    return isVisible(type)
        && type.getEnclosingClass().map(ArchitectureTest::isExported).orElse(true);
  }

  private static boolean isVisible(HasModifiers part) {
    return part.getModifiers().contains(PUBLIC) || part.getModifiers().contains(PROTECTED);
  }

  /** The types in the supertypes and the visible signatures of a class. */
  private static Seq<JavaClass> shown(JavaClass type) {
    return Vector.<JavaType>ofAll(type.getInterfaces())
        .appendAll(type.getSuperclass().stream().toList())
        .flatMap(JavaType::getAllInvolvedRawTypes)
        .appendAll(
            Vector.ofAll(type.getMembers())
                .filter(ArchitectureTest::isVisible)
                .flatMap(member -> member.getAllInvolvedRawTypes()));
  }
}
