package dev.bff.cli;

import dev.bff.api.Parameter;
import dev.bff.core.DecimalMark;
import dev.bff.service.Service;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import picocli.CommandLine.ParseResult;

/** One run of a subcommand: the words that were typed, as parsed, and all that is around it. */
record Invocation(ParseResult parsed, List<String> inputs, List<String> words, Service service, Terminal terminal) {
    private static final Parameter THREADS =
            Parameter.count("threads", "the threads").atLeast(1).atMost(1024);

    boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    Optional<String> text(String option) {
        return texts(option).stream().findFirst();
    }

    List<String> texts(String option) {
        Object value = has(option) ? parsed.matchedOption(option).getValue() : new String[0];
        return value instanceof String[] values ? List.of(values) : List.of(value.toString());
    }

    Optional<String> argument(int position) {
        return parsed.hasMatchedPositional(position)
                ? Optional.of(parsed.matchedPositional(position).getValue())
                : Optional.empty();
    }

    /** Returns the value of the option that has a parameter's name. */
    OptionalDouble number(Parameter parameter) {
        return text(Syntax.optionFor(parameter.name())).stream()
                .mapToDouble(text -> parameter.check(DecimalMark.UNKNOWN.read(parameter, text)))
                .findFirst();
    }

    int threads() {
        return (int) number(THREADS).orElse(Runtime.getRuntime().availableProcessors());
    }

    /** Returns the command line as a shell would take it. */
    String commandLine() {
        return words.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "bff ", ""));
    }

    void print(String text) throws IOException {
        terminal.out().write(text.getBytes(StandardCharsets.UTF_8));
        terminal.out().flush();
    }
}
