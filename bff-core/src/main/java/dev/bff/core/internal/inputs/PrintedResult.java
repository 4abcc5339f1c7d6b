package dev.bff.core.internal.inputs;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.TestStatistic;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Vocabulary;
import dev.bff.core.internal.text.Names;
import dev.bff.core.internal.text.Typography;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A result as papers print it, such as {@code χ²(5, N = 100) = 15.1, p = .01}, as named values.
 *
 * <p>The symbol becomes a name like any column's, so each test decides by its aliases whether it is meant. One number
 * in brackets is {@code df}, and two are {@code df1} and {@code df2}.
 *
 * @param symbol that of the statistic: the one with degrees of freedom, or else the first
 */
public record PrintedResult(String text, String symbol, Map<String, String> values) {
    private static final int LONGEST = 300;
    private static final String NUMBER =
            "[+-]? ?(?:\\d{1,3}(?: \\d{3})+(?![\\d.])|\\d+(?:[.,]\\d+)*\\.?|[.,]\\d+)(?:[eE][+-]?\\d+)?";
    private static final String RELATION = " ?(?<relation>[<>≤≥]=?|=) ?(?<value>" + NUMBER + ")";
    private static final Pattern HEAD =
            Pattern.compile("(?<symbol>\\p{L}[\\p{L}\\d ^_-]*?) ?(?:[(\\[{](?<brackets>[^()\\[\\]{}]*)[)\\]}])?"
                    + RELATION + "(?<rest>(?:[,; *(\\[].*)?)");
    private static final Pattern WITH_DF =
            Pattern.compile("(?<=^|[,;] ?)\\p{L}[\\p{L}\\d^]* ?[(\\[]\\d[^()\\[\\]]*[)\\]] ?[=<>]");
    private static final Pattern SIZE =
            Pattern.compile("(?i)(?<![\\p{L}\\d])(n_?[12]?|df) ?= ?(\\d{1,3}(?:[, ]\\d{3})+(?!\\d)|\\d+(?:\\.\\d+)?)");
    private static final Pattern COMPANION = Pattern.compile("(?<![\\p{L}\\d])(?<name>[pPbBtzZ]|SE|se)" + RELATION);
    /** An interval that follows its estimate, at most with a standard error between them. Brackets alone may mark it. */
    private static final Pattern INTERVAL = Pattern.compile("(?i)^(?:[,; (]*SE ?= ?[\\d.]+\\)?)?[,; ]*"
            + "(?:[(\\[]?(?:(?<level>\\d\\d(?:\\.\\d+)?) ?% ?)?(?:CI|confidence interval(?: \\[CI])?)[,:= ]*[(\\[]?|[(\\[]) ?"
            + "(?<lower>" + NUMBER + ") ?(?:[,;-]|to) ?(?<upper>" + NUMBER + ")(?= ?(?:[)\\],;]|$))");

    private static final Pattern SIDES = Pattern.compile("(?i)\\b(one|two|1|2)[- ]?(?:tail|side)");
    private static final Pattern SECOND_RESULT = Pattern.compile(
            "\\(\\d[^()]*\\) ?[=<>]|^[,;]? ?[\\d+-](?![\\d.]* ?% ?(?:CI|confidence)|[- ]?(tail|side))|^ [eEx×] ?[\\d+-]");

    /** The symbols that are printed with their degrees of freedom, and of those the ones that carry n beside them. */
    private static final String SQUARED = "(?:[χXxG]|[cC]hi)\\^?2";

    private static final String SYMBOL = "(?<![\\p{L}\\d])(" + SQUARED + "|[tFr])";

    public static PrintedResult parse(String text) {
        if (text.length() > LONGEST) {
            throw refusal(text, "is longer than " + LONGEST + " characters: give one result alone");
        }
        String plain = plain(text);
        Matcher withDf = WITH_DF.matcher(plain);
        int start = withDf.find() ? withDf.start() : 0;
        Matcher head = HEAD.matcher(plain.substring(start));
        if (!head.matches() || SECOND_RESULT.matcher(head.group("rest")).find()) {
            throw refusal(text, "cannot be read: write one result, such as t(28) = 3.05, F(2, 36) = 4.43 or z = 2.5");
        }
        if (!head.group("relation").equals("=")) {
            throw refusal(text, "is an inequality, which fits many Bayes factors: give the exact value");
        }
        String symbol = head.group("symbol");
        var values = new LinkedHashMap<>(Map.of(Names.key(symbol), head.group("value")));
        String brackets = Objects.requireNonNullElse(head.group("brackets"), "");
        String others = plain.substring(0, start) + ";" + head.group("rest");
        for (Matcher size = SIZE.matcher(brackets + ";" + others); size.find(); ) {
            if (values.put(Names.key(size.group(1)), size.group(2).replaceAll("[, ]", "")) != null) {
                throw refusal(text, "gives " + size.group(1) + " twice: keep one");
            }
        }
        addDegrees(text, symbol, SIZE.matcher(brackets).replaceAll("").replaceAll("^[,; ]+|[,; ]+$", ""), values);
        for (Matcher more = COMPANION.matcher(others); more.find(); ) {
            String name = Names.key(more.group("name"));
            String bound = more.group("relation").equals("=") ? "" : more.group("relation");
            if (bound.isEmpty() || name.equals("p")) {
                values.putIfAbsent(name, bound + more.group("value").replaceFirst("\\.$", ""));
            }
        }
        // Beside a test statistic, an interval is that of something else.
        Matcher interval = INTERVAL.matcher(head.group("rest"));
        if (brackets.isEmpty() && !symbol.matches(SYMBOL + "|[zZ]") && interval.find()) {
            values.put("cilower", interval.group("lower"));
            values.put("ciupper", interval.group("upper"));
            Optional.ofNullable(interval.group("level")).ifPresent(level -> values.put("cilevel", level));
        }
        Matcher sides = SIDES.matcher(others);
        if (sides.find()) {
            values.put("psides", sides.group(1).matches("(?i)one|1") ? "one-sided" : "two-sided");
        }
        return new PrintedResult(text, symbol, values);
    }

