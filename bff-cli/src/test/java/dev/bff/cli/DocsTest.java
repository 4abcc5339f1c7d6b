package dev.bff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's code is the examples' code, its commands run, and they print the numbers that it quotes. */
class DocsTest {
    private static final Pattern EXCERPT =
            Pattern.compile("(?s)(?:<!-- from (\\S+) -->\\n)?```(?:java|python|r)\\n(.*?)```");

    static Stream<Path> pages() throws IOException {
        return Stream.concat(
                Stream.of(Path.of("../README.md")),
                Files.list(Path.of("../docs")).filter(file -> file.toString().endsWith(".md")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void codeComesFromTheExamples(Path page) throws IOException {
        for (Matcher excerpt = EXCERPT.matcher(Files.readString(page)); excerpt.find(); ) {
            assertThat(excerpt.group(1))
                    .as("the source of %s", excerpt.group(2))
                    .isNotNull();
            assertThat(Files.readString(Path.of("..", excerpt.group(1)))).containsIgnoringWhitespaces(excerpt.group(2));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    @Tag("slow")
    void commandsRunAndLinksLeadSomewhere(Path page, @TempDir Path folder) throws IOException {
        var printed = new StringBuilder();
        for (String line : Files.readAllLines(page)) {
            // Those that need a built plug-in are run from a fresh clone by .ci/packaged.
            if (line.startsWith("./bff ") && !line.contains("my-prior")) {
                CliTest.Run run =
                        CliTest.run(line.substring(6).replaceAll("(\\w+\\.(svg|pdf|html))", folder + "/$1"), "");
                assertThat(run.code()).as("%s: %s", line, run.err()).isZero();
                printed.append(run.out());
            }
            // A number in bold is one that a command above it printed.
            Pattern.compile("\\*\\*(−?[\\d.]+%?)\\*\\*")
                    .matcher(line)
                    .results()
                    .forEach(bold -> assertThat(printed)
                            .containsPattern(
                                    "(?<![\\d.])" + Pattern.quote(bold.group(1).replace('−', '-')) + "(?!\\d)"));
            Pattern.compile("]\\(([^)#]+)")
                    .matcher(line)
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }
}
