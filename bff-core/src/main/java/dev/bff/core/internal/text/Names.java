package dev.bff.core.internal.text;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Matching the names that people type to the names that providers declare. */
public final class Names {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private Names() {}

    /** Tells whether the text can be a provider's id: lower-case words joined by hyphens. */
    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** Returns the form in which names are compared: letters and digits only, in lower case. */
    public static String key(String name) {
        boolean plain = true;
        boolean ascii = true;
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            plain &= (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
            ascii &= c < 128;
        }
        if (plain) {
            return name;
        }
        String normal = (ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
        var key = new StringBuilder(normal.length());
        for (int i = 0; i < normal.length(); i++) {
            char c = normal.charAt(i);
            // "% N" and "|t|" are other quantities than "N" and "t", so those marks count.
            if (Character.isLetterOrDigit(c) || c == '%' || c == '|') {
                key.append(c);
            }
        }
        return key.toString();
    }

    /** Returns the keys of a parameter's name and aliases. */
    public static Set<String> keys(Parameter parameter) {
        return Stream.of(List.of(parameter.name()), parameter.aliases(), parameter.fallbackAliases())
                .flatMap(List::stream)
                .map(Names::key)
                .collect(Collectors.toSet());
    }

    /** Returns the error for a name that is not among the known ones, suggesting the nearest. */
    public static InvalidInputException unknown(String input, String given, Collection<String> known) {

        return InvalidInputException.of(
                Code.UNKNOWN_NAME,
                input,
                "Unknown " + input + " " + quote(given) + "." + hint(given, known) + " Choose from: "
                        + String.join(", ", known) + ".");
    }

    /** Returns a space and the sentence that suggests the nearest name, or nothing if none is near. */
    public static String hint(String given, Collection<String> known) {
        return nearest(given, known).map(name -> " Did you mean " + name + "?").orElse("");
    }

    /** Returns the choice whose name matches, or throws {@link #unknown}. */
    public static <T> T choose(String input, String given, List<T> choices, Function<T, String> name) {
        for (T choice : choices) {
            if (name.apply(choice).equals(given)) {
                return choice;
            }
        }
        return choices.stream()
                .filter(choice -> key(name.apply(choice)).equals(key(given)))
                .findFirst()
                .orElseThrow(
                        () -> unknown(input, given, choices.stream().map(name).toList()));
    }

    /** Returns the constant that has this {@link #word}, or throws {@link #unknown}. */
    public static <T extends Enum<T>> T choose(String input, String given, List<T> constants) {
        return choose(input, given, constants, Names::word);
    }

    /** Returns a constant as people type it: lower-case words joined by hyphens. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the known name that the given one most likely misspells. */
    public static Optional<String> nearest(String given, Collection<String> known) {
        String key = key(given);
        return known.stream()
                .filter(name -> key.length() < 100 && distance(key, key(name)) <= Math.max(1, key.length() / 3 + 1))
                .min(Comparator.comparingInt(name -> distance(key, key(name))));
    }

    /** Quotes a user's text for a message of one short line. */
    public static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /** Returns the first so many names, and the number of the others. */
    public static String listed(List<String> names, int most) {
        return names.size() <= most
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, most)) + " and " + (names.size() - most) + " more";
    }

    /** Returns the option that takes an input from a column, as a message mentions it. */
    public static String columnOption(String input, String column) {
        return "{{column}} " + forShell(input + "=" + column);
    }

    /** Returns a text as one word of a shell's command, in quotes if it needs them. */
    public static String forShell(String text) {
        return text.matches("[\\p{L}\\d_.,=:/+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
