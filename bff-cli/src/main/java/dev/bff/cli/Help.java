package dev.bff.cli;

import com.google.common.base.Splitter;
import dev.bff.api.Message;
import dev.bff.service.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The help of bff and of each subcommand. */
final class Help {
    private static final int WIDTH = 110;
    private static final int INDENT = 28;

    private static final Map<Input.Group, String> HEADINGS = Map.of(
            Input.Group.COMMON,
            "Options",
            Input.Group.TABLE,
            "Reading the table",
            Input.Group.DESIGN,
            "The design",
            Input.Group.OTHER_FORMS,
            "Other forms of a result",
            Input.Group.PRIOR,
            "The prior",
            Input.Group.NULL,
            "Another null hypothesis",
            Input.Group.POOLING,
            "Pooling",
            Input.Group.INTEGRATION,
            "Computing",
            Input.Group.OUTPUT,
            "Output");

    private Help() {}

    /** Returns the lines of examples.txt that call this subcommand. */
    static List<String> examples(String name) throws IOException {
        try (InputStream in = Help.class.getResourceAsStream("examples.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.matches("(.*[(|] ?)?bff " + name + "\\b.*"))
                    .toList();
        }
    }

    static String overview(List<Subcommand> subcommands) throws IOException {
        var text = new StringBuilder(
                "Bayes factor functions: the evidence for or against an effect, at every size of effect.\n\nUsage: bff COMMAND [OPTIONS]\n\nCommands:\n");
        subcommands.forEach(subcommand ->
                text.append(String.format(Locale.ROOT, "  %-15s%s\n", subcommand.name(), subcommand.summary())));
        return text + "\nExample:\n  " + examples(subcommands.get(0).name()).get(0)
                + "\n\nbff COMMAND --help shows a command's options.\n";
    }

    static String of(Subcommand subcommand, Syntax syntax) throws IOException {
        var text = new StringBuilder("Usage: bff " + subcommand.name());
        syntax.spec()
                .positionalParameters()
                .forEach(argument -> text.append(
                        argument.required() ? " " + argument.paramLabel() : " [" + argument.paramLabel() + "]"));
        text.append(" [OPTIONS]\n").append(subcommand.summary()).append('\n');
        syntax.spec()
                .positionalParameters()
                .forEach(argument -> text.append(argument.index().min() == 0 ? "\n" : "")
                        .append(entry(argument.paramLabel(), argument.description()[0])));
        for (Input.Group group : Input.Group.values()) {
            List<Input> options = syntax.options().stream()
                    .filter(option -> option.group() == group)
                    .toList();
            text.append(options.isEmpty() ? "" : "\n" + HEADINGS.get(group) + ":\n");
            options.forEach(option -> text.append(entry(
                    (Syntax.optionFor(option.name()) + " " + option.label()).strip(),
                    Message.spell(option.help(), Syntax::optionFor))));
        }
        return text
                + examples(subcommand.name()).stream()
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
