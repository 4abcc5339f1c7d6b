package dev.bff.meta;

import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.BayesFactorFunction;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import dev.bff.core.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/** The joint likelihood of studies that share one effect, in the λ of the study with the largest λ(ω). */
final class CommonEffect {
    private static final int MOST_REMEMBERED = 100_000;

    /** The studies that one thread sums at a time. */
    private static final int CHUNK = 4096;

    private final List<Study> studies;
    private final Model unit;
    private final double[] shares;

    CommonEffect(List<Study> studies) {
        this.studies = studies;
        unit = Collections.max(studies, Comparator.comparingDouble(CommonEffect::multiplier))
                .model();
        shares = studies.stream()
                .mapToDouble(study -> multiplier(study) / unit.effectScale().noncentrality(1))
                .toArray();
    }

    private static double multiplier(Study study) {
        return study.model().effectScale().noncentrality(1);
    }

    /** Refuses a study that cannot share an effect, and so a prior, with the first. */
    static void requireShared(Pool.Member first, Pool.Member other) {
        other.study().requireSign(other.label() + ": the common model");
        Model a = first.study().model();
        Model b = other.study().model();
        boolean same = a.prior().equals(b.prior())
                && a.alternative() == b.alternative()
                && a.isPlacedByMedian() == b.isPlacedByMedian()
                && a.prior().parameters().stream()
                        .allMatch(parameter -> value(a, parameter).equals(value(b, parameter)))
                && (a.design().dimension() == b.design().dimension() || Math.abs(probe(a) - probe(b)) < 1e-9);
        if (!same) {
            throw new InvalidInputException(
                    "model",
                    "One shared effect needs one prior, but " + first.label() + " and " + other.label()
                            + " have different"
                            + " priors or alternatives, or a prior that depends on their unequal df: use the independent model.");
        }
    }

    private static OptionalDouble value(Model model, Parameter parameter) {
        return model.priorValues().has(parameter)
                ? OptionalDouble.of(model.priorValues().get(parameter))
                : parameter.defaultValue();
    }

    /** Returns a number that differs between priors of unlike shapes: the log density of the effect at one point. */
    private static double probe(Model model) {
        double size = model.effectScale().noncentrality(1);
        return model.priorAt(1) instanceof Distribution.Continuous density
                ? density.logDensity(0.7 * size) + Math.log(size)
                : 0;
    }

    BayesFactorFunction function() {
        if (studies.size() <= CHUNK) {
            return unit.given(lambda -> sum(lambda, 0, studies.size()));
        }
        Bff engine = unit.analysis().engine();
        Bff quiet = Quiet.copyOf(engine);
        List<Integer> starts = IntStream.iterate(0, start -> start < studies.size(), start -> start + CHUNK)
                .boxed()
                .toList();
        var passes = new AtomicLong();
        return unit.given(lambda -> {
            engine.monitor().progress("Passes over the studies", passes.incrementAndGet(), -1);
            Sum total = Sum.create();
            quiet.map("Studies", starts, start -> sum(lambda, start, Math.min(studies.size(), start + CHUNK)))
                    .forEach(total::add);
            return total.getAsDouble();
        });
    }

    /** Each pool is the whole less one study, and the pools probe the same points, so the whole is remembered. */
    List<Double> leaveOneOut(double omega) {
        var totals = new ConcurrentHashMap<Double, Double>();
        List<Integer> positions = IntStream.range(0, studies.size()).boxed().toList();
        return unit.analysis()
                .engine()
                .map(
                        "Leaving one out",
                        positions,
                        left -> unit.given(lambda -> {
                                    if (totals.size() > MOST_REMEMBERED) {
                                        totals.clear();
                                    }
                                    double total = totals.computeIfAbsent(lambda, key -> sum(key, 0, studies.size()));
                                    double own = sum(lambda, left, left + 1);
                                    // Subtracting a term that dwarfs the rest would lose their digits.
                                    return Math.abs(own) < 100 * Math.max(1, Math.abs(total - own))
                                            ? total - own
                                            : sum(lambda, 0, left) + sum(lambda, left + 1, studies.size());
                                })
                                .logBf10(omega));
    }

    /** Each pool is the one before and a study more, so the sum at each point is carried forward. */
    List<Double> cumulative(double omega) {
        record Prefix(int count, double sum) {}
        var prefixes = new HashMap<Double, Prefix>();
        var values = new ArrayList<Double>();
        for (int size = 1; size <= studies.size(); size++) {
            int count = size;
            if (prefixes.size() > MOST_REMEMBERED) {
                prefixes.clear();
            }
            values.add(unit.given(lambda -> {
                        Prefix known = prefixes.getOrDefault(lambda, new Prefix(0, 0));
                        var longer = new Prefix(count, known.sum + sum(lambda, known.count, count));
                        prefixes.put(lambda, longer);
                        return longer.sum;
                    })
                    .logBf10(omega));
            unit.analysis().engine().monitor().progress("Accumulating", size, studies.size());
        }
        return values;
    }

    private double sum(double lambda, int from, int to) {
        Sum sum = Sum.create();
        for (int i = from; i < to; i++) {
            sum.add(studies.get(i).likelihood().logLikelihoodRatio(lambda * shares[i]));
        }
        return sum.getAsDouble();
    }
}
