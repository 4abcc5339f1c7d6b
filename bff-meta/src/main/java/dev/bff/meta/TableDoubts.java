package dev.bff.meta;

import dev.bff.api.CountDesign;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.TestStatistic;
import dev.bff.core.Reading;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Signs, in a table as a whole, that its rows are not the independent studies that they were read as. */
final class TableDoubts {
    private static final Pattern STUDY = Pattern.compile(
            "(study|paper|article|trial|publication|report|sample|cluster|experiment|district)(id|no|name|number)?|studlab|slab|reference|citation|authors?");
    private static final Pattern ARM =
            Pattern.compile("(treatment|trt|treat|arm|group|condition|intervention|drug)(id|name|label)?");
    private static final Pattern CONTROL =
            Pattern.compile("(?i).*\\b(placebo|control|ctrl|sham|untreated|usual care|wait.?list)\\b.*");
    private static final Pattern VAGUE_ESTIMATE = Pattern.compile(".*(estimate|effect).*|es|est|statistic");
    private static final int MOST_SEARCHED = 40;

    private final List<String> columns;
    private final Optional<String> label;
    private final List<Row> rows;
    private final List<Reading> readings;
    private final Study first;

    TableDoubts(StudyTable table, List<Row> rows, List<Reading> readings, Study first) {
        columns = table.columns();
        label = table.labelColumn();
        this.rows = rows;
        this.readings = readings;
        this.first = first;
    }

    private List<String> cells(String column) {
        return rows.stream().map(row -> row.text(column).orElse("")).toList();
    }

    /** Returns the warning for the column that repeats a study most often. One author in two years is two studies. */
    Optional<Message> repeatedStudies() {
        Optional<List<String>> years = columns.stream()
                .filter(column -> Names.key(column).equals("year"))
                .findFirst()
                .map(this::cells);
        Message worst = null;
        int most = 0;
        for (String column : columns) {
            if (!column.isBlank()
                    && (label.equals(Optional.of(column))
                            || STUDY.matcher(Names.key(column)).matches())) {
                List<String> names = cells(column);
                // Numbers that count a paper's experiments, or words that describe a sample, repeat without naming a
                // study.
                boolean describes = !label.equals(Optional.of(column))
                        && Set.copyOf(names).size() <= Math.max(3, Math.sqrt(rows.size()));
                var seen = new HashSet<String>();
                int[] repeats = IntStream.range(0, describes ? 0 : names.size())
                        .filter(i -> !names.get(i).isEmpty()
                                && !seen.add(names.get(i) + "\n"
                                        + years.filter(all -> Names.key(column).matches("authors?|study|name"))
                                                .map(all -> all.get(i))
                                                .orElse("")))
                        .toArray();
                if (repeats.length > most) {
                    most = repeats.length;
                    worst = Message.of(
                                    "repeated-study",
                                    Names.quote(names.get(repeats[0])) + " is repeated, and " + most + " of the "
                                            + rows.size()
                                            + " rows repeat a name here. Rows of the same study are not independent, so pooling them overstates the evidence: merge them with {{cluster}} "
                                            + column + ", or choose one of each with {{where}}.")
                            .about("cluster")
                            .inColumn(column)
                            .onLine(rows.get(repeats[0]).line());
                }
            }
        }
        return Optional.ofNullable(worst).or(this::repeatedRows);
    }

    /** In a long table of rounded numbers, a few rows are the same by chance. */
    private Optional<Message> repeatedRows() {
        var seen = new HashSet<List<String>>();
        int from = columns.get(0).isBlank() ? 1 : 0;
        List<Row> repeats = rows.stream()
                .filter(row -> !seen.add(row.cells().subList(from, columns.size())))
                .toList();
        return repeats.isEmpty() || (rows.size() > 100 && 2 * repeats.size() < rows.size())
                ? Optional.empty()
                : Optional.of(Message.of(
                                "repeated-row",
                                "The row repeats an earlier one, as " + repeats.size() + " of the " + rows.size()
                                        + " rows do. If it is the same study, it is counted twice: remove it.")
                        .onLine(repeats.get(0).line()));
    }