    /** Markdown, LaTeX, enclosing brackets and subscripts all turn up in pasted text. A subscript becomes brackets. */
    private static String plain(String text) {
        String lowered = text.replaceFirst("(?<=[\\p{L}²2])([₀-₉][₀-₉,. ]*)(?=.*=)", "_{$1}")
                .replaceAll("(?<=[tFr])²", "^2");
        return Typography.plain(lowered)
                .replaceAll("[$\\\\]|^[*_]+|(?<=\\p{L})[*_]+(?=[ (=])|\\.$", "")
                .replaceAll("\\^\\{(\\d)}", "$1")
                .replaceAll("\\s+", " ")
                .replaceFirst("^[(\\[] ?(\\p{L}.*?) ?[)\\]]$", "$1")
                .replaceAll("(?<![\\p{L}\\d])([nN])_\\{([12]) ?}", "$1$2")
                // A subscript in letters is part of the symbol, as in r_s and τ_b.
                .replaceFirst("(?<=\\p{L})_\\{?([sb])}?(?= ?[(=])", "$1")
                // Medical journals leave out the sign of equality.
                .replaceFirst(
                        "(?i)^(a?[OH]R|I?RR|relative risk|(?:odds|risk|hazard|rate) ratio)[,:]? (?=[\\d.])", "$1 = ")
                // Before brackets, a subscript only tells the analysis by subjects from that by items.
                .replaceFirst("(?<![\\p{L}\\d])([tF])_?(?:\\{[12] ?}|[12])(?= ?[(\\[])", "$1")
                .replaceFirst("_\\{([\\d,.; ]+)}", "($1)")
                .replaceFirst(SYMBOL + "_(\\d[\\d.]*(?:, ?\\d[\\d.]*)?)(?= ?[=<>])", "$1($2)")
                // Pasted without its formatting, t1, F2 and r2 stay unclear, and are refused.
                .replaceFirst(
                        "^(?![tFr][12] ?[=<>])" + SYMBOL + " ?(\\d[\\d.]*(?:, ?\\d[\\d.]*)?)(?= ?[=<>])", "$1($2)");
    }

    private static void addDegrees(String text, String symbol, String unnamed, Map<String, String> values) {
        if (unnamed.isEmpty()) {
            return;
        }
        // "2, 1,204" and "2; 14,5" are two numbers; without such a separator, a bare comma is one.
        String separator = unnamed.contains(";") ? " ?; ?" : unnamed.contains(", ") ? " ?, " : " ?,";
        String[] numbers = unnamed.split(separator, -1);
        if (numbers.length > 2 || values.containsKey("df")) {
            throw refusal(text, "has unclear degrees of freedom: write them as in t(28) or F(2, 36)");
        }
        boolean withSize =
                symbol.matches(SQUARED + "|H") && !values.containsKey("n") && !unnamed.matches("\\d{1,3},\\d{3}");
        List<String> names = numbers.length == 1 || withSize ? List.of("df", "n") : List.of("df1", "df2");
        for (int i = 0; i < numbers.length; i++) {
            values.put(names.get(i), numbers[i]);
        }
    }

    /** Tells whether its statistic is the test's own, or a form that the test converts. */
    boolean isOf(Vocabulary vocabulary) {
        int slot = vocabulary.slot(Names.key(symbol));
        if (slot <= 0) {
            return slot == 0;
        }
        Parameter parameter = vocabulary.parameters().get(slot);
        return !vocabulary.declared().contains(parameter)
                && vocabulary.conversions().stream()
                        .flatMap(conversion -> conversion.needs().stream())
                        .anyMatch(need -> need.name().equals(parameter.name()));
    }

    /** Refuses a result of which the test would ignore a part. */
    public void requireFit(Vocabulary vocabulary) {
        String id = vocabulary.provider().id();
        boolean ownStatistic = !values.containsKey("df")
                && !values.containsKey("df1")
                && values.keySet().stream().anyMatch(key -> vocabulary.slot(key) == 0);
        if (!isOf(vocabulary) && !ownStatistic) {
            throw refusal(text, "is not a result of the test " + id + ": choose the test that it comes from");
        }
        for (String name : values.keySet()) {
            boolean checked = vocabulary.restatements().stream()
                    .anyMatch(restated -> restated.stated().name().equals(name));
            if (name.startsWith("df") && !vocabulary.isFirm(name) && !checked) {
                throw refusal(
                        text,
                        "has degrees of freedom that the test " + id + " does not take: check the test, and write"
                                + " one number without commas, as in t(1204), or two, as in F(1, 204)");
            }
            if (name.matches("n[12]")
                    && vocabulary.slot(name) < 0
                    && !((TestStatistic) vocabulary.provider()).sampleSizes().isEmpty()) {
                throw refusal(
                        text,
                        "gives the size of a group, which the test " + id
                                + " does not take: choose a test of two groups, or give n");
            }
        }
    }

    private static InvalidInputException refusal(String text, String reason) {
        return InvalidInputException.of(
                Code.UNREADABLE_RESULT, Setting.RESULT, "The result " + Names.quote(text) + " " + reason + ".");
    }
}
