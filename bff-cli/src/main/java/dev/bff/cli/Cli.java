package dev.bff.cli;

import com.google.common.base.Throwables;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Bff;
import dev.bff.core.IntegrationException;
import dev.bff.core.PluginException;
import dev.bff.core.internal.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command, runs it, and turns whatever goes wrong into one message and an exit code. */
final class Cli {
    static final List<Command> COMMANDS = List.of(
            new CurveCommand(),
            new MetaCommand(),
            new BatchCommand(),
            new PosteriorCommand(),
            new CompareCommand(),
            new ShapeCommand(),
            new PlanCommand(),
            new AccuracyCommand(),
            new ListCommand(),
            new CheckCommand(),
            new NewCommand(),
            new CompletionCommand());

    private final Terminal terminal;

    Cli(Terminal terminal) {
        this.terminal = terminal;
    }

    static String version() {
        return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "unknown");
    }

    int run(String... args) {
        boolean verbose = List.of(args).contains("--verbose");
        try {
            if (verbose) {
                Logging.showDetails();
            }
            return dispatch(args);
        } catch (InvalidInputException | InvalidPathException | PluginException e) {
            String all = Stream.concat(
                            Stream.of(e),
                            Arrays.stream(e.getSuppressed()).filter(InvalidInputException.class::isInstance))
                    .map(Throwable::getMessage)
                    .collect(Collectors.joining(" "));
            return fail(all, e, verbose, Command.WRONG_CALL);
        } catch (IntegrationException e) {
            return fail(String.valueOf(e.getMessage()), e, verbose, Command.SOME_FAILED);
        } catch (IOException | UncheckedIOException e) {
            String reason = String.valueOf(Throwables.getRootCause(e).getMessage());
            // Whoever closed the pipe has what they wanted, and needs no message.
            return reason.toLowerCase(Locale.ROOT).contains("pipe")
                    ? Command.CLOSED_PIPE
                    : fail(
                            "The result could not be written: " + reason + ". No result file was changed.",
                            e,
                            verbose,
                            Command.UNFINISHED);
        } catch (OutOfMemoryError e) {
            return fail(
                    "Java ran out of memory: allow it more, as with BFF_JAVA_OPTS=-Xmx4g.",
                    e,
                    verbose,
                    Command.UNFINISHED);
        } catch (RuntimeException | LinkageError e) {
            return fail(
                    "This is a fault in bff itself (" + e + "). Please report it, with what --verbose adds.",
                    e,
                    verbose,
                    Command.UNFINISHED);
        }
    }

    private int fail(String message, Throwable cause, boolean verbose, int code) {
        terminal.err().println("bff: " + message.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
        if (verbose) {
            cause.printStackTrace(terminal.err());
        }
        return code;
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
        for (Command command : COMMANDS) {
            List<String> name = List.of(command.name().split(" "));
            if (Collections.indexOfSubList(words, name) == 0) {
                leading.addAll(words.subList(name.size(), words.size()));
                return execute(command, leading, args);
            }
        }
        return withoutCommand(words);
    }

    private int withoutCommand(List<String> words) throws IOException {
        String named = words.stream()
                .takeWhile(word -> !word.startsWith("-"))
                .limit(words.indexOf("plugins") == 0 ? 2 : 1)
                .collect(Collectors.joining(" "));
        if (words.contains("--version") || words.contains("-V")) {
            return print("bff " + version() + "\n");
        }
        if (!named.isEmpty() && !named.equals("plugins")) {
            throw Names.unknown(
                    "command", named, COMMANDS.stream().map(Command::name).toList());
        }
        var text = new StringBuilder(
                        "Bayes factor functions: the evidence for or against an effect, at every size of effect.\n\n")
                .append("Usage: bff COMMAND [OPTIONS]\n\nCommands:\n");
        COMMANDS.stream()
                .filter(command -> command.name().startsWith(named))
                .forEach(command ->
                        text.append(String.format(Locale.ROOT, "  %-15s%s\n", command.name(), command.summary())));
        Command first = COMMANDS.stream()
                .filter(command -> command.name().startsWith(named))
                .findFirst()
                .orElseThrow();
        text.append("\nExample:\n  ")
                .append(first.examples().get(0))
                .append("\n\nbff COMMAND --help shows a command's options.\n");
        if (words.contains("--help") || words.contains("-h")) {
            return print(text.toString());
        }
        terminal.err().print(text);
        return Command.WRONG_CALL;
    }

    private int print(String text) throws IOException {
        terminal.out().write(text.getBytes(StandardCharsets.UTF_8));
        return Command.DONE;
    }

    private int execute(Command command, List<String> words, String[] args) throws IOException {
        Bff engine = Bff.create(PluginPaths.module(terminal.plugins(), args));
        var syntax = new Syntax(command, engine, words);
        CommandSpec spec = syntax.spec();
        var parser = new CommandLine(spec).setExpandAtFiles(false).setPosixClusteredShortOptionsAllowed(false);
        ParseResult parsed;
        try {
            parsed = parser.parseArgs(words.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new InvalidInputException(explain(e, syntax) + " See bff " + command.name() + " --help.");
        }
        if (parsed.isUsageHelpRequested()) {
            return print(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
        }
        try (var call = new Call(parsed, syntax, terminal, args)) {
            return command.run(call);
        }
    }

    private static String explain(ParameterException fault, Syntax syntax) {
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            return word.startsWith("--")
                    ? "Unknown option " + Names.quote(word) + "."
                            + Names.nearest(word, syntax.optionNames())
                                    .map(name -> " Did you mean " + name + "?")
                                    .orElse("")
                    : "Unexpected argument " + Names.quote(word) + ".";
        }
        return fault.getMessage() + ".";
    }
}