    /** Returns a doubt if each row is one arm of a study, with a code that says whether that is certain. */
    Optional<Message> rowsAreArms() {
        boolean rawData = readings.stream().noneMatch(reading -> reading.input().equals(Reserved.STATISTIC))
                || first.model().design() instanceof CountDesign;
        if (first.model().test().sampleSizes().size() != 1 || !rawData || label.isEmpty()) {
            return Optional.empty();
        }
        List<String> names = cells(label.get());
        for (String column : columns) {
            List<String> arms = column.isBlank() ? List.of() : cells(column);
            boolean hasControl = arms.stream()
                    .anyMatch(arm -> arm.length() < 40 && CONTROL.matcher(arm).matches());
            long pairs = IntStream.range(0, arms.size())
                    .mapToObj(i -> names.get(i) + "\n" + arms.get(i))
                    .distinct()
                    .count();
            if ((hasControl || ARM.matcher(Names.key(column)).matches())
                    && pairs >= 1.5 * Set.copyOf(names).size()) {
                return Optional.of(Message.of(
                                hasControl ? "rows-are-arms" : "rows-may-be-arms",
                                "Each row looks like one arm of a study, and would be tested on its own by "
                                        + first.model().test().id() + ". To compare the groups, give {{arm}} " + column
                                        + " and name the control with {{control}}; to test each arm, name the test with {{test}}.")
                        .about("arm")
                        .inColumn(column));
            }
        }
        return Optional.empty();
    }

    /** Two unread columns that add up to the sample size in every row are its groups. */
    Optional<Message> hiddenGroups() {
        TestStatistic test = first.model().test();
        boolean hasRival = first.model().analysis().engine().tests().stream()
                .anyMatch(rival -> rival.sampleSizes().size() == 2
                        && rival.statistic().aliases().equals(test.statistic().aliases()));
        Optional<String> size = test.sampleSizes().size() == 1 && hasRival
                ? source(test.sampleSizes().get(0).name())
                : Optional.empty();
        List<String> unread = columns.stream()
                .filter(column -> !column.isBlank()
                        && readings.stream().noneMatch(reading -> reading.name().equals(column.strip())))
                .limit(MOST_SEARCHED)
                .toList();
        for (int i = 0; size.isPresent() && i < unread.size(); i++) {
            for (String other : unread.subList(i + 1, unread.size())) {
                String one = unread.get(i);
                if (!(one + other).matches("(?i).*(male|men|boys).*")
                        && rows.stream()
                                .limit(200)
                                .allMatch(row -> number(row, one) > 1
                                        && number(row, other) > 1
                                        && number(row, one) + number(row, other) == number(row, size.get()))) {
                    return Optional.of(Message.of(
                                    "doubtful-test",
                                    "The test was taken to be " + test.id() + ", but the columns " + one + " and "
                                            + other
                                            + " add up to n, as two groups would. If they are groups, say {{column}} n1="
                                            + one + " and n2=" + other + "; if not, name the test with {{test}}.")
                            .about(Setting.TEST));
                }
            }
        }
        return Optional.empty();
    }

    /** Estimates of no known unit that are all positive, and gather about 1, are probably ratios. */
    Optional<Message> ratios() {
        EffectScale scale = first.model().effectScale();
        Optional<String> column = source(Reserved.STATISTIC)
                .filter(name -> VAGUE_ESTIMATE.matcher(Names.key(name)).matches());
        if (column.isEmpty()
                || !scale.benchmarks().isEmpty()
                || scale.isLogRatio()
                || !first.model().test().sampleSizes().isEmpty()) {
            return Optional.empty();
        }
        double[] values = rows.stream()
                .mapToDouble(row -> number(row, column.get()))
                .sorted()
                .toArray();
        boolean named = columns.stream()
                .filter(name -> Names.key(name).matches("(effect|summary)?(measure|metric)|sm"))
                .anyMatch(name -> cells(name).get(0).matches("(?i)(peto )?[ORH]R|.* ratio"));
        boolean gathered = values.length >= 3
                && values[values.length / 2] > 0.65
                && values[values.length / 2] < 1.5
                && values[values.length - 1] > 0.95;
        return values[0] > 0 && (named || gathered)
                ? Optional.of(Message.of(
                                "looks-like-ratio",
                                "The estimates were tested against 0, but all are positive, like ratios, whose null is 1."
                                        + " If they are ratios, say {{column}} ratio=" + column.get()
                                        + "; if not, name the column yi.")
                        .about(Reserved.STATISTIC)
                        .inColumn(column.get()))
                : Optional.empty();
    }

    private Optional<String> source(String input) {
        return readings.stream()
                .filter(reading -> reading.input().equals(input))
                .map(Reading::name)
                .findFirst();
    }

    /** Returns NaN for a cell that is no number. */
    static double number(Row row, String column) {
        try {
            return row.number(column).orElse(Double.NaN);
        } catch (InvalidInputException notANumber) {
            return Double.NaN;
        }
    }
}
