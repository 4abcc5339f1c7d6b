package dev.bff.meta.table;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.bff.api.Code;
import dev.bff.api.CountDesign;
import dev.bff.api.Message;
import dev.bff.api.TestStatistic;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the user should know of the reading that was chosen: what it compares, and what it leaves unexplained. */
final class ReadingRemarks {
    private final ReadingChoice choice;
    private final Candidate chosen;
    private final Header header;
    private final Cells cells;

    ReadingRemarks(ReadingChoice choice) {
        this.choice = choice;
        chosen = choice.chosen;
        header = choice.header;
        cells = choice.cells;
    }

    /** Returns the notes: on the groups' order, on an inferred test, and on any second effect that gets no warning. */
    List<String> notes() {
        var notes = new ArrayList<>(orderOfGroups().stream().toList());
        if (choice.infersTheTest()) {
            String test = chosen.test.orElseThrow().id();
            notes.add("The test was not named; the columns fit "
                    + (choice.others().stream().allMatch(other -> other.test.equals(chosen.test))
                            ? "only " + test
                            : test + " best")
                    + ".");
        }
        choice.others().stream()
                .filter(other -> isWholeEffect(other) && !isResultOfItsOwn(other))
                .findFirst()
                .ifPresent(other -> notes.add("The columns " + chosen.columnsInWords(other.results())
                        + " hold an effect too, which was not read."));
        return notes;
    }

    /** Returns the doubts about columns that an inferred test has no use for, and about hidden ones that were read. */
    @SuppressWarnings("deprecation") // The names against a test are plumbing for this one use.
    List<Message> columnWarnings(Set<Integer> hidden) {
        var warnings = new ArrayList<Message>();
        chosen.used.keySet().stream()
                .filter(hidden::contains)
                .map(header.names()::get)
                .forEach(column -> warnings.add(Message.of(
                                Code.HIDDEN_COLUMN,
                                "The column " + Names.quote(column)
                                        + " is hidden in the workbook, and was read all the same: show it, or leave it out with {{ignore_column}}.")
                        .inColumn(column)));
        for (String key : choice.infersTheTest()
                ? choice.base.namesAgainst(chosen.test.orElseThrow(), filledInputs())
                : List.<String>of()) {
            String column = header.names().get(chosen.header.inputs().getOrDefault(key, 0));
            warnings.add(doubtfulTest(
                            "it has no use for the column " + Names.quote(column),
                            "If that belongs to the design, name the right test with {{test}}")
                    .inColumn(column));
        }
        return warnings;
    }

    /** Returns the names of the chosen reading's inputs whose columns hold data. */
    private List<String> filledInputs() {
        return List.copyOf(Maps.filterValues(chosen.header.inputs(), column -> !cells.isFiller(column))
                .keySet());
    }

    /** Says which group is the first, where only the columns' words told. That sets the effect's sign. */
    private Optional<String> orderOfGroups() {
        List<Integer> first = columnsOfGroup("1");
        List<Integer> second = columnsOfGroup("2");
        boolean byWords = Stream.concat(first.stream(), second.stream())
                .anyMatch(column -> !header.inputs().containsValue(column));
        return byWords && !first.isEmpty() && !second.isEmpty()
                ? Optional.of("The effect is that of the group of " + chosen.columnsInWords(first) + " against that of "
                        + chosen.columnsInWords(second) + ".")
                : Optional.empty();
    }

