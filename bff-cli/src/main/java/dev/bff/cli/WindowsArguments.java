package dev.bff.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recovers the arguments on Windows. Java reads them there through the ANSI code page, which turns χ² into {@code ?²}.
 * The environment keeps every letter, so {@code bff.cmd} also puts the command line into a variable.
 */
final class WindowsArguments {
    static final String VARIABLE = "BFF_COMMAND_LINE";

    private WindowsArguments() {}

    /** Returns the arguments of the command line, unless Java's own are surely right or cannot be paired with them. */
    static String[] recover(String[] given, @Nullable String commandLine) {
        if (commandLine == null || commandLine.chars().allMatch(letter -> letter < 128)) {
            return given;
        }
        List<String> split = split(commandLine);
        return split.size() == given.length ? split.toArray(String[]::new) : given;
    }

    /** Blanks part arguments outside quotes. Backslashes count only before a quote: two make one, and one escapes it. */
    private static List<String> split(String line) {
        var arguments = new ArrayList<String>();
        var argument = new StringBuilder();
        boolean begun = false;
        boolean quoted = false;
        int backslashes = 0;
        for (char letter : (line + " ").toCharArray()) {
            if (letter == '"') {
                argument.setLength(argument.length() - (backslashes + 1) / 2);
                if (backslashes % 2 == 1) {
                    argument.append(letter);
                } else {
                    quoted = !quoted;
                }
                begun = true;
            } else if (quoted || (letter != ' ' && letter != '\t')) {
                argument.append(letter);
                begun = true;
            } else if (begun) {
                arguments.add(argument.toString());
                argument.setLength(0);
                begun = false;
            }
            backslashes = letter == '\\' ? backslashes + 1 : 0;
        }
        return arguments;
    }
}
