package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.api.TestStatistic;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.Topic;
import java.util.List;
import java.util.Optional;

/** Two unread columns add up to the sample size in every row, so they are its groups, and the test is one of two samples. */
final class HiddenGroups {
    private static final int MOST_COLUMNS = 40;
    private static final int MOST_ROWS = 200;

    private HiddenGroups() {}

    static Optional<Message> doubt(ReadTable read) {
        TestStatistic test = read.model.test();
        boolean hasRival = read.engine.tests().stream()
                .anyMatch(rival -> rival.sampleSizes().size() == 2
                        && rival.statistic().aliases().equals(test.statistic().aliases()));
        Column size = read.inferred && read.groups() == 1 && hasRival
                ? read.source(test.sampleSizes().get(0).name()).orElse(null)
                : null;
        if (size == null) {
            return Optional.empty();
        }
        List<Column> unread = read.unusedColumns()
                .filter(column -> !column.is(Topic.SEX))
                .limit(MOST_COLUMNS)
                .toList();
        for (int i = 0; i < unread.size(); i++) {
            Column one = unread.get(i);
            for (Column other : unread.subList(i + 1, unread.size())) {
                if (Column.mostly(
                        Math.min(MOST_ROWS, read.rows.size()),
                        row -> addUp(one.numbers()[row], other.numbers()[row], size.numbers()[row]))) {
                    return Optional.of(Message.of(
                                    Code.DOUBTFUL_TEST,
                                    "The test was taken to be " + test.id() + ", but the columns " + one.title()
                                            + " and " + other.title()
                                            + " add up to n, as two groups would. If they are groups, say "
                                            + Names.columnOption("n1", one.title()) + " "
                                            + Names.columnOption("n2", other.title())
                                            + "; if not, name the test with {{test}}.")
                            .about(Setting.TEST));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean addUp(double one, double other, double total) {
        return one > 1 && other > 1 && one + other == total;
    }
}
