package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Role;
import dev.bff.meta.table.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Estimates of no known unit that are all positive, and gather about 1, are probably ratios. */
public final class RatiosAgainstZero {
    private static final Pattern VAGUE = Pattern.compile(".*(estimate|effect).*|es|est|statistic");
    private static final String RATIO = "ratio";

    private RatiosAgainstZero() {}

    static Optional<Message> doubt(ReadTable read) {
        Optional<String> column = positiveEstimates(read)
                .filter(name -> VAGUE.matcher(Names.key(name)).matches()
                        && !read.table().isNamed(name));
        if (column.isEmpty()) {
            return Optional.empty();
        }
        double[] values = Arrays.stream(read.numbers(column.get())).sorted().toArray();
        boolean named = read.columns().stream()
                .filter(name -> Names.key(name).matches("(effect|summary)?(measure|metric)|sm"))
                .anyMatch(name -> read.cells(name).get(0).matches("(?i)(peto )?[ORH]R|.* ratio"));
        boolean gathered = values.length >= 3
                && values[values.length / 2] > 0.65
                && values[values.length / 2] < 1.5
                && values[values.length - 1] > 0.95;
        if (!named && !gathered) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                        Code.LOOKS_LIKE_RATIO,
                        "The estimates were tested against 0, but all are positive, like ratios, whose null is 1. If they are ratios, say "
                                + remedy(RATIO, column.get()) + "; if not, say "
                                + remedy(Role.EFFECT.input(), column.get())
                                + ".")
                .about(Reserved.STATISTIC)
                .inColumn(column.get()));
    }

    /** Returns a refusal if a row that failed can be read as a ratio. The whole column then holds ratios, so no row may be left out for it. */
    public static Optional<Message> shownBy(List<Row> failed, ReadTable read, Analysis base) {
        return positiveEstimates(read)
                .flatMap(column -> failed.stream()
                        .filter(row ->
                                readsAsRatio(row, column, base, read.model().test()))
                        .findFirst()
                        .map(row -> Message.of(
                                        Code.LOOKS_LIKE_RATIO,
                                        "Its interval on line " + row.line() + " shows that the column " + column
                                                + " holds ratios, so no row of it may be tested against 0: say "
                                                + remedy(RATIO, column) + ".")
                                .about(Reserved.STATISTIC)
                                .inColumn(column)));
    }

    private static boolean readsAsRatio(Row row, String column, Analysis base, TestStatistic test) {
        try {
            return row.over(base)
                    .without(test.statistic())
                    .with(RATIO, ReadTable.number(row, column))
                    .study()
                    .warnings()
                    .isEmpty();
        } catch (InvalidInputException wrongEitherWay) {
            return false;
        }
    }

    private static Optional<String> positiveEstimates(ReadTable read) {
        return read.source(Reserved.STATISTIC)
                .filter(column -> (read.hasUnknownUnit() || read.takesEstimatesAsLogs())
                        && Arrays.stream(read.numbers(column)).noneMatch(value -> value <= 0));
    }

    private static String remedy(String input, String column) {
        return "{{column}} " + Names.forShell(input + "=" + column);
    }
}
