package dev.ninelives.scenarios;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/internal/shaded/"))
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
  void packagesFormNoCycle() {
    slices()
        .matching("dev.ninelives.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAPackage("dev.ninelives.objects"),
            resideInAPackage("dev.ninelives.objects.internal"))
        .check(PRODUCT);
  }

  @Test
  void topLevelFoldersOfTheHarnessFormNoCycle() {
    slices()
        .matching("dev.ninelives.harness.internal.(*)..")
        .should()
        .beFreeOfCycles()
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
        .haveNameMatching(".*\\.openhft\\..*|.*\\.MappedRegion|.*objects\\.Region")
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

  @Test
  void noPromisedSignatureNamesAnInternalType() {
    List<String> signatures = new ArrayList<>();
    for (JavaClass found : PRODUCT) {
      if (found.getName().contains(".internal.") || !isVisible(found.reflect().getModifiers())) {
        continue;
      }
      Class<?> type = found.reflect();
      signatures.add(
          type.toGenericString()
              + type.getGenericSuperclass()
              + Arrays.toString(type.getGenericInterfaces()));
      Stream.<Executable>concat(
              Arrays.stream(type.getDeclaredConstructors()),
              Arrays.stream(type.getDeclaredMethods()))
          .filter(member -> isVisible(member.getModifiers()))
          .forEach(member -> signatures.add(member.toGenericString()));
      Arrays.stream(type.getDeclaredFields())
          .filter(field -> isVisible(field.getModifiers()))
          .forEach(field -> signatures.add(field.toGenericString()));
    }

    assertThat(signatures)
        .anyMatch(signature -> signature.contains("CrashTest.run()"))
        .noneMatch(signature -> signature.contains(".internal."));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
