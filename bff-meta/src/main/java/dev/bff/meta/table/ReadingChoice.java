package dev.bff.meta.table;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.DecimalMark;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.names.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses how to read a table: it tries every proposal with every test, ranks them, and says what the best leaves unexplained. */
final class ReadingChoice {
    /** So many rows tell a reading that works from one that does not. */
    private static final int ROWS_TRIED = 20;

    private static final int MOST_OFFERED = 6;

    private final Header header;
    private final List<Line> tried;
    private final DecimalMark mark;
    private final Analysis base;
    private final Cells cells;
    private final Proposals proposals;
    private final boolean rowsNameTheTest;
    private final Map<Object, Candidate> candidates = new LinkedHashMap<>();
    /** Each test with each proposal, so that none is tried on the rows twice. */
    private final Map<List<?>, Candidate> tries = new HashMap<>();

    private final Optional<Candidate> settled;
    private final Ranking ranking;
    final Candidate chosen;

    /** Chooses, or throws {@link InvalidInputException} if the columns fit no reading, or several equally. */
    ReadingChoice(Header header, List<Line> sample, DecimalMark mark, Analysis base) {
        this.header = header;
        this.mark = mark;
        this.base = base;
        tried = sample.subList(0, Math.min(ROWS_TRIED, sample.size()));
        cells = new Cells(header, sample, mark, base);
        proposals = new Proposals(header, cells, base.engine());
        rowsNameTheTest = proposals.declared().containsKey(Setting.TEST)
                || proposals.declared().containsKey(Setting.RESULT);
        settled = settledByDeclaredNames();
        for (Map<String, Integer> proposal : proposals.all()) {
            testsOf(proposal).forEach(test -> candidate(proposal, test));
        }
        ranking = new Ranking(
                candidates.values().stream()
                        .filter(reading ->
                                settled.equals(Optional.of(reading)) ? reading.rowsRead() > 0 : reading.readsMostRows())
                        .toList(),
                settled,
                cells);
        chosen = choose(ranking.best());
    }

    /** Tells whether the test comes from the columns' names, and not from the user or the rows. */
    boolean infersTheTest() {
        return !rowsNameTheTest && !base.has(Setting.TEST);
    }

    private List<Optional<TestStatistic>> testsOf(Map<String, Integer> proposal) {
        return rowsNameTheTest
                ? List.of(Optional.empty())
                : base.possibleTests(proposal.keySet()).stream()
                        .map(Optional::of)
                        .toList();
    }

    private Candidate candidate(Map<String, Integer> proposal, Optional<TestStatistic> test) {
        Candidate candidate = tries.computeIfAbsent(
                List.of(test, proposal), key -> new Candidate(header.with(proposal), test, tried, mark, base));
        // Readings that use the same columns in the same way are one, and those that read no row have no columns to
        // compare.
        return candidates.computeIfAbsent(
                List.of(test, candidate.rowsRead() > 0 ? candidate.used : proposal), key -> candidate);
    }

    /** An export may carry the columns of every kind of data, with those that do not apply left empty or 0. */
    private Optional<Candidate> settledByDeclaredNames() {
        Map<String, Integer> declared = proposals.declared();
        if (rowsNameTheTest) {
            return Optional.of(candidate(declared, Optional.empty()));
        }
        List<Candidate> found = Stream.of(declared, Maps.filterValues(declared, column -> !cells.isFiller(column)))
                .distinct()
                .flatMap(names -> testSettledBy(names.keySet()).stream())
                .distinct()
                .map(test -> candidate(declared, Optional.of(test)))
                .toList();
        return found.stream()
                .filter(reading -> reading.rowsRead() > 0)
                .findFirst()
                .or(() -> found.stream().findFirst());
    }

    private Optional<TestStatistic> testSettledBy(Set<String> names) {
        try {
            return Optional.of(base.test(names));
        } catch (InvalidInputException unclear) {
            return Optional.empty();
        }
    }

    private Candidate choose(List<Candidate> best) {
        if (best.isEmpty()) {
            return failing();
        }
        Candidate first = best.get(0);
        if (best.stream()
                .skip(1)
                .allMatch(other ->
                        other.test.equals(first.test) && first.isRestatedBy(other) && first.hasTheEffectsOf(other))) {
            return first;
        }
        if (best.stream().allMatch(other -> other.results().equals(first.results()))) {
            throw InvalidInputException.of(
                    Code.UNCLEAR_TEST,
                    Setting.TEST,
                    "The inputs fit more than one test, and which was run is never guessed. Name it with {{test}}: "
                            + best.stream()
                                    .flatMap(reading -> reading.test.stream())
                                    .map(TestStatistic::id)
                                    .distinct()
                                    .collect(Collectors.joining(", "))
                            + "." + unusedColumns(first.header));
        }
        throw InvalidInputException.of(
                Code.UNCLEAR_TEST,
                Setting.TEST,
                "The columns can be read in more than one way, and which is meant is never guessed. Give the options of one:\n  "
                        + best.stream()
                                .limit(MOST_OFFERED)
                                .map(reading ->
                                        reading.pinned().withoutIgnored().template())
                                .collect(Collectors.joining("\n  ")));
    }

