package dev.faxgrep.app.flags;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class FlagsPackageTest {
  /** The Spark job's jar has this package of the app, and none of the app's libraries but one. */
  @Test
  void itNeedsNothingThatTheSparkJobLacks() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.faxgrep.app.flags",
            "dev.faxgrep.engine..",
            "dev.faxgrep.search..",
            "java..",
            "org.jspecify..",
            "picocli")
        .check(
            new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackagesOf(Hints.class));
  }
}
