package dev.bff.meta.table;

import com.google.common.base.Suppliers;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.DecimalMark;
import dev.bff.core.EffectRange;
import dev.bff.core.EvidenceScale;
import dev.bff.core.PluginException;
import dev.bff.core.Reading;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.names.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One whole reading of a table: a test, and the column of each of its inputs, tried on the first rows. */
final class Candidate {
    final Header header;

    /** Empty where the rows name their own. */
    final Optional<TestStatistic> test;

    /** The input that each column became, where it was not only compared with others. */
    final Map<Integer, String> used = new TreeMap<>();

    /** The columns that were used, or compared with others and found to agree. */
    final Set<Integer> accounted = new HashSet<>();

    /** Each row's study, or nothing where it could not be read. */
    final List<Optional<Study>> studies = new ArrayList<>();

    private int badRows;

    /** The rows whose standard error and variance disagree. */
    private int rowsOfTwoErrors;

    private final Supplier<List<EffectRange>> effects = Suppliers.memoize(() -> studies.stream()
            .map(study -> study.map(read -> read.model().estimate(read.likelihood()))
                    .orElse(new EffectRange(Double.NaN, Double.NaN, Double.NaN)))
            .toList());

    Candidate(Header header, Optional<TestStatistic> test, List<Line> lines, DecimalMark mark, Analysis given) {
        this.header = header;
        this.test = test;
        Analysis base =
                test.map(chosen -> given.with(Setting.TEST, chosen.id())).orElse(given);
        for (Line line : lines) {
            try {
                Analysis analysis = new Row(header, line, mark).over(base);
                Study study = analysis.study();
                account(analysis.readings(true), study);
                studies.add(Optional.of(study));
            } catch (InvalidInputException | PluginException fault) {
                badRows += fault instanceof InvalidInputException invalid
                                && invalid.message().is(Code.MISSING_INPUT)
                        ? 0
                        : 1;
                studies.add(Optional.empty());
            }
        }
    }

    /** Tells whether its standard error and its variance disagree in every row, and so belong to two effects. */
    boolean mixesTwoEffects() {
        return rowsOfTwoErrors > 1 && rowsOfTwoErrors == rowsRead();
    }

    private void account(List<Reading> readings, Study study) {
        rowsOfTwoErrors += study.model().testValues().warnings().stream()
                        .anyMatch(warning -> warning.is(Code.INCONSISTENT_VALUES)
                                && warning.input().equals(Optional.of(Role.VARIANCE.input())))
                ? 1
                : 0;
        for (Reading reading : readings) {
            Integer column = header.inputs().get(reading.name());
            if (column != null && !reading.onlyChecked()) {
                used.putIfAbsent(column, reading.input());
            }
            if (column != null
                    && (!reading.onlyChecked()
                            || study.model().testValues().warnings().stream()
                                    .noneMatch(warning -> warning.input().equals(Optional.of(reading.input()))))) {
                accounted.add(column);
            }
        }
    }

    long rowsRead() {
        return studies.stream().filter(Optional::isPresent).count();
    }

    /** Tells whether it reads more rows than it finds wrong. A row that only has empty cells counts for neither. */
    boolean readsMostRows() {
        return rowsRead() > 0 && rowsRead() >= badRows;
    }

    /** Tells whether any row's likelihood depends on the effect at all. Counts that are all 0 say nothing. */
    boolean isInformative() {
        return studies.stream()
                .flatMap(Optional::stream)
                .anyMatch(study -> !EvidenceScale.isEven(study.likelihood().logLikelihoodRatio(1))
                        || !EvidenceScale.isEven(study.likelihood().logLikelihoodRatio(2)));
    }

    /** Returns the number of groups whose sizes it needs: none for an estimate with its own standard error. */
    int groups() {
        return test.map(known -> known.sampleSizes().size()).orElse(0);
    }

    /** Returns the columns that hold the result itself, as against the sizes, which readings share. */
    Set<Integer> results() {
        Set<String> design = test.filter(known -> groups() > 0).stream()
                .flatMap(known -> (known.isInferable() ? known.parameters() : known.sampleSizes()).stream())
                .map(Parameter::name)
                .collect(Collectors.toSet());
        return used.entrySet().stream()
                .filter(input -> !design.contains(input.getValue()) && header.isParameterOf(test, input.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /**
     * Tells whether another reading only restates this one, as a log odds ratio with its variance restates four counts.
     * Their distances from no effect, in standard errors, must then agree in four rows of five.
     */
    boolean isRestatedBy(Candidate other) {
        // Two approximations to one result differ more than two copies of one estimate.
        double slack = test.equals(other.test) ? 0.05 : 0.2;
        return agrees(
                other,
                row -> Math.abs(distance(row) - other.distance(row))
                        <= slack * (1 + Math.max(distance(row), other.distance(row))));
    }

    /** Tells whether the other finds effects of the same size too, so that it has them in the same unit. */
    boolean hasTheEffectsOf(Candidate other) {
        return agrees(other, row -> {
            double own = Math.abs(effects.get().get(row).best());
            double theirs = Math.abs(other.effects.get().get(row).best());
            return Math.abs(own - theirs) <= 0.01 + 0.15 * Math.max(own, theirs);
        });
    }

    private boolean agrees(Candidate other, IntPredicate alike) {
        int[] rows = IntStream.range(0, studies.size())
                .filter(row -> Double.isFinite(effects.get().get(row).best()
                        + other.effects.get().get(row).best()))
                .toArray();
        return rows.length > 0 && 5 * Arrays.stream(rows).filter(alike).count() >= 4L * rows.length;
    }

    /** Returns √(2 log LR) at a row's best effect, which is |z| for a normal estimate. */
    private double distance(int row) {
        Study study = studies.get(row).orElseThrow();
        return Math.sqrt(Math.max(
                0,
                2
                        * study.likelihood()
                                .logLikelihoodRatio(study.model()
                                        .effectScale()
                                        .noncentrality(effects.get().get(row).best()))));
    }

    String columnsInWords(Collection<Integer> columns) {
        return columns.stream()
                .sorted()
                .map(column -> header.names().get(column).strip())
                .collect(Collectors.joining(", "));
    }

    /** Returns the options that choose it. */
    PinnedReading pinned() {
        return Pins.of(header, test.map(TestStatistic::id), used, accounted);
    }
}
