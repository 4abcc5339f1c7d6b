package dev.bff.report.internal.content;

import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.core.EffectRange;
import dev.bff.core.Grid;
import dev.bff.core.Study;
import dev.bff.core.Summary;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.ModelEvidence;
import dev.bff.meta.Pool;
import dev.bff.meta.PooledEffect;
import dev.bff.report.Breakdown;
import dev.bff.report.internal.wording.Words;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One pool at one of the effects at which it is broken down, with what is computed there when first needed. */
final class PoolAtOmega {
    private static final int MOST_FROM_GRID = 10;

    final Pool pool;
    final ReportedCurve trace;
    final double omega;

    /** Where it is, for a title. */
    final String where;

    private final Map<Breakdown, Supplier<List<Double>>> values = new EnumMap<>(Breakdown.class);
    private final Supplier<Outcome> outcome;
    final Supplier<ModelEvidence> evidence;

    /** A posterior that cannot be computed must not withhold the curve. */
    private record Outcome(Optional<PooledEffect> effect, Optional<Message> failure) {}

    private PoolAtOmega(Pool pool, ReportedCurve trace, double omega, boolean named) {
        this.pool = pool;
        this.trace = trace;
        this.omega = omega;
        where = Words.at(trace.model, omega) + (named ? " (" + trace.name + ")" : "");
        values.put(Breakdown.STUDIES, ReportedCurve.lazy(() -> pool.contributions(omega)));
        values.put(Breakdown.LEAVE_ONE_OUT, ReportedCurve.lazy(() -> pool.leaveOneOut(omega)));
        values.put(Breakdown.CUMULATIVE, ReportedCurve.lazy(() -> pool.cumulative(omega)));
        evidence = ReportedCurve.lazy(() -> pool.models(omega));
        outcome = ReportedCurve.lazy(() -> {
            try {
                return new Outcome(pool.effect(omega), Optional.empty());
            } catch (ArithmeticException e) {
                return new Outcome(
                        Optional.empty(),
                        Optional.of(Message.of(
                                Code.POSTERIOR_FAILED,
                                "The pooled posterior at ω = " + Digits.exact(omega) + " is left out: "
                                        + e.getMessage())));
            }
        });
    }

    static List<PoolAtOmega> of(List<Pool> pools, List<ReportedCurve> traces, Choices options) {
        double[] effects = chosen(options)
                .orElseGet(() -> telling(traces.stream()
                        .filter(trace -> !trace.isFree())
                        .findFirst()
                        .orElse(traces.get(0))))
                .values();
        return IntStream.range(0, pools.size())
                .boxed()
                .flatMap(i -> Arrays.stream(effects)
                        .limit(traces.get(i).isFree() ? 1 : effects.length)
                        .mapToObj(omega -> new PoolAtOmega(pools.get(i), traces.get(i), omega, pools.size() > 1)))
                .toList();
    }

    /** Returns the effects that the user chose to look at, if any. */
    static Optional<Grid> chosen(Choices options) {
        return Optional.ofNullable(options.focus)
                .or(() -> Optional.ofNullable(options.grid).filter(grid -> grid.size() <= MOST_FROM_GRID));
    }

    /** Returns the pooled peak if it shows an effect, or else a small effect. */
    private static Grid telling(ReportedCurve pooled) {
        Summary summary = pooled.summary();
        Grid range = summary.defaultGrid();
        double reach = range.max() > 0 ? range.max() : range.min();
        List<Double> benchmarks = pooled.model.effectScale().benchmarks();
        double small = benchmarks.isEmpty() ? reach / 5 : Math.copySign(benchmarks.get(0), reach);
        double omega = summary.maximum().logBf10() >= 1 && summary.maximum().omega() != 0
                ? summary.maximum().omega()
                : small;
        double rounded = Double.parseDouble(Digits.rounded(omega, 2));
        return Grid.of(range.min() > 0 ? Math.max(range.min(), rounded) : rounded);
    }

    List<Double> values(Breakdown breakdown) {
        return Objects.requireNonNull(values.get(breakdown)).get();
    }

    Optional<PooledEffect> effect() {
        return outcome.get().effect;
    }

    Optional<Message> failure() {
        return outcome.get().failure;
    }

    /** Returns ω as a record has it. */
    double recordedOmega() {
        return Records.omega(trace.model, omega);
    }

    EffectRange estimate(int position) {
        Study study = pool.members().get(position).study();
        return study.model().estimate(study.likelihood());
    }
}
