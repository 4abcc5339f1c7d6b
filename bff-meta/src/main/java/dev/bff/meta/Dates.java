package dev.bff.meta;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a column of dates, so that studies can be put in their order. */
final class Dates {
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,2})([./-]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
    private static final List<String> UNAMBIGUOUS =
            List.of("u M d", "u M", "d MMM u", "d MMMM u", "MMM d u", "MMMM d u", "MMM u", "MMMM u");

    /** A year of two digits below this is in the 2000s. */
    private static final int PIVOT = 50;

    private Dates() {}

    /**
     * Returns each cell's day as a number, or nothing unless all are dates.
     *
     * @throws InvalidInputException if the order of the cells depends on whether the day or the month comes first
     */
    static Optional<List<Long>> days(List<String> cells, DateOrder order, String column) {
        Optional<List<Long>> dayFirst = all(cells, true);
        Optional<List<Long>> monthFirst = all(cells, false);
        if (order != DateOrder.DETECTED || dayFirst.isEmpty() || monthFirst.isEmpty()) {
            Optional<List<Long>> days =
                    switch (order) {
                        case DAY_FIRST -> dayFirst;
                        case MONTH_FIRST -> monthFirst;
                        case DETECTED -> dayFirst.or(() -> monthFirst);
                    };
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
                .filter(cell -> NUMERIC.matcher(cell).matches()
                        && !cell.contains(".")
                        && !day(cell, true).equals(day(cell, false)))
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

    private static List<Integer> ranks(List<Long> days) {
        return IntStream.range(0, days.size())
                .boxed()
                .sorted(Comparator.comparing(days::get))
                .toList();
    }

    private static Optional<List<Long>> all(List<String> cells, boolean dayFirst) {
        List<Long> days = cells.stream()
                .map(cell -> day(cell, dayFirst))
                .takeWhile(Optional::isPresent)
                .map(day -> day.orElseThrow().toEpochDay())
                .toList();
        return days.size() == cells.size() ? Optional.of(days) : Optional.empty();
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
        String words = cell.matches("[\\d]+[.,]\\d+") ? "" : cell.replaceAll("[ ,./-]+", " ");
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
