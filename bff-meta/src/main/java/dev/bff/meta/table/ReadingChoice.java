package dev.bff.meta.table;

import com.google.common.collect.Maps;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.DecimalMark;
import dev.bff.core.Setting;
import dev.bff.core.internal.work.Workers;
import dev.bff.meta.internal.files.Line;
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
    private static final String WALD = "wald";

    final Header header;
    private final List<Line> tried;
    private final DecimalMark mark;
    final Analysis base;
    final Cells cells;
    private final Proposals proposals;
    final boolean rowsNameTheTest;
    private final Map<Object, Candidate> candidates = new LinkedHashMap<>();
    /** Each test with each proposal, so that none is tried on the rows twice. */
    private final Map<List<?>, Candidate> tries = new HashMap<>();

    private final Optional<Candidate> settled;
    final Ranking ranking;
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
            Workers.checkCancelled(base.engine().monitor());
            testsOf(proposal).forEach(test -> candidate(proposal, test));
        }
        if (!infersTheTest() && candidates.values().stream().allMatch(reading -> reading.rowsRead() == 0)) {
            settled.flatMap(reading -> reading.test)
                    .ifPresent(test -> candidate(proposals.withDisplaced(test), Optional.of(test)));
        }
        List<Candidate> working = candidates.values().stream()
                .filter(reading ->
                        settled.equals(Optional.of(reading)) ? reading.rowsRead() > 0 : reading.readsMostRows())
                .toList();
        // An estimate over its t is its standard error only if the t is normal, which degrees of freedom or any other
        // reading speak against.
        boolean lastResort = !infersTheTest() || header.sourceOf("df") < 0;
        List<Candidate> direct = working.stream()
                .filter(reading -> !reading.used.containsValue(WALD))
                .toList();
        ranking = new Ranking(direct.isEmpty() && lastResort ? working : direct, settled, cells, proposals);
        chosen = choose(ranking.best());
        if (!proposals.isComplete()
                && !settled.equals(Optional.of(chosen))
                && chosen.results().stream().noneMatch(header::isNamed)) {
            throw InvalidInputException.of(
                    Code.UNCLEAR_TEST,
                    "column",
                    "The table has more than " + Proposals.MOST_EFFECTS
                            + " effects side by side, and which is meant is never guessed: name its columns, as with "
                            + chosen.pinned().withoutIgnored().template() + ".");
        }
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
        Optional<Candidate> likeliest = settled.filter(reading -> !reading.used.containsValue(WALD))
                .filter(reading -> testsOf(proposals.declared()).contains(reading.test))
                .or(() -> candidates.values().stream()
                        .filter(reading -> !settled.equals(Optional.of(reading)) && !reading.used.containsValue(WALD))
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

    /** Returns the other readings that work. */
    List<Candidate> others() {
        return ranking.all().stream().filter(reading -> !reading.equals(chosen)).toList();
    }

    /** Tells whether any reading that was tried has a use for a column. */
    boolean anyAccountsFor(int column) {
        return candidates.values().stream().anyMatch(reading -> reading.accounted.contains(column));
    }
}
