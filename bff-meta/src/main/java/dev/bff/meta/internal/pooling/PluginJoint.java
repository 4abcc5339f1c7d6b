package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.api.Pooling;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.core.internal.providers.Guard;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The joint likelihood that a plug-in's own function gives. */
public final class PluginJoint implements SubsetJoint {
    private final Model unit;
    private final Guard guard;
    private final Threads threads;
    private final Function<List<Likelihood>, Likelihood> function;
    private final List<Likelihood> studies;

    public PluginJoint(
            List<Study> studies, Pooling pooling, Function<List<Likelihood>, Likelihood> function, Threads threads) {
        this.threads = threads;
        unit = JointLikelihood.unitOf(studies);
        guard = new Guard(pooling);
        this.function = function;
        this.studies = studies.stream()
                .<Likelihood>map(study -> new Stretched(study.likelihood(), JointLikelihood.multiplier(study)))
                .toList();
    }

    /** A ratio whose argument is multiplied first. */
    private record Stretched(Likelihood likelihood, double factor) implements Likelihood {
        @Override
        public double logLikelihoodRatio(double noncentrality) {
            return likelihood.logLikelihoodRatio(factor * noncentrality);
        }

        @Override
        public Shape shape() {
            return likelihood.shape();
        }

        @Override
        public List<Peak> spikes() {
            return likelihood.spikes().stream()
                    .map(spike -> new Peak(spike.location() / factor, spike.width() / factor))
                    .toList();
        }
    }

    @Override
    public Model unit() {
        return unit;
    }

    @Override
    public int size() {
        return studies.size();
    }

    @Override
    public Likelihood whole() {
        return of(Subset.first(size()));
    }

    @Override
    public Threads threads() {
        return threads;
    }

    @Override
    public Likelihood of(Subset subset) {
        List<Likelihood> chosen = IntStream.range(0, size())
                .filter(subset::contains)
                .mapToObj(studies::get)
                .toList();
        return new Stretched(
                guard.likelihood(() -> function.apply(chosen)),
                1 / unit.effectScale().noncentrality(1));
    }
}
