package dev.bff.cli;

import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.Format;
import dev.bff.report.ReportOptions;
import dev.bff.service.Command;
import dev.bff.service.Input;
import dev.bff.service.Request;
import dev.bff.service.Result;
import dev.bff.service.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A command of the service on the command line: options become a request, and its result becomes output and files. */
final class ServiceCommand extends Subcommand {
    private static final String FILE =
            "A CSV, TSV or xlsx table with a row for each study, or - for standard input. A filled cell overrides the option of its name.";

    private static final String RAW_FILE =
            "A CSV, TSV or xlsx table of raw values for a rank test, or - for standard input.";

    /** The one input that is given as an argument, and not as an option. */
    private static final String POSITIONAL = "provider";

    private final Command command;

    ServiceCommand(Command command) {
        super(command.name(), command.summary());
        this.command = command;
    }

    private boolean is(Command.Trait trait) {
        return command.traits().contains(trait);
    }

    private Format usualFormat() {
        return is(Command.Trait.STREAM) ? Format.CSV : Format.TEXT;
    }

    @Override
    void declare(Syntax syntax) {
        if (is(Command.Trait.TABLE)) {
            syntax.argument("FILE", is(Command.Trait.NEEDS_TABLE), is(Command.Trait.OBSERVATIONS) ? RAW_FILE : FILE);
        }
        declareOutputs(syntax, Names.word(usualFormat()), command.traits());
        if (is(Command.Trait.MODEL)) {
            syntax.option(Syntax.THREADS);
            syntax.inputsOf(command);
        } else {
            for (Input input : syntax.service().inputsOf(command)) {
                if (input.name().equals(POSITIONAL)) {
                    syntax.argument(input.label(), false, input.help());
                } else {
                    syntax.input(input);
                }
            }
        }
    }

    /** Declares the options that say where a result goes. */
    static void declareOutputs(Syntax syntax, String usualFormat, Set<Command.Trait> traits) {
        syntax.option(Input.value("format", "FORMAT", "text, csv or json. Default: " + usualFormat + ".")
                .in(Input.Group.OUTPUT));
        syntax.option(Input.value("output", "FILE", "Write the result to this file, whole or not at all.")
                .in(Input.Group.OUTPUT));
        if (traits.contains(Command.Trait.FIGURE)) {
            syntax.option(Input.repeated("plot", "FILE", "Draw the figure as .svg, .png or .pdf. Repeatable.")
                    .in(Input.Group.OUTPUT));
        }
        if (traits.contains(Command.Trait.PAGE)) {
            syntax.option(Input.value("report", "FILE", "Write a self-contained HTML report.")
                    .in(Input.Group.OUTPUT));
        }
    }

    @Override
    int run(Invocation invocation) throws IOException {
        Optional<String> file = is(Command.Trait.TABLE) ? invocation.argument(0) : Optional.empty();
        return run(invocation, request(invocation, file), file);
    }

    /** Runs a request that comes from this file, if from any, which no output may then replace. */
    int run(Invocation invocation, Request asked, Optional<String> file) throws IOException {
        Request spelled = asked.withOptions(
                ReportOptions.defaults().withCommand(invocation.commandLine()).withSpelling(Syntax::optionFor));
        Request request = invocation.has("--plot") ? spelled.forFigure() : spelled;
        Terminal terminal = invocation.terminal();
        Format format = invocation
                .text("--format")
                .map(text -> Names.choose("format", text, List.of(Format.values())))
                .orElse(usualFormat());
        var progress = new ProgressBar(terminal.err());
        int threads = invocation.threads();
        ExecutorService executor = Executors.newFixedThreadPool(threads);
        Service parallel = invocation.service().withExecutor(executor, threads);
        try (var outputs = new Outputs(
                        terminal,
                        progress,
                        new Outputs.Paths(
                                invocation.text("--output"),
                                invocation.texts("--plot"),
                                invocation.text("--report"),
                                file));
                Result result =
                        (terminal.interactive() ? parallel.withMonitor(progress) : parallel).run(name, request)) {
            long failed = outputs.write(result, format);
            if (failed > 0 && is(Command.Trait.STREAM)) {
                outputs.tell(List.of(failed + (failed == 1 ? " row" : " rows") + " failed: see the error column."));
            }
            return failed > 0 ? SOME_FAILED : DONE;
        } finally {
            executor.shutdownNow();
        }
    }

    private Request request(Invocation invocation, Optional<String> file) {
        var values = new LinkedHashMap<String, List<String>>();
        invocation.inputs().stream()
                .filter(name -> invocation.has(Syntax.optionFor(name)))
                .forEach(name -> values.put(name, invocation.texts(Syntax.optionFor(name))));
        if (!is(Command.Trait.TABLE)) {
            invocation.argument(0).ifPresent(id -> values.put(POSITIONAL, List.of(id)));
        }
        Request request = Request.of(values);
        return file.isEmpty()
                ? request
                : request.withTable((engine, options) -> file.get().equals("-")
                        ? StudyTable.open(invocation.terminal().in(), "standard input", engine, options)
                        : StudyTable.open(Path.of(file.get()), engine, options));
    }
}
