package dev.bff.cli;

import dev.bff.api.BuiltIn;
import dev.bff.api.Code;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Pooling;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.core.Bff;
import dev.bff.core.internal.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** A new plug-in project, filled in from templates. */
final class Scaffold {
    /** The kinds of plug-in. */
    enum Kind {
        PRIOR(Prior.class, "curve --test t-one-sample --statistic 2.5 --n 30 --prior"),
        STATISTIC(TestStatistic.class, "curve --statistic 2.5 --n 30 --test"),
        INTEGRATOR(Integrator.class, "accuracy --test t-one-sample --statistic 2.5 --n 30 --integrator"),
        POOLING(Pooling.class, "meta STUDIES.csv --model"),
        ELICITED_PRIOR(Prior.class, "curve --test t-one-sample --statistic 2.5 --n 30 --guesses 0.2,0.5 --prior"),
        Z_TEST(TestStatistic.class, "curve --p 0.01 --n 30 --test"),
        MODEL(Pooling.class, "meta STUDIES.csv --model");

        private final Class<? extends Provider> service;
        private final String trial;

        Kind(Class<? extends Provider> service, String trial) {
            this.service = service;
            this.trial = trial;
        }
    }

    private final Kind kind;
    private final Path folder;
    private final String id;
    private final String className;

    Scaffold(Kind kind, Path folder, Bff engine) {
        this.kind = kind;
        this.folder = folder;
        id = String.valueOf(folder.getFileName());
        if (!Names.isId(id)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "The name " + Names.quote(id)
                            + " cannot be an id: use lower-case words joined by hyphens, as in my-prior.");
        }
        boolean taken = engine.providers().stream()
                .anyMatch(provider -> !(provider instanceof BuiltIn)
                        && kind.service.isInstance(provider)
                        && Names.key(provider.id()).equals(Names.key(id)));
        if (taken || Files.exists(folder)) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    "There is already a " + (taken ? Names.word(kind) : "file or folder") + " named " + folder
                            + ": choose another name.");
        }
        // The suffix keeps the class apart from the types that it imports.
        className = Arrays.stream(id.split("-"))
                        .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                        .collect(Collectors.joining())
                + "Plugin";
    }

    private String source() {
        return "src/main/java/plugin/" + className + ".java";
    }

    void write() throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw InvalidInputException.of(
                    Code.WRITE_FAILED,
                    "The folder " + folder + " cannot be made: choose a place that you can write to.");
        }
        write("pom.xml", template("pom.xml"));
        write(source(), template(Names.word(kind) + ".java"));
        write("src/test/java/plugin/" + className + "Test.java", template("test.java"));
        write(
                "src/main/resources/META-INF/services/" + kind.service.getName(),
                ("plugin." + className + "\n").getBytes(StandardCharsets.UTF_8));
        write(artifact("bff-parent", "pom"), resource("parent/pom.xml"));
        bundle("bff-api", Provider.class);
        bundle("bff-core", Bff.class);
    }

    /** Copies one of bff's jars, so that the project builds on a machine where bff was never installed with Maven. */
    private void bundle(String name, Class<?> member) throws IOException {
        try {
            Path jar = Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
            if (Files.isRegularFile(jar)) {
                write(artifact(name, "jar"), Files.readAllBytes(jar));
                write(artifact(name, "pom"), resource("/META-INF/maven/dev.bff/" + name + "/pom.xml"));
            }
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    private static String artifact(String name, String extension) {
        return "repository/dev/bff/" + name + "/" + Cli.version() + "/" + name + "-" + Cli.version() + "." + extension;
    }

    private void write(String path, byte[] content) throws IOException {
        Path file = folder.resolve(path);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        Files.write(file, content);
    }

    private byte[] template(String name) throws IOException {
        return new String(resource("templates/" + name + ".txt"), StandardCharsets.UTF_8)
                .replace("@ID@", id)
                .replace("@CLASS@", className)
                .replace("@VERSION@", Cli.version())
                .getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Scaffold.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    String nextSteps() {
        String plugins = " " + id + " --plugins " + folder.resolve("target") + "\n";
        return "Wrote a working " + Names.word(kind) + " in " + folder + ". Make it yours in "
                + folder.resolve(source())
                + ", then run:\n\n"
                + "  mvn -q -f " + folder + " package\n"
                + "  bff plugins check" + plugins
                + "  bff " + kind.trial + plugins;
    }
}