    /** Where no reading works, the likeliest is chosen all the same, so that the rows say what is wrong with them. */
    private Candidate failing() {
        Optional<Candidate> likeliest = settled.filter(
                        reading -> testsOf(proposals.declared()).contains(reading.test))
                .or(() -> candidates.values().stream()
                        .filter(reading -> !settled.equals(Optional.of(reading)))
                        .findFirst()
                        .filter(reading ->
                                candidates.values().stream().allMatch(other -> other.test.equals(reading.test))));
        try {
            return likeliest.orElseGet(() -> new Candidate(
                    header.with(proposals.plain()),
                    Optional.of(base.test(proposals.plain().keySet())),
                    tried,
                    mark,
                    base));
        } catch (InvalidInputException unclear) {
            String unused = unusedColumns(header.with(proposals.plain()));
            throw header.inputs().isEmpty()
                    ? InvalidInputException.of(
                            Code.UNREADABLE_TABLE,
                            "table",
                            "The columns' names do not show a result of any test." + unused)
                    : InvalidInputException.of(
                            unclear.message().code(),
                            Setting.TEST,
                            unclear.message().template() + unused);
        }
    }

    private static String unusedColumns(Header reading) {
        return reading.unusedColumns().map(sentence -> " " + sentence).orElse("");
    }

    /** Returns the names of the chosen reading's inputs whose columns hold data. */
    List<String> filledInputs() {
        return List.copyOf(Maps.filterValues(chosen.header.inputs(), column -> !cells.isFiller(column))
                .keySet());
    }

    /** Says which group is the first, where only the columns' words told. That sets the effect's sign. */
    Optional<String> orderOfGroups() {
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

    /** Returns the other readings that work. */
    List<Candidate> others() {
        return ranking.all().stream().filter(reading -> !reading.equals(chosen)).toList();
    }

    /** Returns the doubts that the choice leaves. */
    List<Message> warnings() {
        var warnings = new ArrayList<Message>();
        header.free().stream()
                .filter(column -> header.isNamed(column)
                        && chosen.rowsRead() > 0
                        && !rowsNameTheTest
                        && header.givesAResult(column)
                        && cells.hasNumbers(column)
                        && tried.stream().allMatch(line -> Row.value(line.cell(column)) != null)
                        && candidates.values().stream().noneMatch(reading -> reading.accounted.contains(column)))
                .forEach(column -> warnings.add(Message.of(
                                Code.INPUT_NOT_USED,
                                "The column " + Names.quote(header.names().get(column))
                                        + " was named with {{column}}, but no test can use it with the other columns, so the table"
                                        + " was read without it. Name what goes with it too, or leave it out.")
                        .about("column")
                        .inColumn(header.names().get(column))));
        if (cells.namesNoTest() && infersTheTest() && chosen.groups() > 0) {
            warnings.add(doubtfulTest(
                    "no cell of the column test names a test that is known",
                    "If that column gives the design, name it with {{test}}"));
        }
        if (chosen.results().stream().allMatch(header::isNamed)) {
            return warnings;
        }
        // Small tables that were typed to try bff out often have a t of 2 or 3.
        chosen.used.keySet().stream()
                .filter(column -> cells.isCountNamedAsStatistic(column)
                        && tried.size() > 2
                        && tried.stream()
                                .noneMatch(line -> line.cell(column).strip().matches("[12]")))
                .forEach(column -> warnings.add(doubtfulTest(
                        "the column " + Names.quote(header.names().get(column))
                                + " holds only positive whole numbers, as a count would",
                        "If it is the statistic, say {{column}} "
                                + Names.forShell(Names.key(header.names().get(column)) + "="
                                        + header.names().get(column).strip())
                                + "; if not, name the right columns with {{column}}")));
        others().stream()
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

    private boolean isResultOfItsOwn(Candidate other) {
        Set<Integer> results = other.results();
        boolean unused = !results.isEmpty()
                && results.stream().noneMatch(column -> chosen.used.containsKey(column) || isChecked(column, other));
        if (!unused || !other.isInformative() || !ranking.suitsItsCells(other) || isDescription(other)) {
            return false;
        }
        // A t with one n may come from any design, and an estimate that it restates in another unit suggests a
        // regression.
        boolean designIsAGuess = infersTheTest()
                && chosen.groups() == 1
                && other.groups() == 0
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
