package io.shardhss.it;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.shclient.RequestedData;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.shardhss");

  @Test
  void theModulesDependOnEachOtherAsTheDiagramShows() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("io.shardhss.core..")
        .layer("service data")
        .definedBy("io.shardhss.servicedata..")
        .layer("Sh client")
        .definedBy("io.shardhss.shclient..")
        .layer("cluster")
        .definedBy("io.shardhss.cluster..")
        .layer("projections")
        .definedBy("io.shardhss.projections..")
        .layer("diameter")
        .definedBy("io.shardhss.diameter..")
        .layer("http")
        .definedBy("io.shardhss.http..")
        .layer("server")
        .definedBy("io.shardhss.server..")
        .layer("cli")
        .definedBy("io.shardhss.cli..")
        .layer("load")
        .definedBy("io.shardhss.load..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("cluster")
        .mayOnlyAccessLayers("core")
        .whereLayer("projections")
        .mayOnlyAccessLayers("cluster", "core")
        .whereLayer("diameter")
        .mayOnlyAccessLayers("core")
        .whereLayer("service data")
        .mayNotAccessAnyLayer()
        .whereLayer("Sh client")
        .mayOnlyAccessLayers("service data")
        .whereLayer("http")
        .mayOnlyAccessLayers("core", "service data")
        .whereLayer("server")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("load")
        .mayOnlyAccessLayers("diameter", "core")
        .whereLayer("load")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.shardhss.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theLayersOfTheCorePointDown() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitectureIgnoring(
            resideOutsideOfPackage("io.shardhss.core.."))
        .layer("procedures")
        .definedBy("io.shardhss.core.procedure..")
        .layer("locating")
        .definedBy("io.shardhss.core.locating..")
        .layer("entities")
        .definedBy("io.shardhss.core.entity..")
        .layer("model")
        .definedBy("io.shardhss.core.model..")
        .whereLayer("locating")
        .mayOnlyAccessLayers("entities", "model")
        .whereLayer("entities")
        .mayOnlyAccessLayers("model")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void noProcedureUsesAnother() {
    slices()
        .matching("io.shardhss.core.procedure.(*)..")
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theCoreIsPlainJava() {
    classes()
        .that()
        .resideInAPackage("io.shardhss.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.shardhss.core..",
            "java.lang..",
            "java.util..",
            "java.time..",
            "java.nio.charset",
            "java.math",
            "java.text",
            "java.security",
            "javax.crypto..",
            "org.jspecify..",
            "com.google.re2j",
            "")
        .check(PRODUCT);
  }

  @Test
  void theShClientBringsNoLibraryOfTheServerIntoAnApplicationServer() {
    classes()
        .that()
        .resideInAPackage("io.shardhss.shclient")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.shardhss.shclient",
            "io.shardhss.servicedata..",
            "java..",
            "javax..",
            "com.sun.nio.sctp",
            "org.jspecify..",
            "")
        .check(PRODUCT);
  }

  /** The client may not use the core, so each has the table. */
  @Test
  void theShClientHasEveryDataReferenceOfTheCore() {
    assertThat(Stream.of(RequestedData.values()).map(data -> data.name() + data.number()))
        .containsExactlyElementsOf(
            Stream.of(DataReference.values()).map(data -> data.name() + data.number()).toList());
  }

  @Test
  void onlyTheOpeningOfAStoreKnowsOfTheMigration() {
    classes()
        .that()
        .resideInAPackage("io.shardhss.cluster.migration")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("io.shardhss.cluster.migration", "io.shardhss.server.store")
        .check(PRODUCT);
  }

  @Test
  void jDiameterStaysInOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.shardhss.diameter.wire")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.jdiameter..")
        .check(PRODUCT);
  }

  @Test
  void aFrontEndSeesNeitherEntitiesNorTheStore() {
    noClasses()
        .that()
        .resideInAnyPackage("io.shardhss.diameter..", "io.shardhss.http..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.pekko.cluster..", "org.apache.pekko.persistence..", "com.datastax..")
        .check(PRODUCT);
  }
}
