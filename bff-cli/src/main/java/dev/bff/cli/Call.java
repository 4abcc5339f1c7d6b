package dev.bff.cli;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.Bff;
import dev.bff.core.DecimalMark;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Grid;
import dev.bff.core.internal.text.Names;
import dev.bff.report.Format;
import dev.bff.report.Report;
import dev.bff.report.ReportOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.ParseResult;

/** One run of a command: its options' values, its engine and its outputs. */
final class Call implements AutoCloseable {
    private static final Parameter THREADS =
            Parameter.count("threads", "the threads").atLeast(1).atMost(1024);

    private final ParseResult parsed;
    private final Syntax syntax;
    private final Terminal terminal;
    private final String[] args;
    private final ProgressBar progress;
    private final ExecutorService executor;
    private final Bff engine;
    private final Outputs outputs;

    Call(ParseResult parsed, Syntax syntax, Terminal terminal, String[] args) throws IOException {
        this.parsed = parsed;
        this.syntax = syntax;
        this.terminal = terminal;
        this.args = args.clone();
        int threads = (int)
                THREADS.check(number("--threads").orElse(Runtime.getRuntime().availableProcessors()));
        progress = new ProgressBar(terminal.err());
        executor = Executors.newFixedThreadPool(threads);
        Bff parallel = syntax.engine().withExecutor(executor, threads);
        engine = terminal.interactive() ? parallel.withMonitor(progress) : parallel;
        outputs = new Outputs(terminal, progress, text("--output"), texts("--plot"), text("--report"), argument(0));
    }

    Bff engine() {
        return engine;
    }

    Terminal terminal() {
        return terminal;
    }

    Outputs outputs() {
        return outputs;
    }

    boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    Optional<String> text(String option) {
        return has(option) ? Optional.of(parsed.matchedOption(option).getValue()) : Optional.empty();
    }

    List<String> texts(String option) {
        return has(option) ? List.of(parsed.matchedOption(option).<String[]>getValue()) : List.of();
    }

    Optional<String> argument(int position) {
        return parsed.hasMatchedPositional(position)
                ? Optional.of(parsed.matchedPositional(position).getValue())
                : Optional.empty();
    }

    OptionalDouble number(String option) {
        Parameter parameter = Parameter.number(nameOf(option), option);
        return text(option).stream()
                .mapToDouble(text -> parameter.check(DecimalMark.UNKNOWN.read(parameter, text)))
                .findFirst();
    }

    /** Returns the value of an option that the command cannot do without. */
    double required(String option, String example) {
        return number(option)
                .orElseThrow(() -> new InvalidInputException(
                        option + " is missing: give it, as in " + option + " " + example + "."));
    }

    Optional<Grid> grid(String option) {
        return text(option).map(text -> Grid.parse(nameOf(option), text));
    }

    <E extends Enum<E>> E choice(String option, E usual) {
        List<E> choices = List.of(usual.getDeclaringClass().getEnumConstants());
        return text(option)
                .map(text -> Names.choose(
                        nameOf(option), text, choices, choice -> choice.name().toLowerCase(Locale.ROOT)))
                .orElse(usual);
    }

    /** Refuses options that have no meaning in the mode that was chosen. */
    void refuse(String reason, String... options) {
        for (String option : options) {
            if (has(option)) {
                throw new InvalidInputException(option + " " + reason + ": leave it out.");
            }
        }
    }

    private static String nameOf(String option) {
        return option.substring(2).replace('-', '_');
    }

    /** Returns the values of the options that go to the analysis, by the names that were typed. */
    Map<String, String> inputs() {
        var values = new LinkedHashMap<String, String>();
        syntax.inputs().forEach(option -> text(option).ifPresent(value -> values.put(nameOf(option), value)));
        return values;
    }

    ReportOptions reportOptions() {
        String command = Arrays.stream(args)
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "bff ", ""));
        return ReportOptions.defaults()
                .withCommand(command)
                .withEvidenceScale(choice("--evidence-scale", EvidenceScale.LOG));
    }

    /** Checks the options of the output, then computes the report and writes it wherever it is wanted. */
    int emit(Function<ReportOptions, Report> report) throws IOException {
        Format format = choice("--format", Format.TEXT);
        outputs.write(report.apply(reportOptions()), format);
        return Command.DONE;
    }

    @Override
    public void close() throws IOException {
        executor.shutdownNow();
        progress.erase();
        outputs.close();
    }
}
