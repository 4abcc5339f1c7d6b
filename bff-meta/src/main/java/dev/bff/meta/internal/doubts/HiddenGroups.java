package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.api.TestStatistic;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import java.util.List;
import java.util.Optional;

/** Two unread columns add up to the sample size in every row, so they are its groups, and the test is one of two samples. */
final class HiddenGroups {
    private static final int MOST_COLUMNS = 40;
    private static final int MOST_ROWS = 200;

    private HiddenGroups() {}

    static Optional<Message> doubt(ReadTable read) {
        TestStatistic test = read.model().test();
        boolean hasRival = read.engine().tests().stream()
                .anyMatch(rival -> rival.sampleSizes().size() == 2
                        && rival.statistic().aliases().equals(test.statistic().aliases()));
        Optional<String> size = read.inferred() && read.groups() == 1 && hasRival
                ? read.source(test.sampleSizes().get(0).name())
                : Optional.empty();
        List<String> unread = read.unusedColumns().stream()
                .filter(column -> !column.matches("(?i).*(male|men|boys).*"))
                .limit(size.isPresent() ? MOST_COLUMNS : 0)
                .toList();
        for (int i = 0; i < unread.size(); i++) {
            String one = unread.get(i);
            for (String other : unread.subList(i + 1, unread.size())) {
                if (read.rows().stream()
                        .limit(MOST_ROWS)
                        .allMatch(row -> addUp(
                                ReadTable.number(row, one),
                                ReadTable.number(row, other),
                                ReadTable.number(row, size.orElseThrow())))) {
                    return Optional.of(Message.of(
                                    Code.DOUBTFUL_TEST,
                                    "The test was taken to be " + test.id() + ", but the columns " + one + " and "
                                            + other
                                            + " add up to n, as two groups would. If they are groups, say {{column}} "
                                            + Names.forShell("n1=" + one) + " {{column}} "
                                            + Names.forShell("n2=" + other)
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
