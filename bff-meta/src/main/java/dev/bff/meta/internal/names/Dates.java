package dev.bff.meta.internal.names;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.text.Names;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates, so that studies can be put in their order. */
public final class Dates {
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,2})([./-]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
    private static final List<String> UNAMBIGUOUS =
            List.of("u M d", "u M", "u MMM", "u MMM d", "d MMM u", "MMM d u", "MMM u");

    /** A date with the time of day after it, and perhaps that time's offset from UTC. */
    private static final Pattern TIMED = Pattern.compile(
            "(?i)(.*?\\d)(?:T|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)? ?(?:Z|UTC|GMT|([-+]\\d\\d):?(\\d\\d)?)?");

    /** A month's name, whole or cut anywhere after its third letter, as "Sept" is. */
    private static final Pattern MONTH = Pattern.compile(
            "(?i)\\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|r|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\b");

    private static final int LONGEST = 60;

    /** A year of two digits below this is in the 2000s. */
    private static final int PIVOT = 50;

    private Dates() {}

    public static boolean isDate(String cell) {
        return moment(cell, true).or(() -> moment(cell, false)).isPresent();
    }

    /**
     * Returns each cell's time in seconds, or nothing unless all are dates. The order of day and month is null where it is to be detected.
     *
     * @throws InvalidInputException if the order of the cells depends on whether the day or the month comes first
     */
    public static Optional<List<Double>> times(List<String> cells, @Nullable Boolean dayIsFirst, String column) {
        Optional<List<Double>> dayFirst = all(cells, true);
        Optional<List<Double>> monthFirst = all(cells, false);
        if (dayIsFirst != null || dayFirst.isEmpty() || monthFirst.isEmpty()) {
            Optional<List<Double>> days =
                    dayIsFirst == null ? dayFirst.or(() -> monthFirst) : dayIsFirst ? dayFirst : monthFirst;
            if (days.isEmpty()
                    && cells.stream().anyMatch(cell -> NUMERIC.matcher(cell).matches())) {
                throw InvalidInputException.of(
                        Code.NOT_ALLOWED,
                        "order_by",
                        "The column " + column
                                + " has dates, but they cannot all be read in one order of day and month: write each as in 2020-03-12.");
            }
            return days;
        }
        Optional<String> doubtful = cells.stream()
                .filter(cell ->
                        !cell.matches("\\d+\\..*") && !moment(cell, true).equals(moment(cell, false)))
                .findFirst();
        if (doubtful.isPresent() && !ranks(dayFirst.get()).equals(ranks(monthFirst.get()))) {
            throw InvalidInputException.of(
                    Code.UNCLEAR_DATE,
                    "date_order",
                    "In the column " + column + ", " + Names.quote(doubtful.get())
                            + " could have the day or the month first, and the order of the studies depends on it: set {{date_order}} to day-first or month-first.");
        }
        return dayFirst;
    }

    private static List<Integer> ranks(List<Double> days) {
        return IntStream.range(0, days.size())
                .boxed()
                .sorted(Comparator.comparing(days::get))
                .toList();
    }

    private static Optional<List<Double>> all(List<String> cells, boolean dayFirst) {
        List<Double> days = cells.stream()
                .map(cell -> moment(cell, dayFirst))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        return days.size() == cells.size() ? Optional.of(days) : Optional.empty();
    }

    private static Optional<Double> moment(String cell, boolean dayFirst) {
        Matcher timed = TIMED.matcher(cell);
        if (cell.length() > LONGEST || cell.chars().noneMatch(Character::isDigit)) {
            return Optional.empty();
        }
        if (!timed.matches()) {
            return day(cell, dayFirst).map(day -> 86_400.0 * (double) day.toEpochDay());
        }
        IntToDoubleFunction part = group -> timed.group(group) == null ? 0 : Double.parseDouble(timed.group(group));
        String half = timed.group(5);
        double hour = half == null
                ? part.applyAsDouble(2)
                : part.applyAsDouble(2) % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        double offset = 60 * part.applyAsDouble(6) + Math.copySign(part.applyAsDouble(7), part.applyAsDouble(6));
        return moment(timed.group(1), dayFirst)
                .map(midnight -> midnight + 60 * (60 * hour + part.applyAsDouble(3) - offset) + part.applyAsDouble(4));
    }

    private static Optional<LocalDate> day(String cell, boolean dayFirst) {
        Matcher numeric = NUMERIC.matcher(cell);
        if (numeric.matches()) {
            int year = Integer.parseInt(numeric.group(4));
            int century = year >= 100 ? 0 : year < PIVOT ? 2000 : 1900;
            return parsed(
                    (century + year) + " " + numeric.group(dayFirst ? 3 : 1) + " " + numeric.group(dayFirst ? 1 : 3),
                    "u M d");
        }
        // A number such as 2020.5 is no date.
        String words = cell.matches("[\\d]+[.,]\\d+")
                ? ""
                : MONTH.matcher(cell)
                        .replaceAll("$1")
                        .replaceAll("(?<=\\d)(st|nd|rd|th)\\b", "")
                        .replaceAll("[ ,./-]+", " ");
        return UNAMBIGUOUS.stream()
                .flatMap(pattern -> parsed(words, pattern).stream())
                .filter(date -> date.getYear() > 999)
                .findFirst();
    }

    private static Optional<LocalDate> parsed(String text, String pattern) {
        try {
            return Optional.of(LocalDate.parse(
                    text,
                    new DateTimeFormatterBuilder()
                            .parseCaseInsensitive()
                            .appendPattern(pattern)
                            .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
                            .toFormatter(Locale.ENGLISH)
                            .withResolverStyle(ResolverStyle.STRICT)));
        } catch (DateTimeException otherForm) {
            return Optional.empty();
        }
    }
}
