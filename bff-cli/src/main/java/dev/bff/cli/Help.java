package dev.bff.cli;

import com.google.common.base.Splitter;
import dev.bff.api.Message;
import dev.bff.service.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The help of bff and of each subcommand. */
final class Help {
    private static final int WIDTH = 100;
    private static final int INDENT = 28;

    private Help() {}

    /** Returns the lines of examples.txt that call this subcommand. */
    static List<String> examples(String name) throws IOException {
        return linesOf("examples.txt")
                .filter(line -> line.matches("(.*[(|] ?)?bff " + name + "\\b.*"))
                .toList();
    }

    private static Stream<String> linesOf(String resource) throws IOException {
        try (InputStream in = Help.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines();
        }
    }

    /** Returns the common options of a subcommand, by task. Each line of tasks.txt has a task, the commands that it is for, and their options. */
    private static Map<String, List<Input>> byTask(String name, List<Input> options) throws IOException {
        var tasks = new LinkedHashMap<String, List<Input>>();
        linesOf("tasks.txt")
                .map(Splitter.on(" | ")::splitToList)
                .filter(cells -> Splitter.on(' ').splitToList(cells.get(1)).contains(name))
                .forEach(cells -> tasks.put(
                        cells.get(0),
                        Splitter.on(' ')
                                .splitToStream(cells.get(2))
                                .flatMap(wanted -> options.stream()
                                        .filter(option -> option.name().equals(wanted)))
                                .toList()));
        return tasks;
    }

    private static Map<String, List<Input>> byGroup(List<Input> options) {
        var groups = new LinkedHashMap<String, List<Input>>();
        for (Input.Group group : Input.Group.values()) {
            groups.put(
                    heading(group),
                    options.stream().filter(option -> option.group() == group).toList());
        }
        return groups;
    }

    private static String heading(Input.Group group) {
        return switch (group) {
            case COMMON -> "Options";
            case TABLE -> "Reading the table";
            case DESIGN -> "The design";
            case OTHER_FORMS -> "Other forms of a result";
            case PRIOR -> "The prior";
            case NULL -> "Another null hypothesis";
            case POOLING -> "Pooling";
            case INTEGRATION -> "Computing";
            case OUTPUT -> "Output";
        };
    }

    static String overview(List<Subcommand> subcommands) throws IOException {
        var text = new StringBuilder(
                "Bayes factor functions: the evidence for or against an effect, at every size of effect.\n\nUsage: bff COMMAND [OPTIONS]\n\nCommands:\n");
        subcommands.forEach(subcommand ->
                text.append(String.format(Locale.ROOT, "  %-15s%s\n", subcommand.name, subcommand.summary)));
        return text + "\nExample:\n  " + examples(subcommands.get(0).name).get(0)
                + "\n\nbff COMMAND --help shows a command's options.\n";
    }

    /** Returns the common options with the first sentence of each, or if asked all of them in full. */
    static String of(Subcommand subcommand, Syntax syntax, boolean all) throws IOException {
        var text = new StringBuilder("Usage: bff " + subcommand.name);
        List<PositionalParamSpec> arguments = syntax.spec().positionalParameters();
        for (PositionalParamSpec argument : arguments) {
            text.append(argument.required() ? " " + argument.paramLabel() : " [" + argument.paramLabel() + "]");
        }
        text.append(" [OPTIONS]\n").append(subcommand.summary).append(arguments.isEmpty() ? "\n" : "\n\n");
        arguments.forEach(argument -> text.append(entry(argument.paramLabel(), argument.description()[0])));
        Map<String, List<Input>> tasks = all ? Map.of() : byTask(subcommand.name, syntax.options());
        (tasks.isEmpty() ? byGroup(syntax.options()) : tasks).forEach((heading, options) -> {
            text.append(options.isEmpty() ? "" : "\n" + heading + ":\n");
            for (Input option : options) {
                String help = Message.spell(option.help(), Syntax::optionFor);
                text.append(entry(
                        (Syntax.optionFor(option.name()) + " " + option.label()).strip(),
                        tasks.isEmpty() ? help : help.replaceFirst("(?<=\\.) \\p{Lu}.*", "")));
            }
        });
        text.append(
                tasks.isEmpty()
                        ? ""
                        : "\nbff " + subcommand.name + " --help-all shows all "
                                + syntax.options().size() + " options, with their defaults.\n");
        return text
                + examples(subcommand.name).stream()
                        .map(example -> "  " + example + "\n")
                        .collect(Collectors.joining("", "\nExamples:\n", ""));
    }

    private static String entry(String name, String help) {
        var text = new StringBuilder("  " + name);
        int column = text.length();
        boolean first = true;
        for (String word : Splitter.on(' ').split(help)) {
            if (first ? column >= INDENT - 1 : column + word.length() >= WIDTH) {
                text.append('\n');
                column = 0;
            }
            int gap = Math.max(1, INDENT - column);
            text.append(" ".repeat(gap)).append(word);
            column += gap + word.length();
            first = false;
        }
        return text + "\n";
    }
}