    private List<Integer> columnsOfGroup(String number) {
        // The first group's events are a count's statistic.
        boolean hasStatistic = chosen.test.stream()
                .anyMatch(test -> test.statistic().aliases().contains(Role.EVENTS.input() + number));
        return chosen.used.entrySet().stream()
                .filter(use -> chosen.groups() == 2
                        && (use.getValue().endsWith(number)
                                || (hasStatistic && use.getValue().equals(Reserved.STATISTIC))))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns the doubts that the choice leaves. */
    List<Message> warnings() {
        var warnings = new ArrayList<Message>();
        header.free().stream()
                .filter(column -> header.isNamed(column)
                        && chosen.rowsRead() > 0
                        && !choice.rowsNameTheTest
                        && header.givesAResult(column)
                        && cells.column(column).hasNumbers()
                        && !cells.column(column).cells().contains("")
                        && !choice.anyAccountsFor(column))
                .forEach(column -> warnings.add(Message.of(
                                Code.INPUT_NOT_USED,
                                "The column " + Names.quote(header.names().get(column))
                                        + " was named with {{column}}, but no test can use it with the other columns, so the table"
                                        + " was read without it. Name what goes with it too, or leave it out.")
                        .about("column")
                        .inColumn(header.names().get(column))));
        if (cells.namesNoTest() && choice.infersTheTest() && chosen.groups() > 0) {
            warnings.add(doubtfulTest(
                    "no cell of the column test names a test that is known",
                    "If that column gives the design, name it with {{test}}"));
        }
        if (chosen.results().stream().allMatch(header::isNamed)) {
            return warnings;
        }
        // Small tables that were typed to try bff out often have a t of 2 or 3.
        for (int position : chosen.used.keySet()) {
            Column column = cells.column(position);
            boolean counts =
                    column.cells().size() > 2 && Arrays.stream(column.numbers()).allMatch(value -> value > 2);
            if (cells.isNoStatistic(position) && (column.type() == Column.Type.SERIAL || counts)) {
                String name = column.title();
                warnings.add(doubtfulTest(
                        "the column " + Names.quote(name)
                                + " holds positive whole numbers, as a count or a serial number would",
                        "If it is the statistic, say " + Names.columnOption(Names.key(name), name.strip())
                                + "; if not, name the right columns with {{column}}"));
            }
        }
        choice.others().stream()
                .filter(this::isResultOfItsOwn)
                .findFirst()
                .ifPresent(rival -> warnings.add(Message.of(
                                Code.OTHER_READING,
                                "The result was read from " + chosen.columnsInWords(chosen.used.keySet())
                                        + ", but the unused columns "
                                        + chosen.columnsInWords(
                                                Sets.difference(rival.used.keySet(), chosen.used.keySet()))
                                        + " would make a result of their own. To read those, give "
                                        + rival.pinned().withoutIgnored().template() + "; to keep this one, give "
                                        + chosen.pinned().withoutIgnored().template() + ".")
                        .about("column")));
        return warnings;
    }

    private Message doubtfulTest(String reason, String remedy) {
        return Message.of(
                        Code.DOUBTFUL_TEST,
                        "The test was taken to be "
                                + chosen.test.map(TestStatistic::id).orElse("that of each row") + ", but " + reason
                                + ". " + remedy + ".")
                .about(Setting.TEST);
    }

    /** Tells whether another reading has an effect in columns that the chosen one does not read. */
    private boolean isWholeEffect(Candidate other) {
        Set<Integer> results = other.results();
        return !results.isEmpty()
                && results.stream().noneMatch(column -> chosen.used.containsKey(column) || isChecked(column, other))
                && other.isInformative()
                && choice.ranking.suitsItsCells(other);
    }

    private boolean isResultOfItsOwn(Candidate other) {
        if (!isWholeEffect(other) || isDescription(other)) {
            return false;
        }
        // A t with one n may come from any design, and an estimate that it restates in another unit suggests a
        // regression. Likewise a z that
        // restates two groups' counts compares proportions, and no means.
        boolean ofCounts = other.studies.stream()
                .flatMap(Optional::stream)
                .anyMatch(study -> study.model().design() instanceof CountDesign);
        boolean designIsAGuess = choice.infersTheTest()
                && (ofCounts ? chosen.groups() == other.groups() : chosen.groups() == 1 && other.groups() == 0)
                && chosen.used.containsValue(Reserved.STATISTIC)
                && chosen.studies.stream()
                        .flatMap(Optional::stream)
                        .allMatch(study ->
                                study.model().effectScale().naturalScale().isEmpty());
        return !chosen.isRestatedBy(other) || (designIsAGuess && !chosen.hasTheEffectsOf(other));
    }

    /** A column that the chosen reading compares with its own, as it does a p-value, has its own warning if they differ. */
    private boolean isChecked(int column, Candidate other) {
        return other.groups() > 0
                && chosen.header.inputs().entrySet().stream()
                        .anyMatch(input ->
                                input.getValue() == column && chosen.header.isParameterOf(chosen.test, input.getKey()));
    }

    /** One group's mean or count only describes the sample, as does an age with its SE. Beside an estimate, so do two groups' ages. */
    private boolean isDescription(Candidate other) {
        if (other.groups() == 0) {
            return other.results().stream()
                    .noneMatch(column -> header.name(column).role() == Role.EFFECT);
        }
        boolean ofOneGroup = other.groups() == 1
                && (chosen.groups() == 0
                        || other.results().stream()
                                .allMatch(column -> header.name(column).role().isOfAGroup()));
        boolean ofAnotherMeasure = other.results().stream()
                .anyMatch(column -> !header.inputs().containsValue(column)
                        && !header.name(column).owner().isEmpty());
        return ofOneGroup || (chosen.groups() == 0 && ofAnotherMeasure);
    }
}
