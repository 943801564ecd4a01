package dev.ninelives.scenarios;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.ninelives");

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("scenarios")
        .definedBy("dev.ninelives.scenarios..")
        .layer("harness")
        .definedBy("dev.ninelives.harness..")
        .layer("runner")
        .definedBy("dev.ninelives.runner..")
        .layer("objects")
        .definedBy("dev.ninelives.objects..")
        .whereLayer("scenarios")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("harness")
        .mayOnlyBeAccessedByLayers("scenarios")
        .whereLayer("runner")
        .mayOnlyBeAccessedByLayers("harness")
        .check(PRODUCT);
  }

  @Test
  void enginesKnowNoProtocol() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.ninelives.harness..", "dev.ninelives.runner..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.ninelives.objects.protocols..")
        .check(PRODUCT);
  }

  @Test
  void specimensUseThePublicApiAlone() {
    noClasses()
        .that()
        .resideInAPackage("dev.ninelives.scenarios..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.ninelives.objects.internal..", "dev.ninelives.harness.internal..")
        .check(PRODUCT);
  }

  @Test
  void harnessNeverMapsARegionWithChronicle() {
    noClasses()
        .that()
        .resideInAPackage("dev.ninelives.harness..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("net\\.openhft\\..*|.*\\.MappedRegion|.*objects\\.Region")
        .check(PRODUCT);
  }

  @Test
  void onlyThreePackagesArePromisedToUsers() {
    classes()
        .that()
        .resideOutsideOfPackage("..internal..")
        .should()
        .resideInAnyPackage(
            "dev.ninelives.objects", "dev.ninelives.objects.protocols", "dev.ninelives.harness")
        .check(PRODUCT);
  }
}
