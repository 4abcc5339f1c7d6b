package dev.bff.meta.table;

import dev.bff.api.TestStatistic;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The one ranking of a table's readings. Each criterion in turn keeps the readings that do best by it. */
record Ranking(List<Candidate> all, Optional<Candidate> settled, Cells cells, Proposals proposals) {
    /** Returns the readings that no criterion tells apart, in the order of their columns. */
    List<Candidate> best() {
        List<ToIntFunction<Candidate>> criteria = List.of(
                // 1. It obeys more of the columns that the user named.
                reading -> (int) reading.accounted.stream()
                        .filter(reading.header::isNamed)
                        .count(),
                // 2. Its cells are what their names say: not all 0, no t that counts, and no other effect's standard
                // error.
                reading -> score(reading.isInformative() && suitsItsCells(reading) && !reading.mixesTwoEffects()),
                // 3. No test of more groups accounts for all of its columns and for others too.
                reading -> score(all.stream().noneMatch(other -> outdoes(other, reading))),
                // 4. The declared names alone settle on it: firm names, then fallbacks, less any that a neighbour
                // excludes.
                reading -> score(settled.equals(Optional.of(reading))),
                // 5. Its test is a usual one, where a fallback test reads the same columns.
                reading -> score(!isFallback(reading)
                        || all.stream().noneMatch(other -> !isFallback(other) && hasTheSameColumns(other, reading))),
                // 6. Its columns leave no doubt of the test. Those of d and n would fit both t and z.
                reading -> score(all.stream()
                        .noneMatch(other ->
                                isFallback(other) == isFallback(reading) && hasTheSameColumns(other, reading))),
                // 7. It has the estimate with its own standard error, so that no design is guessed.
                reading -> score(reading.groups() == 0),
                // 8. It has the time at risk, which says more than the number of people does.
                reading -> score(reading.test.stream()
                        .flatMap(test -> test.sampleSizes().stream())
                        .anyMatch(size -> !size.isCount())));
        List<Candidate> best = all;
        for (int i = 0; i < criteria.size() && best.size() > 1; i++) {
            ToIntFunction<Candidate> criterion = criteria.get(i);
            int most = best.stream().mapToInt(criterion).max().orElseThrow();
            best = best.stream()
                    .filter(reading -> criterion.applyAsInt(reading) == most)
                    .toList();
        }
        return best.stream()
                .sorted(Comparator.comparingInt(reading ->
                        reading.results().stream().min(Integer::compare).orElse(0)))
                .toList();
    }

    private static int score(boolean holds) {
        return holds ? 1 : 0;
    }

    boolean suitsItsCells(Candidate reading) {
        return reading.used.keySet().stream()
                .noneMatch(column -> cells.isNoStatistic(column) || proposals.isForeign(column, reading.used.keySet()));
    }

    private static boolean outdoes(Candidate other, Candidate reading) {
        return reading.groups() > 0
                && other.groups() > reading.groups()
                && other.accounted.containsAll(reading.accounted)
                && other.accounted.size() > reading.accounted.size();
    }

    private static boolean hasTheSameColumns(Candidate other, Candidate reading) {
        return !other.test.equals(reading.test) && other.used.keySet().equals(reading.used.keySet());
    }

    private static boolean isFallback(Candidate reading) {
        return reading.test.filter(TestStatistic::isFallback).isPresent();
    }
}
