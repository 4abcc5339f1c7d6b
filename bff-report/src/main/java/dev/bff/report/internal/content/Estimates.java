package dev.bff.report.internal.content;

import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.Message;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.meta.Pool;
import dev.bff.meta.PooledEstimate;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.CurveFinding;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the data of some pools say of the effect itself. Pools that differ only in their prior share one estimate. */
final class Estimates {
    /** An estimate that cannot be computed must not withhold the curve, so its failure is kept to be shown. */
    record Entry(Pool pool, String label, Fields tags, Optional<PooledEstimate> estimate, Optional<String> failure) {}

    private final Map<Map<String, Object>, Supplier<Entry>> entries = new LinkedHashMap<>();
    private final EvidenceScale scale;

    Estimates(List<Pool> pools, EvidenceScale scale) {
        this.scale = scale;
        boolean severalCorrelations =
                pools.stream().map(Pool::clustering).distinct().count() > 1;
        for (Pool pool : Stream.concat(
                        pools.stream(), pools.stream().flatMap(adjusted -> adjusted.unadjusted().stream()))
                .toList()) {
            String label = PoolWords.name(pool) + (severalCorrelations ? "; " + PoolWords.correlation(pool) : "");
            if (pool.combination().kind() != Combination.Kind.INDEPENDENT) {
                entries.putIfAbsent(PoolWords.identity(pool), ReportedCurve.lazy(() -> entry(pool, label)));
            }
        }
    }

    static Entry entry(Pool pool, String label) {
        try {
            return new Entry(pool, label, PoolWords.tags(pool), pool.estimate(), Optional.empty());
        } catch (ArithmeticException e) {
            return new Entry(
                    pool, label, PoolWords.tags(pool), Optional.empty(), Optional.of(String.valueOf(e.getMessage())));
        }
    }

    static Optional<CurveFinding.Estimate> observed(Study study) {
        return study.hasSign()
                ? Optional.of(new CurveFinding.Observed(study.model().estimate(study.likelihood())))
                : Optional.empty();
    }

    /** Returns a pool's entry, unless its studies are independent. */
    Optional<Entry> entryOf(Pool pool) {
        return Optional.ofNullable(entries.get(PoolWords.identity(pool))).map(Supplier::get);
    }

    /** Returns what a pool's finding at this ω says of the effect. */
    Optional<CurveFinding.Estimate> of(Pool pool, double omega) {
        Entry entry = entryOf(pool).orElse(null);
        if (entry == null) {
            return pool.members().size() == 1
                    ? observed(pool.members().get(0).study())
                    : Optional.of(tally(pool, omega));
        }
        return entry.failure.isPresent()
                ? Optional.empty()
                : Optional.of(entry.estimate
                        .<CurveFinding.Estimate>map(found -> new CurveFinding.Pooled(
                                found,
                                pool.combination(),
                                pool.unadjusted().flatMap(this::entryOf).flatMap(Entry::estimate)))
                        .orElseGet(() -> unbounded(pool)));
    }

    /** The pool is unbounded on one side if none of its studies points to the other. */
    private static CurveFinding.Unbounded unbounded(Pool pool) {
        List<Integer> sides = pool.members().stream()
                .map(member -> side(member.study(), 1))
                .filter(side -> side != 0)
                .distinct()
                .toList();
        return new CurveFinding.Unbounded(sides.size() == 1 ? sides.get(0) : 0);
    }

    private CurveFinding.Tally tally(Pool pool, double omega) {
        List<Double> own = pool.contributions(omega);
        double weak = scale.thresholds().get(0);
        List<Integer> weighed = IntStream.range(0, own.size())
                .filter(i -> !pool.givenLabels().contains(pool.members().get(i).label()))
                .boxed()
                .toList();
        List<Integer> sides = weighed.stream()
                .filter(i -> own.get(i) >= weak)
                .map(i -> side(pool.members().get(i).study(), omega))
                .toList();
        return new CurveFinding.Tally(
                weighed.size(),
                sides.size(),
                (int) weighed.stream().filter(i -> own.get(i) <= -weak).count(),
                Collections.frequency(sides, 1),
                Collections.frequency(sides, -1));
    }

    /** Returns the sign of the effect of this size that fits a study better, or 0 if its sign is not known. */
    private static int side(Study study, double omega) {
        Model model = study.model();
        DoubleUnaryOperator fit = offset ->
                study.likelihood().logLikelihoodRatio(model.effectScale().noncentrality(model.origin() + offset));
        double lead = study.hasSign() ? fit.applyAsDouble(Math.abs(omega)) - fit.applyAsDouble(-Math.abs(omega)) : 0;
        return EvidenceScale.isEven(lead) ? 0 : (int) Math.signum(lead);
    }

    Stream<Entry> all() {
        return entries.values().stream().map(Supplier::get);
    }

    List<Message> failures() {
        return all().flatMap(entry -> entry.failure.stream()
                        .map(cause -> Message.of(
                                Code.ESTIMATE_FAILED, "The estimate under " + entry.label + " is left out: " + cause)))
                .toList();
    }

    List<Map<String, Object>> records() {
        return all().flatMap(entry -> entry.estimate.stream().map(estimate -> {
                    Fields record = new Fields().withAll(entry.tags).withAll(Intervals.columns("", estimate.effect()));
                    estimate.tau().ifPresent(tau -> record.withAll(Intervals.columns("tau_", tau)));
                    estimate.prediction()
                            .ifPresent(prediction -> record.withAll(Intervals.columns("prediction_", prediction)));
                    entry.pool
                            .combination()
                            .moderator()
                            .ifPresent(moderator -> record.with("moderator", moderator.column())
                                    .withAll(
                                            moderator.groups().isEmpty()
                                                    ? Intervals.columns(
                                                            "per_unit_",
                                                            Intervals.perUnit(estimate.effect(), moderator))
                                                    : Fields.of(
                                                            "difference",
                                                            moderator.groups().get(1) + " less "
                                                                    + moderator
                                                                            .groups()
                                                                            .get(0))));
                    estimate.unknowns()
                            .forEach(unknown ->
                                    record.withAll(Intervals.columns(unknown.name() + "_", unknown.interval())));
                    return record.map();
                }))
                .toList();
    }

    List<Table> tables() {
        return all().flatMap(entry -> entry.estimate.stream()
                        .map(estimate -> Intervals.table(
                                "Estimate from the data, under a flat prior (" + entry.label + ")",
                                entry.pool,
                                estimate)))
                .toList();
    }
}
