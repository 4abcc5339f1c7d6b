package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.CountDesign;
import dev.bff.api.Message;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.Topic;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each row is one arm of a study, and would be tested on its own. The code says whether that is certain. */
public final class RowsAreArms {
    private RowsAreArms() {}

    static Optional<Message> doubt(ReadTable read) {
        boolean rawData = read.groups() == 1
                && (read.source(Reserved.STATISTIC).isEmpty() || read.model.design() instanceof CountDesign);
        boolean statedAsEffect = read.source(Reserved.STATISTIC)
                .filter(column -> read.isNamed(column) || read.engine.readsColumn(column.title()))
                .isPresent();
        return read.labels()
                .filter(labels -> read.inferred && (rawData || read.hasUnknownUnit()))
                .flatMap(labels -> arms(read.columns, labels, rawData))
                .map(arms -> {
                    String remedy =
                            rawData ? joining(arms) : "give each study's difference from its control in one row";
                    return Message.of(
                                    arms.hasControl && (rawData || !statedAsEffect)
                                            ? Code.ROWS_ARE_ARMS
                                            : Code.ROWS_MAY_BE_ARMS,
                                    "Each row looks like one arm of a study, and would be tested on its own by "
                                            + read.model.test().id() + ". To compare the groups, " + remedy
                                            + "; to test each arm, name the test with {{test}}.")
                            .about("arm")
                            .inColumn(arms.column.title());
                });
    }

    /** Returns the refusal of a table none of whose rows could be read, if that is because they are arms. */
    public static Optional<Message> refusal(StudyTable table, List<Row> rows) {
        List<Column> columns = ReadTable.columnsOf(table, rows);
        return columns.stream()
                .filter(column -> table.labelColumn().map(String::strip).equals(Optional.of(column.title())))
                .findFirst()
                .flatMap(labels -> arms(columns, labels, true))
                .filter(Arms::hasControl)
                .map(arms -> Message.of(
                                Code.ROWS_ARE_ARMS,
                                "No row holds a result, and each looks like one arm of a study. To compare the groups, "
                                        + joining(arms) + ".")
                        .about("arm")
                        .inColumn(arms.column.title()));
    }

    private record Arms(Column column, boolean hasControl) {}

    private static String joining(Arms arms) {
        return "give {{arm}} " + Names.forShell(arms.column.title())
                + arms.column.words().stream()
                        .filter(Topic.CONTROL::isOf)
                        .findFirst()
                        .map(control -> " {{control}} " + Names.forShell(control))
                        .orElse(" and name the control with {{control}}");
    }

    /** Returns the column that has several values for most studies, and by its name or by its cells tells their arms apart. */
    private static Optional<Arms> arms(List<Column> columns, Column labels, boolean rawData) {
        List<String> names = labels.cells();
        int studies = Set.copyOf(names).size();
        for (Column column : 2 * names.size() < 3 * studies ? List.<Column>of() : columns) {
            List<String> cells = column.cells();
            Set<String> controls = column.hasNumbers()
                    ? Set.of()
                    : column.words().stream().filter(Topic.CONTROL::isOf).collect(Collectors.toSet());
            long controlled = IntStream.range(0, cells.size())
                    .filter(i -> controls.contains(cells.get(i)))
                    .mapToObj(names::get)
                    .distinct()
                    .count();
            boolean namedAsArms = column.is(Topic.ARM);
            boolean hasControl = namedAsArms ? controlled > 0 : 2 * controlled > studies;
            // An estimate may itself be a comparison, so only a control among the rows' own treatments shows that it is
            // none.
            if ((rawData ? hasControl || namedAsArms : hasControl && namedAsArms)
                    && IntStream.range(0, cells.size())
                                    .mapToObj(i -> names.get(i) + "\n" + cells.get(i))
                                    .distinct()
                                    .count()
                            >= 1.5 * studies) {
                return Optional.of(new Arms(column, hasControl));
            }
        }
        return Optional.empty();
    }
}
