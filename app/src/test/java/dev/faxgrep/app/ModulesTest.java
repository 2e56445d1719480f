package dev.faxgrep.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModulesTest {
  static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.faxgrep");

  static final List<String> LOWEST_FIRST =
      List.of("engine", "ingest", "index", "search", "samples", "app");

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "dev.faxgrep." + module + "..").toArray(String[]::new);
  }

  @Test
  void dependenciesPointOneWay() {
    for (int i = 1; i < LOWEST_FIRST.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LOWEST_FIRST.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LOWEST_FIRST.subList(i, LOWEST_FIRST.size())))
          .check(CODE);
    }
  }

  /**
   * The API's package is two layers. Its records, enums, interfaces and exceptions are the values
   * that its internal packages work with; its other classes are the entry points that call those.
   */
  @Test
  void packagesPointOneWay() {
    SliceAssignment packages =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            boolean value =
                type.getPackageName().equals("dev.faxgrep.search") && isValue(outermost(type));
            return SliceIdentifier.of(type.getPackageName() + (value ? " (values)" : ""));
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(packages).should().beFreeOfCycles().check(CODE);
  }

  private static JavaClass outermost(JavaClass type) {
    return type.getEnclosingClass().map(ModulesTest::outermost).orElse(type);
  }

  private static boolean isValue(JavaClass type) {
    return type.isRecord()
        || type.isEnum()
        || type.isInterface()
        || type.isAssignableTo(Throwable.class);
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(CODE.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(room -> room.tryGetPackageInfo().isPresent(), "has a package-info.java");
  }

  @Test
  void theEngineUsesTheJdkAloneAndNoFilesOrThreads() {
    classes()
        .that()
        .resideInAPackage("dev.faxgrep.engine..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.faxgrep.engine..", "java..", "org.jspecify..")
        .check(CODE);
    noClasses()
        .that()
        .resideInAPackage("dev.faxgrep.engine..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(nio\\.file\\..*|io\\.File.*|lang\\.Thread|.*\\.(Executor|ForkJoin).*)")
        .check(CODE);
  }

  @Test
  void onlyTheIndexSeesLucene() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.faxgrep.index..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.lucene..")
        .check(CODE);
  }

  @Test
  void theCommandAndTheServerUseTheJavaApiAlone() {
    noClasses()
        .that()
        .resideInAPackage("dev.faxgrep.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.faxgrep.ingest..", "dev.faxgrep.index..", "dev.faxgrep..internal..")
        .check(CODE);
  }
}
