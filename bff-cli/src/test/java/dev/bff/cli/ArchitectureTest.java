package dev.bff.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.bff.api.Provider;
import dev.bff.core.Bff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.bff");

    @Test
    void dependenciesPointOneWay() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : List.of("api", "priors", "stats", "core", "meta", "report", "cli")) {
            layers = layers.layer(name).definedBy("dev.bff." + name + "..");
        }
        layers.whereLayer("priors")
                .mayOnlyAccessLayers("api")
                .whereLayer("stats")
                .mayOnlyAccessLayers("api")
                .whereLayer("core")
                .mayOnlyAccessLayers("api")
                .whereLayer("meta")
                .mayOnlyAccessLayers("api", "core")
                .whereLayer("report")
                .mayOnlyAccessLayers("api", "core", "meta")
                .whereLayer("cli")
                .mayOnlyAccessLayers("api", "core", "meta", "report")
                .check(ALL);
        classes()
                .that()
                .resideInAPackage("dev.bff.api")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.bff.api", "java..", "org.jspecify..")
                .check(ALL);
    }

    @Test
    void theFrameworkNamesNoBuiltInPriorOrTest() throws IOException {
        Bff engine = Bff.create();
        List<String> literals = Stream.<Provider>concat(engine.tests().stream(), engine.priors().stream())
                .map(provider -> '"' + provider.id() + '"')
                .toList();
        for (String module : List.of("api", "core", "meta", "report", "cli")) {
            try (Stream<Path> files = Files.walk(Path.of("../bff-" + module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    // A Javadoc example may name one, and "point" is also a decimal mark.
                    String code = Files.readString(file)
                            .replaceAll("(?s)/\\*\\*.*?\\*/", "")
                            .replace("\".\", \"point\"", "");
                    assertThat(literals).as("%s", file).noneMatch(code::contains);
                }
            }
        }
    }

    @Test
    void librariesNeverPrintExitOrHoldGlobalState() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.bff.cli")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(System.class, "setProperty", String.class, String.class)
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Runtime.class, Executors.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("ch.qos.logback..", "picocli..")
                .check(ALL);
        fields().that().areStatic().should().haveModifier(JavaModifier.FINAL).check(ALL);
    }
}
