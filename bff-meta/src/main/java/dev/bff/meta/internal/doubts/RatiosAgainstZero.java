package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.MixedMeasures;
import dev.bff.meta.internal.names.Role;
import dev.bff.meta.internal.names.Topic;
import dev.bff.meta.table.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Estimates of no known unit that are all positive, and gather about 1, are probably ratios. */
public final class RatiosAgainstZero {

    private static final String RATIO = "ratio";

    private RatiosAgainstZero() {}

    static Optional<Message> doubt(ReadTable read) {
        Column estimates =
                bareEstimates(read).filter(found -> !read.isNamed(found)).orElse(null);
        if (estimates == null) {
            return Optional.empty();
        }
        double[] numbers = estimates.numbers();
        List<String> measures = measures(read).map(Column::measures).orElse(List.of());
        int[] ratios = IntStream.range(0, measures.size())
                .filter(row -> ColumnName.isRatio(measures.get(row)))
                .toArray();
        boolean named = Column.mostly(ratios.length, i -> numbers[ratios[i]] > 0);
        double[] values = Arrays.stream(numbers).sorted().toArray();
        boolean gathered = values.length >= 3
                && estimates.mostly(value -> value > 0)
                && values[values.length / 2] > 0.65
                && values[values.length / 2] < 1.5
                && values[values.length - 1] > 0.95;
        if (!estimates.is(Topic.VAGUE_EFFECT) || !(named || gathered)) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                        Code.LOOKS_LIKE_RATIO,
                        "The estimates were tested against 0, but are positive, like ratios, whose null is 1. If they are ratios, say "
                                + Names.columnOption(RATIO, estimates.title()) + "; if not, say "
                                + Names.columnOption(Role.EFFECT.input(), estimates.title())
                                + ".")
                .about(Reserved.STATISTIC)
                .inColumn(estimates.title()));
    }

    /** Returns a refusal if a row that failed can be read as a ratio. The whole column then holds ratios, so no row may be left out for it. */
    public static Optional<Message> shownBy(List<Row> failed, ReadTable read, Analysis base) {
        return bareEstimates(read)
                .filter(column -> column.mostly(value -> value > 0))
                .map(Column::title)
                .flatMap(column -> failed.stream()
                        .filter(row -> readsAsRatio(row, column, base, read.model.test()))
                        .findFirst()
                        .map(row -> Message.of(
                                        Code.LOOKS_LIKE_RATIO,
                                        "Its interval on line " + row.line() + " shows that the column " + column
                                                + " holds ratios, so no row of it may be tested against 0: say "
                                                + Names.columnOption(RATIO, column) + ".")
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

    /** Returns the column of estimates, if nothing but their values could show them to be ratios. Under a named ratio they were taken as its logs. */
    private static Optional<Column> bareEstimates(ReadTable read) {
        boolean asLogs = read.groups() == 0
                && read.hasNamedMeasure()
                && read.model.effectScale().isLogRatio();
        return read.source(Reserved.STATISTIC).filter(column -> read.hasUnknownUnit() || asLogs);
    }

    private static Optional<Column> measures(ReadTable read) {
        return read.unusedColumns()
                .filter(column -> !column.measures().isEmpty())
                .findFirst();
    }

    /** Estimates in unlike measures are refused, unless their own column or the user names the one to which all were converted. Ratios of two kinds are only doubted. */
    static Optional<Message> mixedMeasures(ReadTable read) {
        return measures(read)
                .filter(column -> read.groups() == 0 && !read.hasNamedMeasure())
                .flatMap(column -> {
                    Set<String> kinds = column.measures().stream()
                            .filter(kind -> !kind.isEmpty())
                            .collect(Collectors.toSet());
                    boolean ratios =
                            kinds.stream().allMatch(kind -> ColumnName.isRatio(kind) || kind.equals("log_ratio"));
                    if (kinds.size() < 2
                            || !(read.hasUnknownUnit()
                                    || (ratios && read.model.effectScale().isUnspecified()))) {
                        return Optional.empty();
                    }
                    return Optional.of(MixedMeasures.message(ratios ? Code.UNLIKE_EFFECTS : Code.UNLIKE_UNITS, column));
                });
    }
}
