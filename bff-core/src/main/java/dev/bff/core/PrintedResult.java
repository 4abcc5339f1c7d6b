package dev.bff.core;

import dev.bff.api.InvalidInputException;
import dev.bff.api.TestStatistic;
import dev.bff.core.internal.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a result as papers print it, such as {@code χ²(5, N = 100) = 15.1, p = .01}, into named values.
 *
 * <p>The symbol becomes a name like any column's, so each test decides by its aliases whether it is meant. One number
 * in brackets is {@code df}, and two are {@code df1} and {@code df2}.
 */
final class PrintedResult {
    private static final int LONGEST = 300;
    private static final String NUMBER =
            "[+-]? ?(?:\\d{1,3}(?: \\d{3})+(?![\\d.])|\\d+(?:[.,]\\d+)*\\.?|[.,]\\d+)(?:[eE][+-]?\\d+)?";
    private static final Pattern HEAD =
            Pattern.compile("(?<symbol>\\p{L}[\\p{L}\\d ^_-]*?) ?(?:[(\\[{](?<brackets>[^()\\[\\]{}]*)[)\\]}])?"
                    + " ?(?<relation>[<>≤≥]=?|=) ?(?<value>" + NUMBER + ")(?<rest>(?:[,; *(\\[].*)?)");
    private static final Pattern NAMED =
            Pattern.compile("(?i)(?<![\\p{L}\\d])(n|df) ?= ?(\\d{1,3}(?:[, ]\\d{3})+(?!\\d)|\\d+(?:\\.\\d+)?)");
    private static final Pattern SUBSCRIPT = Pattern.compile("(?<=\\p{L}|²)([₀-₉][₀-₉,. ]*)");
    private static final Pattern SECOND_RESULT =
            Pattern.compile("\\(\\d[^()]*\\) ?[=<>]|^[,;]? ?[\\d+-]|^ [eEx×] ?[\\d+-]");

    private PrintedResult() {}

    static Map<String, String> parse(String text) {
        if (text.length() > LONGEST) {
            throw refusal(text, "is longer than " + LONGEST + " characters: give one result alone");
        }
        // Markdown, LaTeX and subscripts all turn up in pasted text.
        String plain = DecimalMark.tidy(SUBSCRIPT.matcher(text).replaceFirst("($1)"))
                .replaceAll("[$\\\\]|^[*_]+|(?<=\\p{L})[*_]+(?=[ (=])|\\.$", "")
                .replaceAll("\\^\\{(\\d)}", "$1")
                .replaceAll("\\s+", " ");
        Matcher head = HEAD.matcher(plain);
        if (!head.matches() || SECOND_RESULT.matcher(head.group("rest")).find()) {
            throw refusal(text, "cannot be read: write one result, such as t(28) = 3.05, F(2, 36) = 4.43 or z = 2.5");
        }
        if (!head.group("relation").equals("=")) {
            throw refusal(text, "is an inequality, which fits many Bayes factors: give the exact value");
        }
        var values = new LinkedHashMap<String, String>();
        values.put(head.group("symbol"), head.group("value"));
        String brackets = Objects.requireNonNullElse(head.group("brackets"), "");
        for (Matcher named = NAMED.matcher(brackets + ";" + head.group("rest")); named.find(); ) {
            if (values.put(
                            named.group(1).toLowerCase(Locale.ROOT),
                            named.group(2).replaceAll("[, ]", ""))
                    != null) {
                throw refusal(text, "gives " + named.group(1) + " twice: keep one");
            }
        }
        String unnamed = NAMED.matcher(brackets).replaceAll("").replaceAll("^[,; ]+|[,; ]+$", "");
        if (!unnamed.isEmpty()) {
            // "2, 1,204" and "2; 14,5" are two numbers; without such a separator, a bare comma is one.
            String[] dfs = unnamed.split(unnamed.contains(";") ? " ?; ?" : unnamed.contains(", ") ? " ?, " : " ?,", -1);
            if (dfs.length > 2 || values.containsKey("df")) {
                throw refusal(text, "has unclear degrees of freedom: write them as in t(28) or F(2, 36)");
            }
            for (int i = 0; i < dfs.length; i++) {
                values.put(dfs.length == 1 ? "df" : "df" + (i + 1), dfs[i]);
            }
        }
        return values;
    }

    /** Refuses a result of which the test would ignore a part. */
    static void requireFit(String text, TestStatistic test, Vocabulary vocabulary) {
        List<String> names = List.copyOf(parse(text).keySet());
        int slot = vocabulary.slot(Names.key(names.get(0)));
        if (slot < 0 || vocabulary.declared().contains(vocabulary.parameters().get(slot))) {
            throw refusal(text, "is not a result of the test " + test.id() + ": choose the test that it comes from");
        }
        for (String name : names) {
            if (name.startsWith("df") && vocabulary.slot(name) < 0) {
                throw refusal(
                        text,
                        "has degrees of freedom that the test " + test.id()
                                + " does not take: check the test, and write"
                                + " one number without commas, as in t(1204), or two, as in F(1, 204)");
            }
        }
    }

    private static InvalidInputException refusal(String text, String reason) {
        return new InvalidInputException(Setting.RESULT, "The result " + Names.quote(text) + " " + reason + ".");
    }
}
