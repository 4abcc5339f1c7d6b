package dev.bff.cli;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.text.Names;
import dev.bff.service.Service;
import dev.bff.service.internal.wire.Failure;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command, runs it, and turns whatever goes wrong into one message and an exit code. */
final class Cli {
    /** Returns the service's commands, and those that only a command line has. */
    static List<Subcommand> subcommands(Service service) {
        return Stream.concat(
                        service.commands().stream().map(ServiceCommand::new),
                        Stream.of(
                                new RunCommand(),
                                new NewCommand(),
                                new ServeCommand(),
                                new StreamCommand(),
                                new CompletionCommand()))
                .toList();
    }

    private final Terminal terminal;

    Cli(Terminal terminal) {
        this.terminal = terminal;
    }

    static String version() {
        return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "unknown");
    }

    int run(String... args) {
        try {
            if (List.of(args).contains("--verbose")) {
                Logging.showDetails();
            }
            return dispatch(args);
        } catch (IOException | UncheckedIOException e) {
            Throwable cause = Throwables.getRootCause(e);
            String reason = String.valueOf(cause.getMessage());
            // Whoever closed the pipe has what they wanted, and needs no message. A file's name says nothing of that.
            if (!(cause instanceof FileSystemException) && reason.matches("(?i)[^/\\\\]*pipe[^/\\\\]*")) {
                return Subcommand.CLOSED_PIPE;
            }
            String text = "The result could not be written: " + reason + ". No result file was changed.";
            return fail(Failure.of(Failure.Kind.UNFINISHED, Code.WRITE_FAILED, text), e, args);
        } catch (InvalidPathException e) {
            return fail(
                    Failure.of(Failure.Kind.WRONG_REQUEST, Code.NOT_ALLOWED, String.valueOf(e.getMessage())), e, args);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return fail(Failure.of(e), e, args);
        }
    }

    private int fail(Failure failure, Throwable cause, String[] args) {
        List<String> words =
                Arrays.stream(args).map(word -> word.toLowerCase(Locale.ROOT)).toList();
        String hint = failure.message().is(Code.INTERNAL_FAULT) && !words.contains("--verbose")
                ? " --verbose shows where it is."
                : "";
        terminal.err()
                .println("bff: " + failure.message().text(Syntax::optionFor).replaceAll("[\\p{Cc}&&[^\\n]]", " ")
                        + hint);
        if (words.contains("--verbose")) {
            cause.printStackTrace(terminal.err());
        }
        if (words.contains("--format=json") || Collections.indexOfSubList(words, List.of("--format", "json")) >= 0) {
            new PrintStream(terminal.out(), true, StandardCharsets.UTF_8).print(failure.json(Syntax::optionFor));
        }
        return switch (failure.kind()) {
            case WRONG_REQUEST, PLUGIN -> Subcommand.WRONG_CALL;
            case TOLERANCE -> Subcommand.SOME_FAILED;
            case UNFINISHED -> Subcommand.UNFINISHED;
        };
    }

    private int dispatch(String[] args) throws IOException {
        var words = new ArrayList<>(List.of(args));
        // Options that every command has may stand before it.
        var leading = new ArrayList<String>();
        while (words.size() > 1
                && (words.get(0).startsWith(PluginPaths.OPTION) || words.get(0).equals("--verbose"))) {
            List<String> option = words.subList(0, words.get(0).equals(PluginPaths.OPTION) ? 2 : 1);
            leading.addAll(option);
            option.clear();
        }
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.remove(0);
            words.add("--help");
        }
        if (!words.isEmpty() && List.of("--version", "-V").contains(words.get(0))) {
            return print("bff " + version() + "\n");
        }
        Service service = Service.create(PluginPaths.module(terminal.plugins(), args));
        List<Subcommand> subcommands = subcommands(service);
        for (Subcommand subcommand : subcommands) {
            List<String> name = List.of(subcommand.name.split(" "));
            if (Collections.indexOfSubList(words, name) == 0) {
                leading.addAll(words.subList(name.size(), words.size()));
                return execute(subcommand, service, leading, args);
            }
        }
        return withoutCommand(words, subcommands);
    }

    private int withoutCommand(List<String> words, List<Subcommand> subcommands) throws IOException {
        String named = words.stream()
                .takeWhile(word -> !word.startsWith("-"))
                .limit(words.indexOf("plugins") == 0 ? 2 : 1)
                .collect(Collectors.joining(" "));
        if (words.contains("--version") || words.contains("-V")) {
            return print("bff " + version() + "\n");
        }
        if (!named.isEmpty() && !named.equals("plugins")) {
            throw Names.unknown(
                    "command",
                    named,
                    subcommands.stream().map(each -> each.name).toList());
        }
        String text = Help.overview(subcommands.stream()
                .filter(subcommand -> subcommand.name.startsWith(named))
                .toList());
        if (words.contains("--help") || words.contains("-h")) {
            return print(text);
        }
        terminal.err().print(text);
        return Subcommand.WRONG_CALL;
    }

    private int print(String text) throws IOException {
        terminal.out().write(text.getBytes(StandardCharsets.UTF_8));
        return Subcommand.DONE;
    }

    private int execute(Subcommand subcommand, Service service, List<String> words, String[] args) throws IOException {
        var syntax = new Syntax(subcommand, service, words, false);
        ParseResult parsed;
        try {
            parsed = new CommandLine(syntax.spec())
                    .setExpandAtFiles(false)
                    .setPosixClusteredShortOptionsAllowed(false)
                    .parseArgs(words.toArray(String[]::new));
        } catch (ParameterException e) {
            String fault = explain(e, new Syntax(subcommand, service, words, true));
            throw InvalidInputException.of(Code.BAD_REQUEST, fault + " See bff " + subcommand.name + " --help-all.");
        }
        return parsed.isUsageHelpRequested()
                ? print(Help.of(subcommand, new Syntax(subcommand, service, words, true), words.contains("--help-all")))
                : subcommand.run(new Invocation(parsed, syntax.inputs(), List.of(args), service, terminal));
    }

    private static String explain(ParameterException fault, Syntax syntax) {
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            if (!word.startsWith("--")) {
                return "Unexpected argument " + Names.quote(word) + ".";
            }
            List<String> known = Lists.transform(syntax.options(), option -> Syntax.optionFor(option.name()));
            return "Unknown option " + Names.quote(word) + "." + Names.hint(word, known);
        }
        return fault.getMessage() + ".";
    }
}
